/* Arranges a ship with only dlopen and plugin.h: no runner, no YAML, no HDF5.
 *     plugin_only PATH/TO/libdeckplan_stages.so */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "deckplan/plugin.h"

#define NODE(name, type, ...) \
    (&(const deckplan_node){.size = sizeof(deckplan_node), .key = (name), .kind = (type), __VA_ARGS__})
#define TEXT(name, value) NODE(name, DECKPLAN_TEXT, .data = (value))
#define NUMBER(name, value) NODE(name, DECKPLAN_NUMBER, .number = (value))
#define PARENT(name, type, size, ...) \
    NODE(name, type, .count = (size), .children = (const deckplan_node* const[]){__VA_ARGS__})
#define MAP(name, size, ...) PARENT(name, DECKPLAN_MAP, size, __VA_ARGS__)
#define LIST(name, size, ...) PARENT(name, DECKPLAN_LIST, size, __VA_ARGS__)
#define ITEM(name, length, width, mass)                                                                      \
    MAP(NULL, 5, TEXT("name", name), NUMBER("length", length), NUMBER("width", width), NUMBER("mass", mass), \
        NUMBER("vcg", 1))

static const double waterline[] = {0, 5, 8, 6, 48, 6, 60, 0}; /* x and half-breadth, m */
static const uint64_t waterline_shape[] = {4, 2};

static const deckplan_node* const problem = MAP(
    NULL, 2,
    MAP("ship", 2,
        MAP("hull", 2, NUMBER("depth", 6),
            NODE("waterline", DECKPLAN_ARRAY, .data = waterline, .count = 8, .element_type = DECKPLAN_FLOAT64,
                 .rank = 2, .shape = waterline_shape)),
        LIST("decks", 1, MAP(NULL, 2, TEXT("name", "Tank top"), NUMBER("z", 1)))),
    LIST("items", 3, ITEM("Engine", 8, 4, 420), ITEM("Generator", 5, 2.5, 90), ITEM("Fuel tank", 9, 4, 380)));
static const deckplan_node* const budget = MAP(NULL, 1, NUMBER("evaluations", 50000));

static const deckplan_plugin* plugin;

static void fail(const char* why) {
    fprintf(stderr, "%s\n", why);
    exit(EXIT_FAILURE);
}

static const deckplan_node* child(const deckplan_node* map, const char* key) {
    for (uint64_t i = 0; i < map->count; ++i) {
        if (strcmp(map->children[i]->key, key) == 0) {
            return map->children[i];
        }
    }
    fail(key);
    return map;
}

/* The result is valid for as long as the instance is. */
static const deckplan_node* run(const char* stage, deckplan_instance** instance,
                                const deckplan_node* parameters, const deckplan_node* inputs) {
    const deckplan_call call = {.size = sizeof call, .seed = 1, .parameters = parameters, .inputs = inputs};
    const deckplan_node* result = NULL;
    if (plugin->create(stage, instance) != DECKPLAN_OK ||
        plugin->run(*instance, &call, &result) != DECKPLAN_OK) {
        fail(plugin->message(*instance));
    }
    return result;
}

int main(int count, char** words) {
    void* library = dlopen(count > 1 ? words[1] : "libdeckplan_stages.so.1", RTLD_NOW | RTLD_LOCAL);
    void* symbol = library != NULL ? dlsym(library, DECKPLAN_PLUGIN_ENTRY) : NULL;
    deckplan_plugin_entry_function entry = NULL;
    if (symbol == NULL) {
        fail(dlerror());
    }
    memcpy((void*)&entry, (const void*)&symbol, sizeof entry); /* ISO C has no cast for this */
    plugin = entry();
    if (plugin->abi_major != DECKPLAN_ABI_MAJOR) {
        fail("the plugin has another version of the ABI");
    }

    deckplan_instance *first = NULL, *second = NULL;
    deckplan_node start = *run("initialize", &first, problem, NULL);
    start.key = "start";
    const deckplan_node* result = run("optimize-positions", &second, budget, MAP(NULL, 1, &start));
    if (strcmp(child(result, "status")->data, "done") != 0) {
        fail(child(result, "message")->data);
    }
    const double* x = child(child(result, "front"), "x")->data;
    const double* y = child(child(result, "front"), "y")->data;
    for (uint64_t i = 0; i < child(result, "items")->count; ++i) {
        printf("%-10s x %7.3f m  y %6.3f m\n",
               (const char*)child(child(result, "items")->children[i], "name")->data, x[i], y[i]);
    }
    plugin->destroy(second);
    plugin->destroy(first);
    return dlclose(library);
}
