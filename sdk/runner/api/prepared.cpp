// The functions of deckplan.h for a prepared stage.

#include <algorithm>

#include "api/job_state.hpp"
#include "scheduler.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

void ask(deckplan_job& job, Tree parameters) {
    if (!job.prepared) {
        throw Error(DECKPLAN_BAD_CALL, "the job has no prepared stage; call deckplan_prepare first");
    }
    job.services.begin({}, {});
    Tree answer = Tree::map();
    in_private_arena(job.settings.threads, [&] {
        answer.add("answer", job.prepared->instance.run(
                                 {job.prepared->id, std::move(parameters), Tree::map(), job.prepared->seed},
                                 job.services));
    });
    job.answer = std::make_unique<LentTree>(std::move(answer));
}

/// A failed call must not leave the last layout's verdict to be read as its own. The parameters may be part
/// of that answer, so it lasts until they are copied.
template <class Parameters>
deckplan_status ask_with(deckplan_job* job, Parameters parameters) {
    return guarded(job, [&] {
        const auto last = std::move(job->answer);
        ask(*job, parameters());
    });
}

}  // namespace

deckplan_status deckplan_prepare(deckplan_job* job, const char* stage) {
    return guarded(job, [&] {
        const std::string id = required(stage, "stage");
        job->prepared.reset();
        job->answer.reset();
        job->services.begin({}, {});
        in_private_arena(job->settings.threads, [&] {
            Plan plan = make_plan(job->source.pipeline(), job->catalogue, job->services);
            const auto found = std::ranges::find(plan.stages, id, &PlannedStage::id);
            if (found == plan.stages.end() || !found->instance) {
                throw Error(DECKPLAN_NOT_FOUND, "the pipeline has no stage " + in_quotes(id));
            }
            job->prepared = std::make_unique<deckplan_job::Prepared>(
                deckplan_job::Prepared{std::move(*found->instance), id, found->seed});
        });
    });
}

deckplan_status deckplan_ask(deckplan_job* job, const deckplan_node* parameters) {
    return ask_with(job, [&] { return parameters != nullptr ? copy_tree(parameters) : Tree::map(); });
}

deckplan_status deckplan_ask_array(deckplan_job* job, const char* parameter, const double* values,
                                   uint64_t rows, uint64_t columns) {
    return ask_with(job, [&] {
        return Tree::map({{utf8(parameter, "parameter"), array_tree(values, rows, columns)}});
    });
}
