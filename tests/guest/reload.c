/* Loads, uses and unloads both libraries 100 times. Arguments: the library, the plugin and a pipeline. */
#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "deckplan/deckplan.h"

static void require(int holds, const char* claim) {
    if (!holds) {
        printf("false: %s\n", claim);
        exit(EXIT_FAILURE);
    }
}

static void find(void* library, const char* name, void* function) {
    void* symbol = dlsym(library, name);
    require(symbol != NULL, name);
    memcpy(function, (const void*)&symbol, sizeof symbol);
}

static void use_once(char** paths) {
    void* plugin = dlopen(paths[1], RTLD_NOW | RTLD_LOCAL);
    void* library = dlopen(paths[0], RTLD_NOW | RTLD_LOCAL);
    deckplan_status (*create)(deckplan_job**) = NULL;
    deckplan_status (*load)(deckplan_job*, const char*) = NULL;
    deckplan_status (*set)(deckplan_job*, const char*, int64_t) = NULL;
    deckplan_status (*run)(deckplan_job*, const char*) = NULL;
    void (*destroy)(deckplan_job*) = NULL;
    deckplan_job* job = NULL;
    require(plugin != NULL && library != NULL, "the libraries load");
    find(library, "deckplan_create", (void*)&create);
    find(library, "deckplan_load_file", (void*)&load);
    find(library, "deckplan_set_integer", (void*)&set);
    find(library, "deckplan_run", (void*)&run);
    find(library, "deckplan_destroy", (void*)&destroy);
    require(!create(&job) && !load(job, paths[2]) && !set(job, "stages/positions/with/evaluations", 2000) &&
                !run(job, "reload.h5"),
            "the pipeline runs");
    destroy(job);
    require(dlclose(library) == 0 && dlclose(plugin) == 0, "the libraries unload");
}

static double bytes_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

int main(int count, char** words) {
    /* The first rounds fill the pools of TBB, HDF5 and malloc, which then hover. */
    const int settling = 20;
    const double allowed = 256e3;
    double settled = 0;
    require(count == 4, "there are three arguments");
    for (int round = 0; round < settling + 100; ++round) {
        settled = round == settling ? bytes_in_use() : settled;
        use_once(words + 1);
    }
    printf("the heap grew by %.0f bytes in 100 rounds\n", bytes_in_use() - settled);
    return remove("reload.h5") != 0 || bytes_in_use() - settled > allowed;
}
