/* The stage ABI: what a plugin offers, and what its host offers in return.
 *
 * A plugin is a shared library that exports one function, deckplan_plugin_entry. Each of its stages
 * turns a tree of parameters, and the trees of earlier stages, into a tree. A plugin opens no file,
 * prints nothing, keeps no global state and lets no exception out. docs/embedding/stage-abi.md gives the keys
 * of every tree named here; a reader ignores keys that it does not know. */
#ifndef DECKPLAN_PLUGIN_H
#define DECKPLAN_PLUGIN_H

#include "tree.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A host refuses a plugin of another major version. Additions leave it as it is. */
#define DECKPLAN_ABI_MAJOR 1

/* Services that deckplan's own stages ask for, with their requests. A host may offer any, or none. */
#define DECKPLAN_SERVICE_LOG "log" /* {level: "debug" | "info" | "warning", text} */
#define DECKPLAN_SERVICE_PROGRESS \
    "progress" /* {fraction [, hypervolume, generation, evaluations, feasible]} */
/* No request. Returns DECKPLAN_CANCELLED once the stage should stop. Unlike the others, it may be
 * called from many threads at once and very often, so it must be cheap. */
#define DECKPLAN_SERVICE_CANCELLED "cancelled"
#define DECKPLAN_SERVICE_CHECKPOINT_DUE "checkpoint_due" /* no request; replies with a boolean */
#define DECKPLAN_SERVICE_CHECKPOINT "checkpoint"         /* any tree: the stage's resume state */
#define DECKPLAN_SERVICE_OUTPUT_FILE "output_file"       /* {name, content: bytes or text} */
#define DECKPLAN_SERVICE_FRONT "front" /* the best designs so far, laid out as a result's `front` */
/* {x, y, rotation, deck}, each [designs, items]. Replies with an array [designs, terms] of the objectives
 * and then the constraints that the problem's `host` declares. */
#define DECKPLAN_SERVICE_SCORE_LAYOUTS "score_layouts"
/* {name, groups: [{name, solids}]}, in metres. A solid has a `name`, a `bottom`
 * and a `height`; and either `pieces`, each an anticlockwise outline and then its clockwise holes, or a
 * `centre`, a `radius` and `ball`. Replies with {content}, the bytes of a STEP file, or with {refusal}. */
#define DECKPLAN_SERVICE_STEP_FILE "step_file"

/* A service or callback of the host. All have this one form, so a new one needs only a name. */
typedef struct deckplan_service {
    uint32_t size; /* sizeof(deckplan_service) */
    void* context;

    /* `request` may be null, and is lent for the call. `reply` is null if the stage wants none.
     * Otherwise the host may set *reply to a tree that it keeps valid until the same stage call next
     * calls this service, or ends. When the service fails, that tree is a text that says why.
     * Thread: any, while the stage call lasts; one stage call makes one service call at a time. */
    deckplan_status (*call)(void* context, const deckplan_node* request, const deckplan_node** reply);
} deckplan_service;

/* The arguments of `validate` and `run`. All are lent for the call only. */
typedef struct deckplan_call {
    uint32_t size;    /* sizeof(deckplan_call) */
    uint32_t threads; /* the most that the stage may keep busy; 0 leaves it to the stage */
    uint64_t seed;
    const deckplan_node* parameters; /* a map, with every file loaded; null for none */
    const deckplan_node* inputs;     /* a map from the ids of earlier stages to their trees; null for none */
    const deckplan_node* resume;     /* state that an equal call gave to "checkpoint"; null starts afresh */

    /* Returns null if the host has no service of that name; the service stays valid for the call.
     * The function itself may be null. Thread: as for deckplan_service.call. */
    const deckplan_service* (*find_service)(void* host, const char* name);
    void* host;
} deckplan_call;

/* One stage, with whatever it has prepared and may use again in a later call, such as a hull's tables.
 * Each plugin defines this struct for itself. An instance takes one call at a time, from any thread;
 * separate instances work at the same time. */
typedef struct deckplan_instance deckplan_instance;

typedef struct deckplan_plugin {
    uint32_t size;       /* sizeof(deckplan_plugin) */
    uint32_t abi_major;  /* DECKPLAN_ABI_MAJOR */
    const char* name;    /* static */
    const char* version; /* static */

    /* The names of the stages: static, and ended by a null. */
    const char* const* stages;

    /* Makes an instance, which the caller must destroy. Gives DECKPLAN_NOT_FOUND for a name that is not
     * in `stages`. On any failure *instance is null. Thread: any. */
    deckplan_status (*create)(const char* stage, deckplan_instance** instance);

    /* Frees the instance and all that it has lent. Null is allowed. */
    void (*destroy)(deckplan_instance* instance);

    /* Why the last call on the instance failed; empty if it did not. Lent until the next other call. */
    const char* (*message)(const deckplan_instance* instance);

    /* Each of the next three lends its tree until the next of them is called on the instance, and sets
     * it to null on failure. */

    /* {summary, parameters [, takes, gives]}: all that a host needs to check, load and document input. */
    deckplan_status (*describe)(deckplan_instance* instance, const deckplan_node** description);

    /* Checks a call without searching. Gives {problems, summary [, preview]}, and DECKPLAN_OK even when
     * there are problems. Here `inputs` holds each earlier stage's preview, or its result. */
    deckplan_status (*validate)(deckplan_instance* instance, const deckplan_call* call,
                                const deckplan_node** report);

    /* Does the work, with or without an earlier `validate`. Gives a map with `status`: "done",
     * "infeasible" or "cancelled". A cancelled stage returns DECKPLAN_OK with its best so far, or
     * DECKPLAN_CANCELLED if it has nothing. */
    deckplan_status (*run)(deckplan_instance* instance, const deckplan_call* call,
                           const deckplan_node** result);
} deckplan_plugin;

/* The one export. The struct is static. Thread: any. */
#define DECKPLAN_PLUGIN_ENTRY "deckplan_plugin_entry"
typedef const deckplan_plugin* (*deckplan_plugin_entry_function)(void);
DECKPLAN_EXPORT const deckplan_plugin* deckplan_plugin_entry(void);

#ifdef __cplusplus
}
#endif

#endif
