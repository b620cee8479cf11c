#include "stages/searching.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>

namespace deckplan::stages {
namespace {

using search::Record;

/// Calls `visit(name, unit, field)` for each column of a history; `field(record)` is a reference to its
/// value.
template <class Visit>
void for_each_history_column(Visit visit) {
    visit(
        "generation", "1", [](auto& record) -> auto& { return record.effort.generations; });
    visit(
        "evaluations", "1", [](auto& record) -> auto& { return record.effort.evaluations; });
    visit(
        "seconds", "s", [](auto& record) -> auto& { return record.effort.seconds; });
    visit(
        "hypervolume", "1", [](auto& record) -> auto& { return record.hypervolume; });
    visit(
        "measured_generation", "1", [](auto& record) -> auto& { return record.measured_generation; });
    visit(
        "feasible", "1", [](auto& record) -> auto& { return record.feasible; });
    visit(
        "mean_violations", "1", [](auto& record) -> auto& { return record.mean_violations; });
    visit(
        "least_violations", "1", [](auto& record) -> auto& { return record.least_violations; });
}

/// True from a moment after it has first found the call cancelled.
std::function<bool()> grace_of(const Call& call) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds grace(25);
    return [&call, grace, end = std::make_shared<std::atomic<Clock::time_point>>()] {
        if (!call.host.cancelled()) {
            return false;
        }
        Clock::time_point unset;
        end->compare_exchange_strong(unset, Clock::now() + grace);
        return Clock::now() >= end->load();
    };
}

}  // namespace

std::vector<Field> budget_fields(std::string generations_doc) {
    return {
        {.name = "seconds",
         .type = Field::Type::number,
         .doc = "Stop after this long. Unlike the other budgets, it gives results that vary from run to run.",
         .unit = "s",
         .above = 0,
         .tuning = true},
        {.name = "evaluations",
         .type = Field::Type::integer,
         .doc = "Stop after trying so many designs.",
         .minimum = 1,
         .tuning = true},
        {.name = "generations",
         .type = Field::Type::integer,
         .doc = std::move(generations_doc),
         .minimum = 0,
         .tuning = true},
    };
}

Field tuning(Field field) {
    field.tuning = true;
    return field;
}

Tree picked(const Tree& map, const std::vector<Field>& fields) {
    Tree part = Tree::map();
    for (const Field& field : fields) {
        if (const Tree* value = map.find(field.name)) {
            part.set(field.name, *value);
        }
    }
    return part;
}

search::Budget read_budget(const Tree& parameters, const search::Budget& otherwise) {
    search::Budget budget;
    if (const Tree* seconds = parameters.find("seconds")) {
        budget.seconds = seconds->number();
    }
    if (const Tree* evaluations = parameters.find("evaluations")) {
        budget.evaluations = evaluations->integer();
    }
    if (const Tree* generations = parameters.find("generations")) {
        budget.generations = generations->integer();
    }
    return budget.empty() ? otherwise : budget;
}

std::string in_words(const search::Budget& budget) {
    std::string text;
    const auto add = [&](const auto& limit, const char* unit) {
        if (limit) {
            text += fmt::format("{}{} {}", text.empty() ? "" : " or ", *limit, unit);
        }
    };
    add(budget.generations, "generations");
    add(budget.evaluations, "evaluations");
    add(budget.seconds, "s");
    return text;
}

search::Monitor monitor_for(const Call& call, bool has_front) {
    // Generations can be far more frequent than anyone can read of them.
    constexpr double least_interval = 0.05;  // s
    search::Monitor monitor{
        .cancelled = [&call] { return call.host.cancelled(); },
        .progress =
            [&call, has_front, next = 0.0](double fraction, const Record& record) mutable {
                if (record.effort.seconds < next && fraction < 1) {
                    return;
                }
                next = record.effort.seconds + least_interval;
                Tree report = Tree::map({{"fraction", fraction},
                                         {"generation", record.effort.generations},
                                         {"evaluations", record.effort.evaluations}});
                if (has_front) {
                    report.set("hypervolume", record.hypervolume);
                    report.set("feasible", record.feasible);
                }
                call.host.progress(report);
            }};
    monitor.out_of_grace = grace_of(call);
    return monitor;
}

