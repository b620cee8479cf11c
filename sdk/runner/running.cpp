#include "running.hpp"

#include "deckplan/status.hpp"
#include "keeping/forecast.hpp"
#include "keeping/provenance.hpp"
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

}  // namespace

void open_keeper(Keeper& keeper, const Settings& settings, std::uint64_t room) {
    keeper.folder().claim(room);
    if (settings.resume) {
        keeper.take_up_earlier();
        keeper.hold_earlier();
    }
}

Tree check_pipeline(const Workshop& job) {
    std::optional<Keeper> keeper;
    job.services.begin(job.settings.earlier_results, job.settings.output_folder);
    if (!job.settings.earlier_results.empty()) {
        try {
            keeper.emplace(job.settings.earlier_results).take_up_earlier();
        } catch (const BadInput& error) {
            if (job.settings.resume) {
                throw;
            }
            job.services.warn("results", error.what());
        }
    }
    const Run run{job.catalogue, job.services, keeper ? &*keeper : nullptr};
    if (job.source.is_sweep()) {
        return check_cases(job, run);
    }
    refuse_shard(job.settings);
    const Plan plan = make_plan(job.source.pipeline(), job.catalogue, job.services);
    Tree told = outline(plan);
    if (keeper) {
        told.set("forecast", forecast(plan, run));
    }
    return told;
}

Results run_pipeline(const Workshop& job, const std::filesystem::path& file) {
    job.services.begin(file, job.settings.output_folder);
    std::optional<Keeper> keeper;
    const Run run{job.catalogue, job.services, file.empty() ? nullptr : &keeper.emplace(file),
                  job.settings.checkpoint_seconds};
    if (job.source.is_sweep()) {
        return run_cases(job, run);
    }
    refuse_shard(job.settings);
    Plan plan = make_plan(job.source.pipeline(), job.catalogue, job.services, {.cancellable = true});
    if (keeper) {
        refuse_input(file, plan.files);
        std::uint64_t room = 65536;
        for (const PlannedStage& stage : plan.stages) {
            pack(stage.parameters, [&](std::string_view piece) { room += piece.size(); });
        }
        open_keeper(*keeper, job.settings, room);
    }
    Tree inputs = inputs_table(plan);
    std::vector<Outcome> outcomes = run_stages(plan, run);
    Results results = gather_results(std::move(plan), std::move(inputs), run, std::move(outcomes));
    if (!results.has_any) {
        results.tree = {};
        return results;
    }
    results.tree = with_heading(std::move(results.tree));
    if (keeper) {
        try {
            write_hdf5(file, results.tree, keeper->folder().path());
            keeper->close(results.status);
        } catch (...) {
            results.status = current_failure(results.message);
        }
    }
    return results;
}

}  // namespace deckplan::runner
