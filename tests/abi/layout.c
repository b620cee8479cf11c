/* Version 1 of the ABI, on 64-bit platforms. A line here may be added, but never changed. */
#include <stddef.h>
#include <stdio.h>

#include "deckplan/deckplan.h"

static int faults = 0;

static void pin(const char* name, size_t value, size_t pinned) {
    if (value != pinned) {
        printf("%s is %zu, but version 1 has %zu\n", name, value, pinned);
        ++faults;
    }
}

#define PIN(value, pinned) pin(#value, value, pinned)
#define FIELD(type, field, offset, bytes) \
    (PIN(offsetof(type, field), offset), pin("the size of " #field, sizeof(((type*)NULL)->field), bytes))
#define POINTER(type, field, offset) PIN(offsetof(type, field), offset)

static void pin_structs(void) {
    FIELD(deckplan_node, size, 0, 4);
    FIELD(deckplan_node, kind, 4, 4);
    POINTER(deckplan_node, key, 8);
    POINTER(deckplan_node, file, 16);
    FIELD(deckplan_node, line, 24, 4);
    FIELD(deckplan_node, column, 28, 4);
    FIELD(deckplan_node, integer, 32, 8);
    FIELD(deckplan_node, number, 40, 8);
    POINTER(deckplan_node, data, 48);
    FIELD(deckplan_node, count, 56, 8);
    POINTER(deckplan_node, children, 64);
    FIELD(deckplan_node, element_type, 72, 4);
    FIELD(deckplan_node, rank, 76, 4);
    POINTER(deckplan_node, shape, 80);
    POINTER(deckplan_node, columns, 88);
    POINTER(deckplan_node, units, 96);

    FIELD(deckplan_service, size, 0, 4);
    POINTER(deckplan_service, context, 8);
    POINTER(deckplan_service, call, 16);

    FIELD(deckplan_call, size, 0, 4);
    FIELD(deckplan_call, threads, 4, 4);
    FIELD(deckplan_call, seed, 8, 8);
    POINTER(deckplan_call, parameters, 16);
    POINTER(deckplan_call, inputs, 24);
    POINTER(deckplan_call, resume, 32);
    POINTER(deckplan_call, find_service, 40);
    POINTER(deckplan_call, host, 48);

    FIELD(deckplan_plugin, size, 0, 4);
    FIELD(deckplan_plugin, abi_major, 4, 4);
    POINTER(deckplan_plugin, name, 8);
    POINTER(deckplan_plugin, version, 16);
    POINTER(deckplan_plugin, stages, 24);
    POINTER(deckplan_plugin, create, 32);
    POINTER(deckplan_plugin, destroy, 40);
    POINTER(deckplan_plugin, message, 48);
    POINTER(deckplan_plugin, describe, 56);
    POINTER(deckplan_plugin, validate, 64);
    POINTER(deckplan_plugin, run, 72);
}

static void pin_constants(void) {
    PIN(DECKPLAN_ABI_MAJOR, 1);
    PIN(sizeof(deckplan_status), 4);
    PIN(DECKPLAN_OK, 0);
    PIN(DECKPLAN_FAILED, 1);
    PIN(DECKPLAN_BAD_INPUT, 2);
    PIN(DECKPLAN_BAD_CALL, 3);
    PIN(DECKPLAN_NOT_FOUND, 4);
    PIN(DECKPLAN_OUT_OF_MEMORY, 5);
    PIN(DECKPLAN_CANCELLED, 6);

    PIN(DECKPLAN_NULL, 0);
    PIN(DECKPLAN_BOOLEAN, 1);
    PIN(DECKPLAN_INTEGER, 2);
    PIN(DECKPLAN_NUMBER, 3);
    PIN(DECKPLAN_TEXT, 4);
    PIN(DECKPLAN_BYTES, 5);
    PIN(DECKPLAN_LIST, 6);
    PIN(DECKPLAN_MAP, 7);
    PIN(DECKPLAN_ARRAY, 8);

    PIN(DECKPLAN_FLOAT64, 1);
    PIN(DECKPLAN_FLOAT32, 2);
    PIN(DECKPLAN_INT64, 3);
    PIN(DECKPLAN_INT32, 4);
    PIN(DECKPLAN_UINT8, 5);
}

int main(void) {
    pin_structs();
    pin_constants();
    return faults != 0;
}
