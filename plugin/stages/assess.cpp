
#include <algorithm>

#include "arrange/evaluation/screening.hpp"
#include "arrange/io/layout_trees.hpp"
#include "arrange/io/read_problem.hpp"
#include "arrange/io/verdict_tree.hpp"
#include "stages/stages.hpp"
#include "stages/support/host_scores.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::size_t most_violations = 1000;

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

    return verdict_tree(problem, design, !screening.was_used());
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
