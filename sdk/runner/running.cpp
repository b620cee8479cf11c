#include "running.hpp"

#include "checkpoints/forecast.hpp"
#include "checkpoints/provenance.hpp"
#include "deckplan/status.hpp"
#include "safe_file.hpp"
#include "scheduler.hpp"
#include "store/packed.hpp"
#include "store/store.hpp"
#include "study/cases.hpp"

namespace deckplan::runner {
namespace {

void refuse_shard(const Settings& settings) {
    if (settings.shard.count > 1) {
        throw BadInput({}, "a shard is a share of a sweep's cases, but this pipeline has no \"sweep\"");
    }
}

void begin_call(const JobParts& job, const std::filesystem::path& results) {
    job.services.begin(results, job.settings.output_folder);
    for (const InputProblem& note : job.source.notes()) {
        job.services.warn("pipeline", note.message());
    }
}

}  // namespace

void open_saved_work(SavedWork& saved_work, const Settings& settings, std::uint64_t room) {
    saved_work.folder().claim(room);
    if (settings.resume) {
        saved_work.take_up_earlier();
        saved_work.hold_earlier();
    }
}

Tree check_pipeline(const JobParts& job) {
    std::optional<SavedWork> saved_work;
    begin_call(job, job.settings.earlier_results);
    if (!job.settings.earlier_results.empty()) {
        try {
            saved_work.emplace(job.settings.earlier_results).take_up_earlier();
        } catch (const BadInput& error) {
            if (job.settings.resume) {
                throw;
            }
            job.services.warn("results", error.what());
        }
    }
    const Run run{job.catalogue, job.services, saved_work ? &*saved_work : nullptr};
    if (job.source.is_sweep()) {
        return check_cases(job, run);
    }
    refuse_shard(job.settings);
    const Plan plan = make_plan(job.source.pipeline(), job.catalogue, job.services);
    Tree told = outline(plan);
    if (saved_work) {
        told.set("forecast", forecast(plan, run));
    }
    return told;
}

Results run_pipeline(const JobParts& job, const std::filesystem::path& file) {
    begin_call(job, file);
    std::optional<SavedWork> saved_work;
    const Run run{job.catalogue, job.services, file.empty() ? nullptr : &saved_work.emplace(file),
                  job.settings.checkpoint_seconds};
    if (job.source.is_sweep()) {
        return run_cases(job, run);
    }
    refuse_shard(job.settings);
    Plan plan = make_plan(job.source.pipeline(), job.catalogue, job.services, {.cancellable = true});
    if (saved_work) {
        refuse_input(file, plan.files);
        std::uint64_t room = 65536;
        for (const PlannedStage& stage : plan.stages) {
            pack(stage.parameters, [&](std::string_view piece) { room += piece.size(); });
        }
        open_saved_work(*saved_work, job.settings, room);
    }
    Tree inputs = inputs_table(plan);
    std::vector<Outcome> outcomes = run_stages(plan, run);
    Results results = gather_results(std::move(plan), std::move(inputs), run, std::move(outcomes));
    if (!results.has_any) {
        results.tree = {};
        return results;
    }
    results.tree = with_heading(std::move(results.tree));
    if (saved_work) {
        try {
            write_hdf5(file, results.tree, saved_work->folder().path());
            saved_work->close(results.status);
        } catch (...) {
            results.status = current_failure(results.message);
        }
    }
    return results;
}

}  // namespace deckplan::runner
