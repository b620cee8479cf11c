/* A host as it was written against version 1. It sees only the headers beside it, and is never edited. */
#include <stdio.h>
#include <string.h>

#include "deckplan/deckplan.h"

static const char pipeline[] =
    "stages:\n"
    "  start:\n"
    "    use: initialize\n"
    "    with:\n"
    "      ship: {decks: [{name: Main, z: 2, outline: [[0, -5], [20, -5], [20, 5], [0, 5]]}]}\n"
    "      items: [{name: Crate, count: 2, length: 4, width: 2, mass: 1, vcg: 0.5}]\n"
    "  positions: {use: optimize-positions, with: {evaluations: 20000}}\n"
    "  live: {use: assess, from: start}\n";

static deckplan_status note_fraction(void* last, const char* stage, const deckplan_node* request,
                                     const deckplan_node** reply) {
    (void)stage;
    (void)reply;
    *(double*)last = deckplan_find(request, "fraction")->number;
    return DECKPLAN_OK;
}

int main(void) {
    static const double side_by_side[] = {5, 0, 0, 0, 9, 0, 0, 0};
    deckplan_job* job = NULL;
    const deckplan_node* objectives = NULL;
    double fraction = 0;
    double box = 0;
    int64_t feasible = 0;
    const int failed =
        deckplan_create(&job) || deckplan_load_text(job, pipeline, NULL) ||
        deckplan_set_array(job, "stages/live/with/layout", side_by_side, 2, 4) ||
        deckplan_set_option(job, "threads", "1") ||
        deckplan_set_service(job, DECKPLAN_SERVICE_PROGRESS, note_fraction, &fraction) ||
        deckplan_run(job, NULL) || deckplan_get_node(job, "stages/positions/front/objectives", &objectives) ||
        deckplan_prepare(job, "live") || deckplan_ask_array(job, "layout", side_by_side, 2, 4) ||
        deckplan_get_number(job, "answer/objectives/bounding_box", &box) ||
        deckplan_get_integer(job, "answer/feasible", &feasible);
    const int right = !failed && fraction == 1 && feasible == 1 && box == 16 &&
                      objectives->kind == DECKPLAN_ARRAY && strcmp(objectives->columns[0], "vcg") == 0 &&
                      ((const double*)objectives->data)[0] == 2.5 &&
                      deckplan_plugin_entry()->abi_major == DECKPLAN_ABI_MAJOR;
    puts(deckplan_message(job));
    deckplan_destroy(job);
    return !right;
}
