/* The one data model of deckplan, as it crosses the C ABI, and the status that every call returns.
 *
 * A tree is plain, read-only data, so any language can build or walk one without linking anything.
 * Whoever builds a tree owns it; each function that takes or gives one says how long it is lent.
 * All text is UTF-8. A struct starts with its size in bytes and only ever grows at the end. */
#ifndef DECKPLAN_TREE_H
#define DECKPLAN_TREE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(_WIN32)
#define DECKPLAN_EXPORT __declspec(dllexport)
#else
#define DECKPLAN_EXPORT __attribute__((visibility("default")))
#endif

/* How a call ended. It says nothing of the designs: a search that finds none feasible still returns
 * DECKPLAN_OK, and says so in its result. Treat an unknown value as DECKPLAN_FAILED. After any status
 * the handle stays usable. */
typedef int32_t deckplan_status;
#define DECKPLAN_OK 0
#define DECKPLAN_FAILED 1        /* the work could not be done */
#define DECKPLAN_BAD_INPUT 2     /* the user's data is at fault; the message names the place */
#define DECKPLAN_BAD_CALL 3      /* the caller broke a rule of these headers */
#define DECKPLAN_NOT_FOUND 4     /* nothing has that name */
#define DECKPLAN_OUT_OF_MEMORY 5 /* nothing was lost but this call's work */
#define DECKPLAN_CANCELLED 6     /* stopped on request */

/* Kinds of node, with the fields that each uses. */
#define DECKPLAN_NULL 0
#define DECKPLAN_BOOLEAN 1 /* integer: 0 or 1 */
#define DECKPLAN_INTEGER 2 /* integer */
#define DECKPLAN_NUMBER 3  /* number */
#define DECKPLAN_TEXT 4    /* data: a string that ends in NUL */
#define DECKPLAN_BYTES 5   /* data, count */
#define DECKPLAN_LIST 6    /* children, count. A table is a list of maps, one for each row */
#define DECKPLAN_MAP 7     /* children, count; in order, each with a key of its own */
#define DECKPLAN_ARRAY 8   /* data, count (elements), element_type, rank, shape, units, columns */

/* Element types of arrays. Elements are in row-major order and the machine's byte order. */
#define DECKPLAN_FLOAT64 1
#define DECKPLAN_FLOAT32 2
#define DECKPLAN_INT64 3
#define DECKPLAN_INT32 4
#define DECKPLAN_UINT8 5

/* Fields that a node's kind does not use are zero. */
typedef struct deckplan_node {
    uint32_t size;   /* sizeof(deckplan_node) */
    int32_t kind;    /* DECKPLAN_NULL ... DECKPLAN_ARRAY */
    const char* key; /* its name, where its parent is a map */

    /* Where the user wrote it, for messages. Lines and columns start at 1; null and 0 mean unknown. */
    const char* file;
    uint32_t line;
    uint32_t column;

    int64_t integer;
    double number;
    const void* data;
    uint64_t count;
    const struct deckplan_node* const* children;

    int32_t element_type;
    uint32_t rank;
    const uint64_t* shape;      /* `rank` lengths, whose product is `count` */
    const char* const* columns; /* null, or a name for each index of the last dimension */
    const char* const* units;   /* null, or one unit for each column; without columns, one in all */
} deckplan_node;

#ifdef __cplusplus
}
#endif

#endif
