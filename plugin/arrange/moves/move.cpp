#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

MoveContext::MoveContext(const EmptyShip& given_ship, WorkingLayout& layout, bool keeps_decks)
    : empty_ship(given_ship),
      problem(given_ship.problem()),
      working(layout),
      decks_fixed(keeps_decks),
      refiller(given_ship, layout),
      ranks(problem.items.size()) {
    for (std::uint32_t item = 0; item < problem.items.size(); ++item) {
        if (!problem.items[item].fixed) {
            by_size.push_back(item);
            movable_mass += problem.items[item].mass;
        }
    }
    std::ranges::stable_sort(by_size, {}, [&](std::size_t item) {
        return std::pair(problem.items[item].area(), problem.items[item].shape.longer_side());
    });
    for (std::uint32_t rank = 0; rank < by_size.size(); ++rank) {
        ranks[by_size[rank]] = rank;
    }
}

std::optional<Placement> MoveContext::free_pose_near(std::uint32_t item, const Placement& at,
                                                     const geometry::Box& frame, search::Random& random) {
    if (!crowding) {
        crowding = std::make_unique<Crowding>(empty_ship);
    }
    for (std::uint32_t other = 0; other < problem.items.size(); ++other) {
        working.is_down(other) ? crowding->put(other, working.layout()[other]) : crowding->lift(other);
    }
    const Steering none;
    const auto found = PoseSearch(*crowding, random, frame, none).nearby(item, at);
    return found.is_clear ? std::optional(found.at) : std::nullopt;
}

bool MoveContext::shove(std::uint32_t item, bool along_x, double by, bool until_contact) {
    constexpr std::size_t most_shoved = 16;
    const auto& deck = working.on(working.layout()[item].deck);
    // In these axes, all moves towards +x.
    const auto ahead = [&](geometry::Box box) {
        box = along_x ? box : geometry::Box{box.y0, box.x0, box.y1, box.x1};
        return by > 0 ? box : geometry::Box{-box.x1, box.y0, -box.x0, box.y1};
    };
    double most = std::abs(by);
    shoved.assign(1, {item, most});
    for (std::size_t k = 0; k < shoved.size(); ++k) {
        const auto [pusher, distance] = shoved[k];
        if (problem.items[pusher].fixed || shoved.size() > most_shoved) {
            return false;
        }
        const geometry::Box own = ahead(working.bounds(pusher));
        for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
            const geometry::Box other =
                ahead(deck.boxes[slot])
                    .grown(std::max(problem.items[pusher].clearance, deck.boxes.clearance[slot]));
            const double room = other.x0 - own.x1;
            if (other.y0 >= own.y1 - geometry::touch || own.y0 >= other.y1 - geometry::touch ||
                room < -geometry::touch || room >= distance) {
                continue;
            }
            if (until_contact && room > geometry::touch) {
                most = std::min(most, room);
            } else if (std::ranges::none_of(shoved, [&](const auto& one) {
                           return one.first == deck.items[slot] && one.second >= distance - room - 1e-9;
                       })) {
                shoved.emplace_back(deck.items[slot], distance - room);
            }
        }
    }
    std::ranges::stable_sort(shoved, std::greater(), [](const auto& one) { return one.second; });
    for (const auto& entry : shoved) {
        working.lift(entry.first);
    }
    return most > 1e-9 && std::ranges::all_of(shoved, [&](const auto& entry) {
               Placement at = working.layout()[entry.first];
               (along_x ? at.x : at.y) += std::copysign(std::min(entry.second, most), by);
               return working.is_down(entry.first) || working.put(entry.first, at);
           });
}

}  // namespace deckplan::arrange
