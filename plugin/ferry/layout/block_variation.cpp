#include "ferry/layout/block_variation.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ferry {
namespace {

using search::Random;

/// One draw decides; each change happens below its number, and above the one before.
struct BlockVariationSettings {
    double limits_outside = 0.15;
    double moves_side = 0.6;
    double moves_end = 0.72;
    double changes_quota = 0.84;
    double changes_turn = 0.9;
    double drops_block = 0.95;  // above it, a block is added
};
constexpr BlockVariationSettings block_settings;

void limit_outside(const Problem& problem, std::uint32_t port, BlockPlan& plan, Random& random) {
    const std::uint32_t to = problem.types[random_type(problem, port, random)].to;
    double booked = 0;
    for (const VehicleType& type : problem.types) {
        booked += type.from == port && type.to == to ? type.count * type.bay_area() : 0;
    }
    plan.outside.resize(problem.legs() + 1, infinity);
    double& most = plan.outside[to];
    const double lot = random.uniform();
    if (to == port + 1 || lot < 0.15) {
        most = infinity;  // those who leave at the next port take nobody's room
    } else if (lot < 0.3) {
        most = 0;
    } else {
        most = most < infinity
                   ? std::max(0.0, most + 2 * problem.mean_length * problem.mean_width * random.normal())
                   : booked * random.uniform();
    }
}

/// With every side that is in line with it, at this port and the later ones.
void move_side(const Problem& problem, std::uint32_t port, const Block& block, VoyagePlan& plans,
               Random& random) {
    const std::uint32_t deck = block.deck;
    const double side = random.chance(0.5) ? block.area.y0 : block.area.y1;
    const Box whole = problem.decks[deck].to_ship(problem.decks[deck].bounds);
    const double step = random.chance(0.4) ? problem.traits[random_type(problem, port, random)].width *
                                                 (random.chance(0.5) ? 1 : -1)
                                           : 0.15 * problem.mean_width * random.normal();
    const bool is_inner = side > whole.y0 + rounding && side < whole.y1 - rounding;
    for (Plan& plan : std::span(plans).subspan(port)) {
        for (Block& other : plan.blocks.blocks) {
            for (double* its : {&other.area.y0, &other.area.y1}) {
                if (other.deck == deck && std::abs(*its - side) <= rounding &&
                    (is_inner || &other == &block)) {
                    *its = std::clamp(side + step, whole.y0, whole.y1);
                }
            }
        }
    }
    for (Plan& plan : plans) {
        std::erase_if(plan.blocks.blocks,
                      [](const Block& one) { return one.area.width() <= geometry::touch; });
    }
}

/// It stops short of the ramp, which later vehicles need; or it starts short of the far end, for the trim.
void move_end(const Problem& problem, std::uint32_t port, Block& block, Random& random) {
    const CarDeck& deck = problem.way_in(block.deck, port);
    Box area = deck.to_frame(block.area);
    double& end = random.chance(0.65) ? area.x1 : area.x0;
    end = std::clamp(end + 2 * problem.mean_length * random.normal(), deck.bounds.x0, deck.bounds.x1);
    if (area.length() > problem.mean_length) {
        block.area = deck.to_ship(area);
    }
}

void change_quota(const Problem& problem, std::uint32_t port, Block& block, Random& random) {
    const std::uint32_t type = random_type(problem, port, random);
    if (block.quotas.empty() || random.chance(0.3)) {
        block.quotas.clear();
        return;
    }
    if (const auto at = block.quotas.begin() + static_cast<std::ptrdiff_t>(random.below(block.quotas.size()));
        random.chance(0.5) && --at->count == 0) {
        block.quotas.erase(at);
    }
    if (problem.types[type].to == block.to) {
        block.quotas.push_back({type, 1});
    }
}

Block random_block(const Problem& problem, std::uint32_t port, Random& random) {
    const auto deck = static_cast<std::uint32_t>(random.below(problem.decks.size()));
    const std::uint32_t type = random_type(problem, port, random);
    Box area = problem.decks[deck].to_ship(problem.decks[deck].bounds);
    const double width = problem.traits[type].width * static_cast<double>(1 + random.below(3));
    if (random.chance(0.7) && width < area.width()) {
        random.chance(0.5) ? area.y1 = area.y0 + width : area.y0 = area.y1 - width;
    }
    return {deck, problem.types[type].to, area};
}

}  // namespace

std::uint32_t random_type(const Problem& problem, std::uint32_t port, Random& random) {
    const auto count = [&](std::uint32_t type) {
        return problem.types[type].from == port ? problem.types[type].count : 0;
    };
    std::size_t rank = random.below(problem.booked_at[port]);
    std::uint32_t type = 0;
    for (; rank >= count(type); ++type) {
        rank -= count(type);
    }
    return type;
}

void mutate_blocks(const Problem& problem, std::uint32_t port, VoyagePlan& plans, Random& random) {
    auto& blocks = plans[port].blocks.blocks;
    const auto any = [&] {
        return blocks.begin() + static_cast<std::ptrdiff_t>(random.below(blocks.size()));
    };
    const double lot = random.uniform();
    if (lot < block_settings.limits_outside && port + 1 < problem.legs()) {
        limit_outside(problem, port, plans[port].blocks, random);
    } else if (blocks.empty() || lot >= block_settings.drops_block) {
        blocks.insert(blocks.begin(), random_block(problem, port, random));
    } else if (lot < block_settings.moves_side) {
        move_side(problem, port, *any(), plans, random);
    } else if (lot < block_settings.moves_end) {
        move_end(problem, port, *any(), random);
    } else if (lot < block_settings.changes_quota) {
        change_quota(problem, port, *any(), random);
    } else if (lot < block_settings.changes_turn) {
        const auto one = any();
        std::iter_swap(one, any());
    } else {
        blocks.erase(any());
    }
}

}  // namespace deckplan::ferry
