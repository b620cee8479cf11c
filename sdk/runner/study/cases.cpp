#include "study/cases.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <map>

#include "checkpoints/forecast.hpp"
#include "checkpoints/provenance.hpp"
#include "checkpoints/side_writes.hpp"
#include "deckplan/status.hpp"
#include "platform.hpp"
#include "safe_file.hpp"
#include "scheduler.hpp"
#include "study/assembly.hpp"
#include "study/sweep.hpp"

namespace deckplan::runner {
namespace {

/// Runs one of several cases that go on side by side.
template <class Work>
void with_share_of([[maybe_unused]] int threads, [[maybe_unused]] std::size_t cases, const Work& work) {
#if DECKPLAN_STATIC_TBB
    // The plugin has workers of its own, so each case must be told to take only its share.
    tbb::task_arena(std::max(1, threads / static_cast<int>(cases))).execute(work);
#else
    // Otherwise a thread that waits for its case could take up another worker's whole loop.
    tbb::this_task_arena::isolate(work);
#endif
}

/// Each message once, with the first case that has it.
class Complaints {
  public:
    void add(std::int64_t number, const std::string& message) {
        constexpr std::size_t most = 50;
        if (first_cases_.size() < most || first_cases_.contains(message)) {
            auto& [first, count] = first_cases_.try_emplace(message, number, 0).first->second;
            first = std::min(first, number);
            ++count;
        }
    }

    void raise_any(const Sweep& sweep, std::size_t cases, deckplan_status status) const {
        std::map<std::int64_t, std::string> lines;
        for (const auto& [message, found] : first_cases_) {
            const auto [first, count] = found;
            lines[first] =
                count == cases
                    ? message
                    : fmt::format("case {} ({}){}: {}", first, sweep.heading(first)["label"].text(),
                                  count > 1 ? fmt::format(" and {} more", count - 1) : "", message);
        }
        std::string all;
        for (const auto& [first, line] : lines) {
            all += (all.empty() ? "" : "\n") + line;
        }
        if (!all.empty()) {
            throw Error(status, all);
        }
    }

  private:
    std::map<std::string, std::pair<std::int64_t, std::size_t>> first_cases_;
};

Run for_case(Run run, std::int64_t number) {
    run.number = number;
    return run;
}

class Study {
  public:
    Study(const JobParts& job, const Run& run)
        : job_(job),
          run_(run),
          sweep_(job.source, job.catalogue, job.services),
          numbers_(sweep_.cases_of(job.settings.shard)),
          header_(with_heading(
              Tree::map({{"pipeline", sweep_.written()}, {"sweep", sweep_.identity(job.settings.shard)}}))) {}

    Results go() {
        if (run_.saved_work != nullptr) {
            if (const auto& file = job_.source.pipeline().location().file) {
                refuse_input(run_.saved_work->folder().results(), std::array{platform::path_from(*file)});
            }
            open_saved_work(*run_.saved_work, job_.settings, 65536 + 16384 * numbers_.size());
        }
        std::atomic<std::size_t> next = 0;
        const int threads = tbb::this_task_arena::max_concurrency();
        tbb::parallel_for(0, threads, [&](int /*worker*/) {
            for (std::size_t k = next++; k < numbers_.size() && !job_.services.cancelled("sweep");
                 k = next++) {
                try {
                    with_share_of(threads, numbers_.size(), [&] { run_case(numbers_[k]); });
                } catch (...) {
                    next = numbers_.size();
                    throw;
                }
            }
        });
        // A shard is written whatever has become of it, so that the merge is whole.
        if (!has_results_ && job_.settings.shard.count == 1) {
            if (job_.services.cancelled("sweep")) {
                throw Error(DECKPLAN_CANCELLED, "the run was cancelled");
            }
            complaints_.raise_any(sweep_, numbers_.size(),
                                  bad_cases_ == numbers_.size() ? DECKPLAN_BAD_INPUT : DECKPLAN_FAILED);
        }
        Results results =
            assemble({header_, numbers_, [&](std::int64_t number) { return record_of(number); }}, run_);
        if (run_.saved_work != nullptr) {
            run_.saved_work->close(results.status);
        }
        return results;
    }

  private:
    static std::string side_name(std::int64_t number) { return fmt::format("{}.case", number); }

    /// None if it is bad, which `record` then says.
    std::optional<Plan> plan_case(std::int64_t number, Tree& record) {
        try {
            return make_plan(sweep_.pipeline(number), job_.catalogue, job_.services,
                             {.recall = recall_for(run_), .cancellable = true});
        } catch (...) {
            std::string message;
            const deckplan_status status = current_failure(message);
            record.set("status", status == DECKPLAN_CANCELLED ? "cancelled" : "failed");
            record.set("message", message);
            record.set("stages", Tree::map());
            const std::lock_guard lock(mutex_);
            bad_cases_ += status == DECKPLAN_BAD_INPUT ? 1 : 0;
            return std::nullopt;
        }
    }

