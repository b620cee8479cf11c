#include "arrange/search/target.hpp"

#include <algorithm>
#include <cmath>

#include "search/pareto/exposure.hpp"

namespace deckplan::arrange {
namespace {

struct TargetSettings {
    double at_exposed = 0.96;     // the chance to push out an exposed face of the front
    double hope = 0.8;            // the power of an objective's height above its floor that it may still fall
    double sharpness = 1.6;       // the power of a face's exposed share that gives its weight
    int samples = 100;            // of each face
    double least_share = 0.02;    // of the most exposed face, that each counts as having
    double exposed_spread = 0.7;  // of the logarithms of the weights
    double cap_at_member = 0.5;   // the chance that a cap on the balance is just below one member's
    double capped_of_two = 0.6;   // the chance of such a cap, with only the two objectives of decks
    double capped_of_more = 0.3;  // and with others too
    double capped_spread = 0.3;   // of the logarithms of the weights, under a cap
    double like_member = 0.4;     // one draw: below this, the weights are a member's, changed slightly
    double member_spread = 0.25;  // of that change
    double at_random = 0.8;       // below this, they are drawn afresh; above it, one objective has nearly all
    double widest_spread = 1.2;   // of weights that are drawn afresh
};
constexpr TargetSettings target_settings;

/// A cap a little to one side of a member's balance.
double draw_cap(std::span<const Member> members, search::Random& random) {
    const auto any = [&] {
        return members[random.below(members.size())].design.assessment.scores[Objective::deck_balance];
    };
    const double near = any();
    return random.chance(target_settings.cap_at_member) ? near * (1 - 1e-6)
                                                        : std::lerp(near, any(), random.uniform());
}

Target with_best_parent(const Context& context, const Aim& aim, std::span<const Member> members) {
    const auto best = std::ranges::min_element(members, {}, [&](const Member& one) {
        const Assessment& found = one.design.assessment;
        return std::pair(found.violation.amount, aim.energy(context.problem, found.scores));
    });
    return {aim, &best->design.layout};
}

/// The weights are the slopes of the front's hypervolume at the parent.
Target at_exposed_face(const Context& context, const Archive& archive, const search::Ledger& ledger,
                       search::Random& random) {
    const auto& objectives = context.goal.objectives;
    const search::Matrix& points = archive.points();
    search::Matrix hopes(points.rows(), points.columns());
    for (std::size_t j = 0; j < objectives.size(); ++j) {
        const double floor = context.floors[objectives[j]] / context.problem.worst[objectives[j]];
        const double favour = ledger.favour(j);
        for (std::size_t row = 0; row < points.rows(); ++row) {
            hopes[row][j] = favour * std::pow(std::max(points[row][j] - floor, 1e-6), target_settings.hope);
        }
    }
    const search::Face face = search::draw_exposed(points, hopes, random);
    const auto shares = search::exposed_shares(points, face.row, target_settings.samples, random);
    const double least =
        target_settings.least_share * std::ranges::max(shares) + 0.5 / target_settings.samples;
    Aim aim = even_aim(context.problem, objectives);
    for (std::size_t j = 0; j < objectives.size(); ++j) {
        aim.weights[objectives[j]] = std::pow(shares[j] + least, target_settings.sharpness);
    }
    return {varied(aim, objectives, target_settings.exposed_spread, random),
            &archive.front()[face.row].design.layout, face.objective};
}

}  // namespace

Target draw_target(const Context& context, const Archive& archive, const search::Ledger& objectives,
                   search::Random& random) {
    if (!archive.front().empty() && !context.all_depend_on(DependsOn::decks) &&
        random.chance(target_settings.at_exposed)) {
        return at_exposed_face(context, archive, objectives, random);
    }
    const auto& members = archive.front().empty() ? archive.reserve() : archive.front();
    const auto& goal = context.goal.objectives;
    const Aim even = even_aim(context.problem, goal);
    const bool for_decks = !context.goal.decks_fixed && context.optimises(Objective::vcg) &&
                           context.optimises(Objective::deck_balance);
    if (for_decks &&
        random.chance(goal.size() == 2 ? target_settings.capped_of_two : target_settings.capped_of_more)) {
        Aim aim = varied(even, goal, target_settings.capped_spread, random);
        aim.weights[Objective::vcg] *= 2;
        aim.weights[Objective::deck_balance] /= 1000;
        aim.weights[Objective::bounding_box] /= 2;
        aim.balance_cap = draw_cap(members, random);
        return with_best_parent(context, aim, members);
    }
    const double kind = random.uniform();
    if (kind < target_settings.like_member) {
        const Member& any = members[random.below(members.size())];
        return {varied(any.aim, goal, target_settings.member_spread, random), &any.design.layout};
    }
    return with_best_parent(context,
                            kind < target_settings.at_random
                                ? varied(even, goal, random.uniform(0, target_settings.widest_spread), random)
                                : extreme(even, goal, goal[random.below(goal.size())], random),
                            members);
}

}  // namespace deckplan::arrange
