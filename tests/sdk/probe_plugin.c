/* A plugin in plain C, with stages that do what a test tells them to. It knows only plugin.h. */
#define _POSIX_C_SOURCE 200809L /* for nanosleep */

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "deckplan/plugin.h"

#define NODE(name, type, ...) \
    (&(const deckplan_node){.size = sizeof(deckplan_node), .key = (name), .kind = (type), __VA_ARGS__})
#define TEXT(name, value) NODE(name, DECKPLAN_TEXT, .data = (value))
#define NUMBER(name, value) NODE(name, DECKPLAN_NUMBER, .number = (value))
#define FLAG(name) NODE(name, DECKPLAN_BOOLEAN, .integer = 1)
#define PARENT(name, type, size, ...) \
    NODE(name, type, .count = (size), .children = (const deckplan_node* const[]){__VA_ARGS__})
#define MAP(name, size, ...) PARENT(name, DECKPLAN_MAP, size, __VA_ARGS__)
#define LIST(name, size, ...) PARENT(name, DECKPLAN_LIST, size, __VA_ARGS__)
#define FIELD(name, type, more, ...) \
    MAP(NULL, 2 + (more), TEXT("name", name), TEXT("type", type), __VA_ARGS__)

#define MASS FIELD("mass", "number", 3, TEXT("unit", "t"), NUMBER("minimum", 0), FLAG("required"))
#define LOADS                                \
    FIELD("loads", "table", 2, FLAG("file"), \
          LIST("fields", 2, MASS, FIELD("clearance", "number", 1, TEXT("unit", "m"))))
#define PARAMETERS                                                                                \
    LIST("parameters", 4, LOADS, FIELD("hold", "map", 2, FLAG("file"), LIST("fields", 1, LOADS)), \
         FIELD("ballast", "number", 3, TEXT("unit", "t"), NUMBER("default", 0),                   \
               TEXT("doc", "Added to the sum.")),                                                 \
         FIELD("act", "text", 1, TEXT("default", "finish")))

static const deckplan_node* const weigh_description =
    MAP(NULL, 3, TEXT("summary", "Sums masses."), TEXT("gives", "sums"), PARAMETERS);
static const deckplan_node* const add_description =
    MAP(NULL, 4, TEXT("summary", "Adds to a sum."), TEXT("takes", "sums"), TEXT("gives", "sums"), PARAMETERS);
static const deckplan_node* const report = MAP(NULL, 1, LIST("summary", 1, TEXT(NULL, "ready to weigh")));

static const uint64_t front_shape[] = {3, 2};
static const double front_values[] = {3.5, 200, 1.25, 900, 2, 100};
static const deckplan_node* const front =
    MAP("front", 2, NUMBER("hypervolume", 0.25),
        NODE("objectives", DECKPLAN_ARRAY, .data = front_values, .count = 6, .element_type = DECKPLAN_FLOAT64,
             .rank = 2, .shape = front_shape, .columns = (const char* const[]){"height", "moment"},
             .units = (const char* const[]){"m", "kN·m"}));
static const deckplan_node* const complaint =
    TEXT("message", "no feasible design: \"Crane\x1b[2J\" is too tall");

struct deckplan_instance {
    const deckplan_node* description;
    const char* message;
    deckplan_node status, sum, result;
    const deckplan_node* children[3];
};

static const deckplan_node* child(const deckplan_node* map, const char* key) {
    for (uint64_t i = 0; map != NULL && i < map->count; ++i) {
        if (strcmp(map->children[i]->key, key) == 0) {
            return map->children[i];
        }
    }
    return NULL;
}

static double sum_of(const deckplan_node* rows, const char* column) {
    double sum = 0;
    for (uint64_t i = 0; rows != NULL && i < rows->count; ++i) {
        sum += child(rows->children[i], column)->number;
    }
    return sum;
}

static deckplan_status ask(const deckplan_call* call, const char* name, const deckplan_node* request) {
    const deckplan_service* service = call->find_service(call->host, name);
    return service != NULL ? service->call(service->context, request, NULL) : DECKPLAN_NOT_FOUND;
}

