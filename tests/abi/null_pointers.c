/* A null pointer gives a status, and never a crash, in the runner and in deckplan's own plugin. */
#include <stdio.h>
#include <string.h>

#include "deckplan/deckplan.h"

static int faults = 0;

static void expect(int holds, const char* claim) {
    if (!holds) {
        printf("false: %s\n", claim);
        ++faults;
    }
}

#define EXPECT(claim) expect(claim, #claim)
#define REFUSED(call) expect((call) == DECKPLAN_BAD_CALL, #call " is a bad call")

/* With a null job, or a job and a null first argument. */
static void call_each_function(deckplan_job* job, const char* text) {
    const deckplan_node* node = NULL;
    const char* lent = NULL;
    double number = 0;
    int64_t integer = 0;
    REFUSED(deckplan_set_option(job, text, "1"));
    REFUSED(deckplan_load_plugin(job, text));
    REFUSED(deckplan_add_plugin(job, NULL));
    REFUSED(deckplan_describe(job, text, NULL));
    REFUSED(deckplan_load_file(job, text));
    REFUSED(deckplan_load_text(job, text, NULL));
    REFUSED(deckplan_set_number(job, text, 1));
    REFUSED(deckplan_set_integer(job, text, 1));
    REFUSED(deckplan_set_text(job, text, "a"));
    REFUSED(deckplan_set_array(job, text, &number, 1, 0));
    REFUSED(deckplan_set_node(job, text, NULL));
    REFUSED(deckplan_override(job, text, NULL));
    REFUSED(deckplan_set_service(job, text, NULL, NULL));
    REFUSED(deckplan_prepare(job, text));
    REFUSED(deckplan_ask(job, NULL));
    REFUSED(deckplan_ask_array(job, text, &number, 1, 0));
    REFUSED(deckplan_merge(job, &text, 1, "a"));
    REFUSED(deckplan_open_results(job, text));
    REFUSED(deckplan_get_number(job, text, &number));
    REFUSED(deckplan_get_integer(job, text, &integer));
    REFUSED(deckplan_get_text(job, text, &lent));
    REFUSED(deckplan_get_array(job, text, NULL, 0, NULL, NULL));
    REFUSED(deckplan_get_node(job, text, &node));
}

static void try_runner(void) {
    deckplan_job* job = NULL;
    REFUSED(deckplan_create(NULL));
    REFUSED(deckplan_check(NULL, NULL));
    REFUSED(deckplan_run(NULL, NULL));
    call_each_function(NULL, "a");
    deckplan_cancel(NULL);
    deckplan_destroy(NULL);
    EXPECT(deckplan_message(NULL) != NULL);
    EXPECT(deckplan_find(NULL, "a") == NULL);

    EXPECT(deckplan_create(&job) == DECKPLAN_OK);
    call_each_function(job, NULL);
    REFUSED(deckplan_set_option(job, "threads", NULL));
    REFUSED(deckplan_set_text(job, "a", NULL));
    REFUSED(deckplan_set_array(job, "a", NULL, 2, 2));
    REFUSED(deckplan_get_number(job, "a", NULL));
    REFUSED(deckplan_get_integer(job, "a", NULL));
    REFUSED(deckplan_get_text(job, "a", NULL));
    REFUSED(deckplan_get_node(job, "a", NULL));
    EXPECT(strcmp(deckplan_message(job), "the argument \"value\" is null") == 0);
    EXPECT(deckplan_run(job, NULL) == DECKPLAN_BAD_INPUT);
    EXPECT(deckplan_set_option(job, "threads", "1") == DECKPLAN_OK);
    EXPECT(strcmp(deckplan_message(job), "") == 0);
    deckplan_destroy(job);
}

static void try_plugin(const deckplan_plugin* plugin) {
    deckplan_instance* instance = NULL;
    const deckplan_node* answer = NULL;
    deckplan_call call = {0};
    EXPECT(plugin->create(NULL, &instance) != DECKPLAN_OK && instance == NULL);
    EXPECT(plugin->create("no such stage", &instance) == DECKPLAN_NOT_FOUND && instance == NULL);
    REFUSED(plugin->create("initialize", NULL));
    REFUSED(plugin->describe(NULL, &answer));
    EXPECT(plugin->message(NULL) != NULL);
    plugin->destroy(NULL);

    EXPECT(plugin->create("initialize", &instance) == DECKPLAN_OK);
    REFUSED(plugin->describe(instance, NULL));
    REFUSED(plugin->validate(instance, NULL, &answer));
    REFUSED(plugin->run(instance, &call, &answer));
    call.size = sizeof call;
    REFUSED(plugin->run(instance, &call, NULL));
    EXPECT(plugin->run(instance, &call, &answer) == DECKPLAN_BAD_INPUT && answer == NULL);
    EXPECT(strstr(plugin->message(instance), "needs \"ship\"") != NULL);
    plugin->destroy(instance);
}

int main(void) {
    try_runner();
    try_plugin(deckplan_plugin_entry());
    return faults != 0;
}
