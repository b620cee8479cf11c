// The functions of deckplan.h for a job's life, its stages and its runs.

#include "api/job_state.hpp"
#include "deckplan/conform.hpp"
#include "results.hpp"
#include "store/store.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

Results run_pipeline(deckplan_job& job, const char* file) {
    Results results{};
    job.services.set_results_file(file != nullptr ? file : "");
    in_private_arena(job.threads, [&] {
        Plan plan = make_plan(job.pipeline, job.catalogue, job.services);
        job.services.set_inputs(input_files(plan));
        if (file != nullptr) {
            job.services.check_output(file);
        }
        results = gather_results(plan, job.catalogue, run_stages(plan, job.services));
    });
    return results;
}

}  // namespace

const char* deckplan_version() {
    return DECKPLAN_VERSION;
}

deckplan_status deckplan_create(deckplan_job** job) {
    if (job == nullptr) {
        return DECKPLAN_BAD_CALL;
    }
    *job = nullptr;
    try {
        *job = new deckplan_job;
        return DECKPLAN_OK;
    } catch (...) {
        std::string unheard;  // there is no job to keep it
        return current_failure(unheard);
    }
}

void deckplan_destroy(deckplan_job* job) {
    delete job;
}

const char* deckplan_message(const deckplan_job* job) {
    return job != nullptr ? job->message.c_str() : "the job is null";
}

deckplan_status deckplan_set_option(deckplan_job* job, const char* name, const char* value) {
    return guarded(job, [&] {
        if (std::string_view(required(name, "name")) == "output_folder") {
            job->services.set_output_folder(required(value, "value"));
            return;
        }
        const Field threads{.name = "threads", .type = Field::Type::integer, .minimum = 0, .maximum = 65536};
        if (name != threads.name) {
            throw Error(DECKPLAN_NOT_FOUND, "there is no option " + in_quotes(name) +
                                                suggestion(name, {threads.name, "output_folder"}));
        }
        const Conformed options = conform(Tree::map({{name, required(value, "value")}}), {threads});
        if (!options.problems.empty()) {
            throw BadInput({}, options.problems.front().text);
        }
        job->threads = static_cast<int>(options.tree[name].integer());
    });
}

deckplan_status deckplan_load_plugin(deckplan_job* job, const char* file) {
    return guarded(job, [&] { job->catalogue.load(required(file, "file")); });
}

deckplan_status deckplan_add_plugin(deckplan_job* job, const deckplan_plugin* plugin) {
    return guarded(job, [&] { job->catalogue.add(required(plugin, "plugin"), "the host's plugin"); });
}

deckplan_status deckplan_describe(deckplan_job* job, const char* name, const deckplan_node** descriptions) {
    clear(descriptions);
    return guarded(job, [&] {
        required(descriptions, "descriptions");
        Tree map = Tree::map();
        for (const auto& stage : name != nullptr ? std::vector<std::string>{name} : job->catalogue.names()) {
            const deckplan_plugin* plugin = job->catalogue.find(stage);
            if (plugin == nullptr) {
                throw Error(DECKPLAN_NOT_FOUND, job->catalogue.unknown(stage));
            }
            map.set(stage, StageInstance(*plugin, stage).describe());
        }
        job->descriptions = std::make_unique<LentTree>(std::move(map));
        *descriptions = job->descriptions->node();
    });
}

deckplan_status deckplan_set_service(deckplan_job* job, const char* name, deckplan_service_function function,
                                     void* context) {
    return guarded(job, [&] { job->services.offer(required(name, "name"), function, context); });
}

deckplan_status deckplan_check(deckplan_job* job, const deckplan_node** plan) {
    clear(plan);
    return guarded(job, [&] {
        job->services.set_results_file({});
        in_private_arena(job->threads, [&] {
            job->plan =
                std::make_unique<LentTree>(outline(make_plan(job->pipeline, job->catalogue, job->services)));
        });
        if (plan != nullptr) {
            *plan = job->plan->node();
        }
    });
}

deckplan_status deckplan_run(deckplan_job* job, const char* results_file) {
    return guarded(job, [&] {
        const CancellationScope scope{job->services};
        job->results.reset();
        Results results = run_pipeline(*job, results_file);
        if (!results.tree.is_null()) {
            job->results = std::make_unique<LentTree>(std::move(results.tree));
            if (results_file != nullptr) {
                write_hdf5(results_file, job->results->tree());
            }
        }
        if (results.status != DECKPLAN_OK) {
            throw Error(results.status, results.message);
        }
    });
}

void deckplan_cancel(deckplan_job* job) {
    if (job != nullptr) {
        job->services.set_cancelled(true);
    }
}