    /// Each case reads its own files, and one that has found another version is of another variant.
    void mark_changed_inputs(const Tree& inputs, Tree& record) {
        const auto& own_file = job_.source.pipeline().location().file;
        const std::lock_guard lock(mutex_);
        for (const Tree& input : inputs.children()) {
            const std::string& name = input["file"].text();
            const std::string& digest = input["sha256"].text();
            const bool is_read_once =
                own_file && platform::path_from(*own_file).filename() == platform::path_from(name);
            if (!is_read_once && first_digests_.try_emplace(name, digest).first->second != digest) {
                job_.services.warn("sweep", in_quotes(name) +
                                                " has changed since the study began; run it again with "
                                                "--resume to bring the earlier cases up to date");
                for (const char* key : {"label", "variant"}) {
                    record.set(key,
                               fmt::format("{}, {} changed to #{:.8}", record[key].text(), name, digest));
                }
            }
        }
    }

    /// False if the record has to stay in memory.
    bool put_aside(std::int64_t number, const Tree& record) {
        const auto write = [&] { run_.saved_work->folder().put(side_name(number), record, false); };
        return run_.saved_work != nullptr && side_writes_.attempt(job_.services, "sweep", write);
    }

    void run_plan(Plan plan, const Run& run, Tree& record) {
        if (run.saved_work != nullptr) {
            refuse_input(run.saved_work->folder().results(), plan.files);
        }
        Tree inputs = inputs_table(plan);
        mark_changed_inputs(inputs, record);
        const auto problems = problem_digests(plan);
        std::vector<Outcome> outcomes = run_stages(plan, run);
        for (std::size_t k = 0; k < outcomes.size(); ++k) {
            if (const std::string& merged_by = plan.stages[k].description.merged_by; !merged_by.empty()) {
                outcomes[k].provenance.set("problem", problems[k]);
                outcomes[k].provenance.set("merged_by", merged_by);
            }
        }
        Results results = gather_results(std::move(plan), std::move(inputs), run, std::move(outcomes));
        if (results.has_any) {
            has_results_ = true;
        }
        for (std::size_t k = 0; k < results.tree.keys().size(); ++k) {
            record.set(results.tree.keys()[k], std::move(results.tree.child(k)));
        }
    }

    void run_case(std::int64_t number) {
        const auto start = std::chrono::steady_clock::now();
        Tree record = sweep_.heading(number);
        if (auto plan = plan_case(number, record)) {
            run_plan(std::move(*plan), for_case(run_, number), record);
        }
        record.set("seconds",
                   std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        Tree news = Tree::map({{"case", number}, {"cases", numbers_.size()}});
        for (const char* key : {"label", "status", "message", "seconds"}) {
            if (const Tree* value = record.find(key)) {
                news.set(key, *value);
            }
        }
        const bool is_aside = put_aside(number, record);
        const std::lock_guard lock(mutex_);
        if (news["status"] == Tree("failed")) {
            complaints_.add(number, news["message"].text());
        }
        records_[number] = is_aside ? nullptr : std::make_unique<Tree>(std::move(record));
        news.set("ended", records_.size());
        job_.services.tell(DECKPLAN_SERVICE_CASE_STATUS, std::to_string(number), std::move(news));
    }

    [[nodiscard]] Tree record_of(std::int64_t number) const {
        const auto found = records_.find(number);
        if (found == records_.end()) {
            Tree record = sweep_.heading(number);
            record.set("status", "skipped");
            record.set("message", "the sweep was cancelled before this case began");
            record.set("seconds", 0.0);
            record.set("stages", Tree::map());
            return record;
        }
        Tree record = found->second ? *found->second : run_.saved_work->folder().get(side_name(number));
        if (record.is_null()) {
            throw Error(DECKPLAN_FAILED,
                        fmt::format("case {} has been lost from {}", number,
                                    in_quotes(platform::text_of(run_.saved_work->folder().path()))));
        }
        return record;
    }

    const JobParts& job_;
    const Run& run_;
    Sweep sweep_;
    std::vector<std::int64_t> numbers_;
    Tree header_;
    std::atomic<bool> has_results_ = false;
    SideWrites side_writes_;
    std::mutex mutex_;                                       // guards the rest
    std::map<std::int64_t, std::unique_ptr<Tree>> records_;  // null for one that is in a side file
    std::map<std::string, std::string> first_digests_;       // of input files
    Complaints complaints_;
    std::size_t bad_cases_ = 0;
};

}  // namespace

Tree check_cases(const JobParts& job, const Run& run) {
    const Sweep sweep(job.source, job.catalogue, job.services);
    const auto numbers = sweep.cases_of(job.settings.shard);
    Tree told = Tree::map({{"stages", Tree::map()}});
    Tree cases = Tree::list();
    Complaints complaints;
    for (const std::int64_t number : numbers) {
        try {
            const Plan plan = make_plan(sweep.pipeline(number), job.catalogue, job.services);
            Tree entry = Tree::map({{"case", number}, {"label", sweep.heading(number)["label"]}});
            if (run.saved_work != nullptr) {
                entry.set("forecast", forecast(plan, for_case(run, number)));
            }
            if (cases.children().empty()) {
                told = outline(plan);
            }
            cases.append(std::move(entry));
        } catch (const BadInput& error) {
            complaints.add(number, error.what());
        }
    }
    complaints.raise_any(sweep, numbers.size(), DECKPLAN_BAD_INPUT);
    told.set("cases", std::move(cases));
    return told;
}

Results run_cases(const JobParts& job, const Run& run) {
    return Study(job, run).go();
}

}  // namespace deckplan::runner