/* Gives up after a minute, so that a broken test cannot hang. */
static void wait_for_cancellation(const deckplan_call* call) {
    const struct timespec pause = {0, 10000000};
    for (int i = 0; i < 6000 && ask(call, DECKPLAN_SERVICE_CANCELLED, NULL) != DECKPLAN_CANCELLED; ++i) {
        ask(call, DECKPLAN_SERVICE_PROGRESS,
            MAP(NULL, 2, NUMBER("fraction", 0.5), NUMBER("hypervolume", 0.125)));
        nanosleep(&pause, NULL);
    }
}

static deckplan_status run(deckplan_instance* self, const deckplan_call* call, const deckplan_node** result) {
    const deckplan_node* parameters = call->parameters;
    const char* act = child(parameters, "act")->data;
    const char* status = strcmp(act, "find nothing") == 0 ? "infeasible" : "done";
    *result = NULL;
    ask(call, DECKPLAN_SERVICE_LOG, MAP(NULL, 2, TEXT("level", "info"), TEXT("text", "searching")));
    if (strcmp(act, "fail") == 0) {
        self->message = "the scales broke";
        return DECKPLAN_FAILED;
    }
    if (strcmp(act, "wait") == 0) {
        wait_for_cancellation(call);
        status = "cancelled";
    }
    if (strncmp(act, "write ", 6) == 0 &&
        ask(call, DECKPLAN_SERVICE_OUTPUT_FILE,
            MAP(NULL, 2, TEXT("name", act + 6), TEXT("content", "weighed"))) != DECKPLAN_OK) {
        self->message = "its file was refused";
        return DECKPLAN_FAILED;
    }
    self->status = *TEXT("status", status);
    self->sum = *NUMBER(
        "sum", child(parameters, "ballast")->number + sum_of(child(parameters, "loads"), "mass") +
                   sum_of(child(child(parameters, "hold"), "loads"), "mass") + sum_of(call->inputs, "sum"));
    self->children[0] = &self->status;
    self->children[1] = &self->sum;
    self->children[2] = strcmp(status, "infeasible") == 0 ? complaint : front;
    self->result = *NODE(NULL, DECKPLAN_MAP, .count = 3, .children = self->children);
    *result = &self->result;
    return DECKPLAN_OK;
}

static deckplan_status create(const char* stage, deckplan_instance** instance) {
    *instance = calloc(1, sizeof(deckplan_instance));
    if (*instance == NULL) {
        return DECKPLAN_OUT_OF_MEMORY;
    }
    (*instance)->description = strcmp(stage, "weigh") == 0 ? weigh_description : add_description;
    (*instance)->message = "";
    return DECKPLAN_OK;
}

static void destroy(deckplan_instance* self) {
    free(self);
}

static const char* message(const deckplan_instance* self) {
    return self->message;
}

static deckplan_status describe(deckplan_instance* self, const deckplan_node** description) {
    *description = self->description;
    return DECKPLAN_OK;
}

static deckplan_status validate(deckplan_instance* self, const deckplan_call* call,
                                const deckplan_node** answer) {
    (void)self;
    (void)call;
    *answer = report;
    return DECKPLAN_OK;
}

const deckplan_plugin* deckplan_plugin_entry(void) {
    static const char* const stages[] = {"weigh", "add", NULL};
    static const deckplan_plugin plugin = {sizeof(deckplan_plugin),
                                           DECKPLAN_ABI_MAJOR,
                                           "probe",
                                           "1.0",
                                           stages,
                                           create,
                                           destroy,
                                           message,
                                           describe,
                                           validate,
                                           run};
    /* GCC 12's ThreadSanitizer loses a signal that comes as a thread first sleeps or waits. So the main
     * thread sleeps here, before any test sends one. */
    const struct timespec no_time = {0, 0};
    nanosleep(&no_time, NULL);
    return &plugin;
}
