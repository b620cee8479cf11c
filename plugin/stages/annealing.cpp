#include "stages/annealing.hpp"

#include <algorithm>

#include "stages/design_trees.hpp"
#include "stages/host_scores.hpp"
#include "stages/searching.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::size_t aim_size = every_objective.size() + 1;

Tree members_tree(std::span<const Member> members) {
    if (members.empty()) {
        return {};
    }
    std::vector<Design> designs;
    std::vector<double> aims;
    for (const Member& member : members) {
        designs.push_back(member.design);
        for (const Objective objective : every_objective) {
            aims.push_back(member.aim.weights[objective]);
        }
        aims.push_back(member.aim.balance_cap);
    }
    Tree tree = layouts_tree(designs, designs[0].layout.size());
    tree.set("aim", Array{std::move(aims), {members.size(), aim_size}, {"1"}});
    return tree;
}

std::vector<Member> read_members(const Tree& tree, const Problem& problem) {
    if (tree.is_null()) {
        return {};
    }
    auto layouts = read_layouts(tree, problem.items.size(), problem.ship.decks.size());
    const auto aims = tree["aim"].array().numbers();
    if (aims.size() != layouts.size() * aim_size) {
        throw BadInput(tree.location(), "the resume state's aims do not suit its designs");
    }
    std::vector<Member> members;
    auto next = aims.begin();
    for (Layout& layout : layouts) {
        Aim& aim = members.emplace_back(Member{{std::move(layout)}}).aim;
        for (const Objective objective : every_objective) {
            aim.weights[objective] = *next++;
        }
        aim.balance_cap = *next++;
    }
    return members;
}

}  // namespace

Field front_size_field() {
    return {.name = "front_size",
            .type = Field::Type::integer,
            .doc = "With `auto`, the most designs to keep: those that hold the most hypervolume.",
            .default_value = 100,
            .minimum = 1,
            .maximum = 2000,
            .tuning = true};
}

AnnealingOptions annealing_options(const Call& call, const search::Budget& budget, const Problem& problem,
                                   std::span<const Objective> optimised) {
    AnnealingOptions options{
        .seed = call.seed,
        .budget = budget,
        .front_size = static_cast<std::size_t>(call.parameters["front_size"].integer()),
        .checkpoint_due = [&call] { return call.host.checkpoint_due(); },
        .checkpoint =
            [&call](const AnnealingState& state) {
                call.host.checkpoint(Tree::map({{"front", members_tree(state.front)},
                                                {"reserve", members_tree(state.reserve)},
                                                {"history", history_tree(state.history)}}));
            },
        .score_layouts = host_scores(call, problem)};
    if (call.host.offers(DECKPLAN_SERVICE_FRONT)) {
        options.show_front = [&call, &problem, optimised](std::span<const Design> front) {
            call.host.ask(DECKPLAN_SERVICE_FRONT, front_tree(problem, front, optimised));
        };
    }
    return options;
}

AnnealingState annealing_resume(const Call& call, const Problem& problem) {
    if (call.resume.is_null()) {
        return {};
    }
    AnnealingState state{.front = read_members(call.resume["front"], problem),
                         .reserve = read_members(call.resume["reserve"], problem),
                         .history = read_history(call.resume["history"])};
    if (state.front.empty() && state.reserve.empty()) {
        throw BadInput(call.resume.location(), "the resume state has no designs");
    }

    return state;
}

}  // namespace deckplan::stages
