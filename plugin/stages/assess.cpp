#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arrange/read_items.hpp"
#include "arrange/read_problem.hpp"
#include "arrange/screening.hpp"
#include "deckplan/text.hpp"
#include "stages/design_trees.hpp"
#include "stages/host_scores.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::size_t most_violations = 1000;

/// An array may say what it holds, and then it must be what a layout does.
void require_layout_columns(const Tree& layout) {
    using Names = std::vector<std::string>;
    const Array& array = layout.array();
    if (!array.columns.empty() && array.columns != Names{"x", "y", "rotation", "deck"}) {
        throw BadInput(layout.location(),
                       fmt::format(R"("layout" has the columns {}; they must be x, y, rotation, deck)",
                                   in_quotes(fmt::format("{}", fmt::join(array.columns, ", ")))));
    }
    constexpr std::array units{"m", "m", "degrees", "1"};
    for (std::size_t k = 0; k < array.units.size(); ++k) {
        if (!array.units[k].empty() && array.units[k] != units.at(k)) {
            throw BadInput(layout.location(), fmt::format(R"("layout" is in {} where it must be in "{}")",
                                                          in_quotes(array.units[k]), units.at(k)));
        }
    }
}

/// Of an array, or of a list of lists. A cell that is no number is NaN.
std::vector<double> cells_of(const Tree& layout, std::size_t items) {
    constexpr std::size_t columns = 4;
    if (layout.kind() == Tree::Kind::array &&
        layout.array().shape == std::vector<std::uint64_t>{items, columns}) {
        require_layout_columns(layout);
        return layout.array().numbers();
    }
    const auto rows = layout.children();
    if (layout.kind() != Tree::Kind::list || rows.size() != items ||
        !std::ranges::all_of(rows, [](const Tree& row) {
            return row.kind() == Tree::Kind::list && row.children().size() == columns;
        })) {
        throw BadInput(
            layout.location(),
            fmt::format(R"("layout" must have {} rows, one for each item, of x, y, rotation and deck)",
                        items));
    }
    std::vector<double> cells;
    for (const Tree& row : rows) {
        for (const Tree& cell : row.children()) {
            const bool is_number = cell.kind() == Tree::Kind::number || cell.kind() == Tree::Kind::integer;
            cells.push_back(cell.kind() == Tree::Kind::text ? parse_number(cell.text()).value_or(NAN)
                            : is_number                     ? cell.number()
                                                            : NAN);
        }
    }
    return cells;
}

Layout read_layout(const Tree& given, const Problem& problem) {
    const auto cells = cells_of(given, problem.items.size());
    Layout layout;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const auto row = std::span(cells).subspan(4 * i, 4);
        if (!std::ranges::all_of(row, [](double value) { return std::abs(value) < 1e6; })) {
            throw BadInput(given.location(), fmt::format("row {}, for {}, must hold numbers below 1e6", i,
                                                         in_quotes(problem.items[i].name)));
        }
        layout.push_back({row[0], row[1],
                          read_deck_index(row[3], problem.ship.decks.size(), given.location()),
                          read_rotation(row[2], given.location())});
    }
    return layout;
}

/// The faults' items as rows of the layout, since names need not be distinct.
void add_item_indices(const Assessment& assessment, Tree& table) {
    for (std::size_t k = 0; k < assessment.faults.size(); ++k) {
        const Fault& fault = assessment.faults[k];
        const bool of_a_pair = fault.rule == Rule::intersection || fault.rule == Rule::min_distance ||
                               fault.rule == Rule::max_distance;
        table.child(k).add("item_index", fault.item != nothing ? Tree(fault.item) : Tree(-1));
        table.child(k).add("other_index", of_a_pair ? Tree(fault.other) : Tree(-1));
    }
}

/// What an instance keeps from call to call.
struct Kept {
    PreparedProblem prepared;
    bool exact = false;
    Tree layout;  // null for where the items stand
};

