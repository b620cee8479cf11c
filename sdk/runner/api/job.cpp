// The functions of deckplan.h for a job's life, its stages and its runs.

#include "api/job_state.hpp"
#include "platform.hpp"
#include "running.hpp"
#include "scheduler.hpp"
#include "study/shards.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

JobParts parts_of(deckplan_job& job) {
    return {job.source, job.settings, job.catalogue, job.services};
}

/// A request to cancel is used up by the run that it reaches, however that ends.
struct CancellationScope {
    Services& services;
    ~CancellationScope() { services.set_cancelled(false); }
};

template <class Work>
void produce_results(deckplan_job& job, const std::filesystem::path& file, Work work) {
    const CancellationScope scope{job.services};
    set_results(job, {}, {});
    Results results;
    in_private_arena(job.settings.threads, [&] { results = work(); });
    set_results(job, std::move(results.tree), file);
    if (results.status != DECKPLAN_OK) {
        throw Error(results.status, results.message);
    }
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
    return guarded(job, [&] { job->settings.set(required(name, "name"), required(value, "value")); });
}

deckplan_status deckplan_load_plugin(deckplan_job* job, const char* file) {
    return guarded(job, [&] { job->catalogue.load(platform::path_from(required(file, "file"))); });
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
        in_private_arena(job->settings.threads,
                         [&] { job->plan = std::make_unique<LentTree>(check_pipeline(parts_of(*job))); });
        if (plan != nullptr) {
            *plan = job->plan->node();
        }
    });
}

deckplan_status deckplan_run(deckplan_job* job, const char* results_file) {
    return guarded(job, [&] {
        const std::filesystem::path file = platform::path_from(results_file != nullptr ? results_file : "");
        produce_results(*job, file, [&] {
            if (results_file != nullptr && file.empty()) {
                throw BadInput({}, "cannot write \"\": it is not a plain file");
            }
            return run_pipeline(parts_of(*job), file);
        });
    });
}

deckplan_status deckplan_merge(deckplan_job* job, const char* const* shards, uint64_t count,
                               const char* results_file) {
    return guarded(job, [&] {
        const std::filesystem::path file = platform::path_from(required(results_file, "results_file"));
        std::vector<std::filesystem::path> files;
        for (const char* shard : std::span(required(shards, "shards"), count)) {
            files.push_back(platform::path_from(required(shard, "shards")));
        }
        if (files.empty()) {
            throw Error(DECKPLAN_BAD_CALL, "there are no shards to merge");
        }
        produce_results(*job, file, [&] { return merge_shards(files, file, job->catalogue, job->services); });
    });
}

void deckplan_cancel(deckplan_job* job) {
    if (job != nullptr) {
        job->services.set_cancelled(true);
    }
}
