// A plan for any order of arrival: a yard policy, and a string of genes that says how to pack.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "ferry/loading/blocks.hpp"

namespace deckplan::ferry {

/// A row runs across the deck from one side; a column runs along that side.
enum class Cut : std::uint8_t { row, port, starboard, starboard_row };

inline bool is_row(Cut cut) {
    return cut == Cut::row || cut == Cut::starboard_row;
}

inline Side side_of(Cut cut) {
    return cut == Cut::row || cut == Cut::port ? Side::port : Side::starboard;
}

/// A bay's size across its strip, and along it.
inline double thickness(const Traits& traits, Cut cut) {
    return is_row(cut) ? traits.length : traits.width;
}

inline double extent(const Traits& traits, Cut cut) {
    return is_row(cut) ? traits.width : traits.length;
}

struct Gene {
    enum class Kind : std::uint8_t {
        strip,   // a guillotine cut, as thick as `quantile` says
        ad_hoc,  // a chain of vehicles up to the size of the type `choice`
        single,  // the one move that the rule ranks as number `choice`, from 0
    };

    Kind kind = Kind::strip;
    Cut cut = Cut::row;
    std::uint32_t deck = 0;  // if it loads nothing there, the next decks are tried
    double quantile = 0;
    std::uint32_t choice = 0;
};

/// A strip with the very vehicles that it is to have.
struct Strip {
    Cut cut = Cut::row;
    std::uint32_t deck = 0;
    std::vector<std::uint32_t> counts;  // for each type

    void transfer(auto& io) { io(cut, deck, counts); }
};

/// What the rule weighs beside the area that a move hides. All are costs, scaled to square metres.
enum Term : std::size_t {
    nearness,
    side_rest,
    end_rest,
    roughness,
    corners,
    smallness,
    narrowness,
    short_queue,
    sameness,
    cheapness,
    patience,
    calm_queue,
    premium,
    list,
    // The rest are zero unless the problem calls for them, and a search leaves a zero as it is.
    lane_change,
    shifting,
    short_trip,
    heaviness,
    amidships,
    forward,
    height,
    terms,
};

inline constexpr std::size_t basic_terms = lane_change;

using Weights = std::array<double, terms>;

struct TermInfo {
    const char* name;
    const char* doc;
    double start;      // for a rule that decides alone
    double lookahead;  // for one that guides a beam
    double step;       // a typical mutation
};

inline constexpr std::array<TermInfo, terms> term_infos{{
    {"nearness", "Of the place to the ramp, against the farthest on offer.", 0.3, 0.1, 0.15},
    {"side_rest", "The width that is likely to stay empty beside it.", 0.7, 0.7, 0.25},
    {"end_rest", "The length that is likely to stay empty at the ramp.", 1, 0.7, 0.3},
    {"roughness", "The steps in the line of tails, by their length.", 0.05, 0.05, 0.03},
    {"corners", "The same, by their number.", 0.02, 0.01, 0.015},
    {"smallness", "Of the vehicle.", 0.1, 0.08, 0.04},
    {"narrowness", "Of the vehicle.", 0, 0, 0.1},
    {"short_queue", "Taking from a lane with few left.", 0.03, 0.02, 0.03},
    {"sameness", "Of the next in the lane to another lane's front.", 0.01, 0, 0.01},
    {"cheapness", "Of the vehicle, for its area.", 0.3, 0.3, 0.2},
    {"patience", "The vehicle has neither priority nor a zone.", 1, 1, 0.5},
    {"calm_queue", "Nor has any behind it.", 0.2, 0.2, 0.15},
    {"premium", "How sought after the deck is.", 1, 1, 0.5},
    {"list", "Of the ship.", 0.3, 0.3, 0.15},
    {"lane_change", "The `lane_change_cost`, if the vehicle before came from another lane.", 1, 1, 0.4},
    {"shifting", "The `shift_cost` of the vehicles that it makes drive off and on again.", 1, 1, 0.4},
    {"short_trip", "The vehicle leaves soon, where others stay longer.", 0.01, 0.01, 0.2},
    {"heaviness", "Of the vehicle, for its area.", 0.01, 0.01, 0.1},
    {"amidships", "The same, as far as its place is amidships.", 0.01, 0.01, 0.2},
    {"forward", "The same, as far as its place is forward.", 0.01, 0.01, 0.15},
    {"height", "The same, as far as its place is high.", 0.01, 0.01, 0.15},
}};

/// Of the basic terms; the others are as in `weights`.
inline Weights weights_from(double TermInfo::*column, Weights weights = {}) {
    for (std::size_t k = 0; k < basic_terms; ++k) {
        weights[k] = term_infos[k].*column;
    }
    return weights;
}

/// For one port. Loading follows `packing` as far as the queues can feed it, then `genes`, and then `rule`.
/// Without a rule, the genes repeat for as long as they load anything.
struct Plan {
    Policy policy;
    std::vector<Strip> packing;
    std::vector<Gene> genes;
    std::optional<Weights> rule;
    BlockPlan blocks;        // which the rule keeps to
    Hoists hoisted = 0;      // on the leg that starts here
    bool closes_up = false;  // as in `VoyageChoices`

    void transfer(auto& io) { io(policy, packing, genes, rule, blocks, hoisted, closes_up); }
};

/// A plan for each port but the last.
using VoyagePlan = std::vector<Plan>;

inline VoyageChoices choices_of(const VoyagePlan& plans) {
    VoyageChoices choices;
    for (std::size_t port = 0; port < plans.size(); ++port) {
        choices.hoisted[port] = plans[port].hoisted;
        choices.closes_up[port] = plans[port].closes_up;
    }
    return choices;
}

}  // namespace deckplan::ferry
