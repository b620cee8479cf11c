/* Keeps a ship prepared, and assesses each position of an item that the user drags along the deck.
 *     drag barge.yaml */
#include <stdio.h>
#include <stdlib.h>

#include "deckplan/deckplan.h"

static deckplan_job* job;

static void require(deckplan_status status) {
    if (status != DECKPLAN_OK) {
        fprintf(stderr, "%s\n", deckplan_message(job));
        exit(EXIT_FAILURE);
    }
}

int main(int count, char** words) {
    /* x, y, rotation and deck of the engine, the generator, the fuel tank and the switchboard */
    double layout[4][4] = {{20, 0, 0, 0}, {10, 0, 0, 0}, {34, 0, 0, 0}, {27, 0, 90, 1}};

    require(deckplan_create(&job));
    require(deckplan_load_file(job, count > 1 ? words[1] : "barge.yaml"));
    require(deckplan_set_text(job, "stages/live/use", "assess"));
    require(deckplan_set_text(job, "stages/live/from", "start"));
    require(deckplan_prepare(job, "live"));

    for (int step = 0; step < 4; ++step) {
        const deckplan_node* violations = NULL;
        double offset = 0;
        layout[1][0] = 10 + 2.5 * step;
        require(deckplan_ask_array(job, "layout", &layout[0][0], 4, 4));
        require(deckplan_get_number(job, "answer/objectives/lcg_offset", &offset));
        require(deckplan_get_node(job, "answer/violations", &violations));
        printf("generator at %.1f m: lcg_offset %.4f m\n", layout[1][0], offset);
        for (uint64_t k = 0; k < violations->count; ++k) {
            printf("  %s\n", (const char*)deckplan_find(violations->children[k], "text")->data);
        }
    }
    deckplan_destroy(job);
    return EXIT_SUCCESS;
}
