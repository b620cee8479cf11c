/* A third party's plugin in plain C. Its stage measures, for each design of a front, the cable from one
 * point to every item, and lets the designs pass on to later stages. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "deckplan/plugin.h"

#define NODE(name, type, ...) \
    (&(const deckplan_node){.size = sizeof(deckplan_node), .key = (name), .kind = (type), __VA_ARGS__})
#define TEXT(name, value) NODE(name, DECKPLAN_TEXT, .data = (value))
#define YES(name) NODE(name, DECKPLAN_BOOLEAN, .integer = 1)
#define PARENT(name, type, size, ...) \
    NODE(name, type, .count = (size), .children = (const deckplan_node* const[]){__VA_ARGS__})
#define METRES(name, doc)                                                                        \
    PARENT(NULL, DECKPLAN_MAP, 5, TEXT("name", name), TEXT("type", "number"), TEXT("unit", "m"), \
           TEXT("doc", doc), YES("required"))

/* The runner checks the parameters against this before the stage sees them. */
static const deckplan_node* const description = PARENT(
    NULL, DECKPLAN_MAP, 5, TEXT("summary", "Measures the cable to every item."),
    TEXT("takes", "arrangements"), TEXT("gives", "arrangements"), YES("passes_on"),
    PARENT("parameters", DECKPLAN_LIST, 2, METRES("x", "Where the cables start."), METRES("y", "Likewise.")));
static const deckplan_node* const no_problems = NODE(NULL, DECKPLAN_MAP, .count = 0);
static const deckplan_node* const done = TEXT("status", "done");
static const char* const metres[] = {"m"};

/* An instance owns the tree that it lends. */
struct deckplan_instance {
    const char* message;
    double* lengths;
    uint64_t designs;
    deckplan_node cable, result;
    const deckplan_node* entries[2];
};

static const deckplan_node* child(const deckplan_node* map, const char* key) {
    for (uint64_t i = 0; map != NULL && map->kind == DECKPLAN_MAP && i < map->count; ++i) {
        if (strcmp(map->children[i]->key, key) == 0) {
            return map->children[i];
        }
    }
    return NULL;
}

static int is_matrix(const deckplan_node* node) {
    return node != NULL && node->kind == DECKPLAN_ARRAY && node->element_type == DECKPLAN_FLOAT64 &&
           node->rank == 2;
}

static deckplan_status run(deckplan_instance* self, const deckplan_call* call, const deckplan_node** result) {
    const deckplan_node* front =
        call->inputs != NULL && call->inputs->count > 0 ? child(call->inputs->children[0], "front") : NULL;
    const deckplan_node *x = child(front, "x"), *y = child(front, "y");
    const deckplan_node *from_x = child(call->parameters, "x"), *from_y = child(call->parameters, "y");
    *result = NULL;
    if (!is_matrix(x) || !is_matrix(y) || x->count != y->count || from_x == NULL || from_y == NULL) {
        self->message = "cable-length needs a point, and a front of arrangements";
        return DECKPLAN_BAD_INPUT;
    }
    free(self->lengths);
    self->designs = x->shape[0];
    self->lengths = calloc(self->designs + 1, sizeof(double));
    if (self->lengths == NULL) {
        self->message = "out of memory";
        return DECKPLAN_OUT_OF_MEMORY;
    }
    for (uint64_t k = 0; k < x->count; ++k) {
        self->lengths[k / x->shape[1]] += fabs(((const double*)x->data)[k] - from_x->number) +
                                          fabs(((const double*)y->data)[k] - from_y->number);
    }
    self->cable =
        *NODE("cable", DECKPLAN_ARRAY, .data = self->lengths, .count = self->designs,
              .element_type = DECKPLAN_FLOAT64, .rank = 1, .shape = &self->designs, .units = metres);
    self->entries[0] = done;
    self->entries[1] = &self->cable;
    self->result = *NODE(NULL, DECKPLAN_MAP, .count = 2, .children = self->entries);
    self->message = "";
    *result = &self->result;
    return DECKPLAN_OK;
}

static deckplan_status create(const char* stage, deckplan_instance** instance) {
    *instance = NULL;
    if (stage == NULL || strcmp(stage, "cable-length") != 0) {
        return DECKPLAN_NOT_FOUND;
    }
    *instance = calloc(1, sizeof(deckplan_instance));
    return *instance != NULL ? DECKPLAN_OK : DECKPLAN_OUT_OF_MEMORY;
}

static void destroy(deckplan_instance* self) {
    if (self != NULL) {
        free(self->lengths);
        free(self);
    }
}

static const char* message(const deckplan_instance* self) {
    return self->message != NULL ? self->message : "";
}

static deckplan_status describe(deckplan_instance* self, const deckplan_node** answer) {
    (void)self;
    *answer = description;
    return DECKPLAN_OK;
}

static deckplan_status validate(deckplan_instance* self, const deckplan_call* call,
                                const deckplan_node** answer) {
    (void)self;
    (void)call;
    *answer = no_problems;
    return DECKPLAN_OK;
}

const deckplan_plugin* deckplan_plugin_entry(void) {
    static const char* const stages[] = {"cable-length", NULL};
    static const deckplan_plugin plugin = {.size = sizeof(deckplan_plugin),
                                           .abi_major = DECKPLAN_ABI_MAJOR,
                                           .name = "cables",
                                           .version = "1.0",
                                           .stages = stages,
                                           .create = create,
                                           .destroy = destroy,
                                           .message = message,
                                           .describe = describe,
                                           .validate = validate,
                                           .run = run};
    return &plugin;
}