bool is_exact(const Call& call, bool otherwise) {
    const Tree* given = call.parameters.find("exact");
    return given != nullptr ? given->boolean() : otherwise;
}

/// What the call states takes the place of that part of the earlier stage's problem, or else of the kept one.
Kept updated(Kept kept, const Call& call) {
    const bool is_first = !call.inputs.children().empty() || kept.prepared.tree().is_null();
    kept.prepared.problem(call, statement_of(call, "assess", is_first ? Tree::map() : kept.prepared.tree()));
    if (is_first) {
        kept.exact = is_exact(call, false);
    }
    if (is_first || call.parameters.find("items") != nullptr ||
        call.parameters.find("positions") != nullptr) {
        const Tree* layout = call.parameters.find("layout");
        kept.layout = layout != nullptr ? *layout : Tree();
    }
    return kept;
}

Tree verdict(const Call& call, const Kept& kept) {
    const Problem& problem = kept.prepared.problem();
    const Tree* given = call.parameters.find("layout");
    const Tree& layout = given != nullptr ? *given : kept.layout;
    Design design{layout.is_null() ? layout_as_stated(problem) : read_layout(layout, problem)};
    Screening screening(problem, design.layout);
    design.assessment =
        assess(problem, design.layout, most_violations, is_exact(call, kept.exact) ? nullptr : &screening);
    add_host_terms(problem, host_scores(call, problem), std::array{&design});

    const Assessment& found = design.assessment;
    Tree objectives = Tree::map();
    for (const Objective objective : problem.objectives_with({})) {
        objectives.add(std::string(problem.about(objective).name), found.scores[objective]);
    }
    Tree violations = violations_table(problem, std::span(&design, 1));
    add_item_indices(found, violations);
    Tree result = Tree::map({{"status", found.feasible() ? "done" : "infeasible"},
                             {"feasible", found.feasible()},
                             {"exact", !screening.was_used()},
                             {"violation_count", found.violation.count}});
    if (!found.feasible()) {
        result.add("message", list_faults(problem, design, "the layout is not feasible:", 12));
    }
    result.add("objectives", std::move(objectives));
    result.add("violations", std::move(violations));
    return result;
}

class Assess final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = problem_fields();
        parameters.push_back({.name = "layout",
                              .doc =
                                  "A row for each item: x, y, rotation and the index of its deck. By "
                                  "default, as in the call that gave the items, or else where they stand."});
        parameters.push_back(
            {.name = "exact",
             .type = Field::Type::boolean,
             .doc = "Work on the hull itself, even where its tables leave no doubt. By default, "
                    "as in the first call, or else false."});
        return {.summary =
                    "Gives one layout's objectives and violations, quickly enough for dragging items. "
                    "An instance keeps its problem, so a later call needs only a `layout`.",
                .takes = arrangements,
                .input_optional = true,
                .parameters = std::move(parameters)};
    }

  private:
    /// A call that fails leaves what is kept as it was.
    template <class Use>
    auto with_kept(const Call& call, const Use& use) {
        const bool states_any = std::ranges::any_of(
            call.parameters.keys(), [](const std::string& key) { return key != "layout" && key != "exact"; });
        if (!states_any && call.inputs.children().empty() && !kept_.prepared.tree().is_null()) {
            return use(kept_);
        }
        Kept next = updated(kept_, call);
        auto answer = use(next);
        kept_ = std::move(next);
        return answer;
    }

    Validation check(const Call& call) override {
        return with_kept(call, [&](const Kept& kept) {
            require_host_scores(call, kept.prepared.tree());
            if (const Tree* layout = call.parameters.find("layout")) {
                read_layout(*layout, kept.prepared.problem());
            }
            return Validation{.summary = kept.prepared.summary()};
        });
    }

    Tree work(const Call& call) override {
        return with_kept(call, [&](const Kept& kept) { return verdict(call, kept); });
    }

    Kept kept_;
};

}  // namespace

std::unique_ptr<Stage> make_assess() {
    return std::make_unique<Assess>();
}

}  // namespace deckplan::stages