search::Monitor monitor_for_rounds(const Call& call) {
    // The bytes are trusted as indices, so they must be the very ones that this build wrote.
    const auto seal = [](const std::vector<std::string>& loops) {
        std::size_t hash = std::hash<std::string_view>()(DECKPLAN_PRODUCT_VERSION);
        for (const std::string& loop : loops) {
            hash = 31 * hash + std::hash<std::string>()(loop);
        }
        return Tree(hash);
    };
    search::Monitor monitor = monitor_for(call, false);
    search::Checkpoints& checkpoints = monitor.checkpoints;
    if (!call.resume.is_null()) {
        for (const Tree& loop : call.resume["loops"].children()) {
            checkpoints.loops.push_back(loop.text());
        }
        if (call.resume["seal"] != seal(checkpoints.loops)) {
            throw BadInput(call.resume.location(), "the resume state is damaged, or from another version");
        }
    }
    if (call.host.offers(DECKPLAN_SERVICE_CHECKPOINT)) {
        checkpoints.due = [&call] { return call.host.checkpoint_due(); };
        checkpoints.save = [&call, seal](const std::vector<std::string>& loops) {
            Tree state = Tree::map({{"seal", seal(loops)}});
            Tree& list = state.set("loops", Tree::list());
            for (const std::string& loop : loops) {
                list.append(Tree::bytes(loop));
            }
            call.host.checkpoint(state);
        };
    }
    return monitor;
}

geometry::Poll stop_if_cancelled(const Call& call) {
    return [is_over = grace_of(call)] {
        if (is_over()) {
            throw Cancelled();
        }
    };
}

Tree history_tree(const std::vector<Record>& history) {
    Tree tree = Tree::map();
    for_each_history_column([&](const char* name, const char* unit, auto field) {
        std::vector<std::remove_cvref_t<decltype(field(history[0]))>> values;
        values.reserve(history.size());
        for (const Record& record : history) {
            values.push_back(field(record));
        }
        tree.set(name, Array{std::move(values), {history.size()}, {unit}});
    });
    return tree;
}

Tree milestones_tree(std::span<const search::Milestone> history, const char* score_name) {
    std::vector<std::int64_t> generations;
    std::vector<std::int64_t> evaluations;
    std::vector<double> seconds;
    std::vector<double> scores;
    for (const auto& [effort, score] : history) {
        generations.push_back(effort.generations);
        evaluations.push_back(effort.evaluations);
        seconds.push_back(effort.seconds);
        scores.push_back(score);
    }
    return Tree::map({{"generation", Array{generations, {history.size()}, {"1"}}},
                      {"evaluations", Array{evaluations, {history.size()}, {"1"}}},
                      {"seconds", Array{seconds, {history.size()}, {"s"}}},
                      {score_name, Array{scores, {history.size()}, {"1"}}}});
}

std::vector<Record> read_history(const Tree& tree) {
    std::vector<Record> history(tree["generation"].array().numbers().size());
    for_each_history_column([&](const char* name, const char* /*unit*/, auto field) {
        const auto values = tree[name].array().numbers();
        if (values.size() != history.size()) {
            throw BadInput(tree.location(), "the columns of the resume state's history differ in length");
        }
        for (std::size_t k = 0; k < values.size(); ++k) {
            field(history[k]) = static_cast<std::remove_reference_t<decltype(field(history[k]))>>(values[k]);
        }
    });
    return history;
}

search::Nsga2Options nsga2_options(const Call& call, const search::Budget& budget) {
    return {
        .seed = call.seed,
        .budget = budget,
        .checkpoint_due = [&call] { return call.host.checkpoint_due(); },
        .checkpoint =
            [&call](const search::Nsga2State& state) {
                const auto genes = state.genes.values();
                const Array array{std::vector(genes.begin(), genes.end()),
                                  {state.genes.rows(), state.genes.columns()},
                                  {"1"}};
                call.host.checkpoint(Tree::map({{"genes", array}, {"history", history_tree(state.history)}}));
            }};
}

search::Nsga2State nsga2_resume(const Call& call) {
    if (call.resume.is_null()) {
        return {};
    }
    const Array& genes = call.resume["genes"].array();
    if (genes.shape.size() != 2) {
        throw BadInput(call.resume.location(), "the resume state's genes are not [designs, genes]");
    }
    search::Nsga2State state{search::Matrix(genes.shape[0], genes.shape[1]),
                             read_history(call.resume["history"])};
    std::ranges::copy(genes.numbers(), state.genes.values().begin());
    return state;
}

}  // namespace deckplan::stages
