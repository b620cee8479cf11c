/* Builds a ship and its items in memory, arranges them and reads the front. No file is read or written. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "deckplan/deckplan.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SHIP "stages/start/with/ship/"

static const double waterline[][2] = {{0, 5}, {8, 6}, {48, 6}, {60, 0}}; /* x and half-breadth, m */

static const struct {
    const char* name;
    double length, width; /* m */
    double mass;          /* t */
    double vcg;           /* m above its deck */
} items[] = {
    {"Main engine", 8, 4, 420, 1.4}, {"Generator", 5, 2.5, 90, 1.0},   {"Fuel tank", 9, 4, 380, 1.2},
    {"Water tank", 6, 4, 160, 1.2},  {"Switchboard", 4, 1.5, 15, 1.0}, {"Workshop", 6, 3, 25, 1.1},
};

static deckplan_job* job;

static void require(deckplan_status status) {
    if (status != DECKPLAN_OK) {
        fprintf(stderr, "%s\n", deckplan_message(job));
        deckplan_destroy(job);
        exit(EXIT_FAILURE);
    }
}

/* The path of a cell in the table of items, valid until the next call. */
static const char* cell(size_t row, const char* column) {
    static char path[64];
    snprintf(path, sizeof path, "stages/start/with/items/%zu/%s", row, column);
    return path;
}

static void build_pipeline(void) {
    require(deckplan_set_text(job, "stages/start/use", "initialize"));
    require(deckplan_set_array(job, SHIP "hull/waterline", &waterline[0][0], COUNT(waterline), 2));
    require(deckplan_set_number(job, SHIP "hull/depth", 6));
    require(deckplan_set_text(job, SHIP "decks/0/name", "Tank top"));
    require(deckplan_set_number(job, SHIP "decks/0/z", 0));
    require(deckplan_set_text(job, SHIP "decks/1/name", "Main"));
    require(deckplan_set_number(job, SHIP "decks/1/z", 3));
    for (size_t i = 0; i < COUNT(items); ++i) {
        require(deckplan_set_text(job, cell(i, "name"), items[i].name));
        require(deckplan_set_number(job, cell(i, "length"), items[i].length));
        require(deckplan_set_number(job, cell(i, "width"), items[i].width));
        require(deckplan_set_number(job, cell(i, "mass"), items[i].mass));
        require(deckplan_set_number(job, cell(i, "vcg"), items[i].vcg));
    }

    require(deckplan_set_text(job, "stages/decks/use", "optimize-decks"));
    require(deckplan_set_integer(job, "stages/decks/with/generations", 20));
    require(deckplan_set_text(job, "stages/positions/use", "optimize-positions"));
    require(deckplan_set_integer(job, "stages/positions/with/generations", 100));
}

static deckplan_status print_log(void* stream, const char* stage, const deckplan_node* request,
                                 const deckplan_node** reply) {
    const deckplan_node* text = deckplan_find(request, "text");
    (void)reply;
    if (text != NULL && text->kind == DECKPLAN_TEXT) {
        fprintf(stream, "%s: %s\n", stage, (const char*)text->data);
    }
    return DECKPLAN_OK;
}

/* A copy of a [designs, items] array, which the caller frees. */
static double* read_array(const char* path, uint64_t* designs) {
    uint64_t columns = 0;
    require(deckplan_get_array(job, path, NULL, 0, designs, &columns));
    double* values = malloc(*designs * columns * sizeof(double));
    if (values == NULL) {
        abort();
    }
    require(deckplan_get_array(job, path, values, *designs * columns, NULL, NULL));
    return values;
}

static void print_front(void) {
    uint64_t designs = 0;
    double* x = read_array("stages/positions/front/x", &designs);
    double* y = read_array("stages/positions/front/y", &designs);
    double* deck = read_array("stages/positions/front/deck", &designs);
    double hypervolume = 0;
    require(deckplan_get_number(job, "stages/positions/front/hypervolume", &hypervolume));

    printf("%.0f designs, hypervolume %.3f. The first:\n", (double)designs, hypervolume);
    for (size_t i = 0; i < COUNT(items); ++i) {
        printf("%-12s deck %.0f  x %5.1f m  y %4.1f m\n", items[i].name, deck[i], x[i], y[i]);
    }
    free(x);
    free(y);
    free(deck);
}

int main(void) {
    const char* status = NULL;
    require(deckplan_create(&job));
    require(deckplan_set_service(job, DECKPLAN_SERVICE_LOG, print_log, stderr));
    build_pipeline();
    require(deckplan_run(job, NULL));

    /* A call that succeeds may still have found no feasible design. */
    require(deckplan_get_text(job, "status", &status));
    const int feasible = strcmp(status, "done") == 0;
    if (feasible) {
        print_front();
    } else {
        require(deckplan_get_text(job, "message", &status));
        fprintf(stderr, "%s\n", status);
    }
    deckplan_destroy(job);
    return feasible ? EXIT_SUCCESS : EXIT_FAILURE;
}
