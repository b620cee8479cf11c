#include "arrange/moves/mover.hpp"

#include <array>

#include "arrange/moves/list.hpp"

namespace deckplan::arrange {
namespace {

constexpr double lifted_first =
    0.4;  // the chance that a step is for an item without a place or a way to it, while there is one

struct MoveInfo {
    std::string_view name;
    int share;
    bool (*suits)(const Problem&);
    bool (*apply)(MoveContext&, std::uint32_t, const geometry::Box&, search::Random&);
};

template <class Move>
bool suits(const Problem& problem) {
    if constexpr (requires { Move::suits(problem); }) {
        return Move::suits(problem);
    }
    return true;
}

constexpr auto move_infos = std::apply(
    [](auto... moves) {
        return std::array{MoveInfo{moves.name, moves.share, suits<decltype(moves)>, moves.apply}...};
    },
    Moves{});

/// A draw below one of these picks that move, unless it has picked an earlier one.
std::vector<double> thresholds_of_moves(const Problem& problem) {
    std::vector<double> thresholds(move_infos.size());
    double sum = 0;
    std::ranges::transform(move_infos, thresholds.begin(),
                           [&](const MoveInfo& move) { return sum += move.suits(problem) ? move.share : 0; });
    std::ranges::for_each(thresholds, [&](double& threshold) { threshold /= sum; });
    return thresholds;
}

template <class Move>
constexpr auto index_of_move =
    static_cast<std::size_t>(std::ranges::find(move_infos, Move::name, &MoveInfo::name) - move_infos.begin());

}  // namespace

std::vector<std::string_view> move_names() {
    std::vector<std::string_view> names(move_infos.size());
    std::ranges::transform(move_infos, names.begin(), &MoveInfo::name);
    return names;
}

Mover::Mover(const EmptyShip& empty_ship, WorkingLayout& working, bool decks_fixed,
             std::vector<search::MoveCount>& counts)
    : context_(empty_ship, working, decks_fixed),
      counts_(counts),
      thresholds_(thresholds_of_moves(empty_ship.problem())) {
    counts_.resize(move_infos.size());
}

bool Mover::try_any(const geometry::Box& frame, search::Random& random) {
    const auto lifted =
        context_.working.lifted().empty() ? context_.working.cut_off() : context_.working.lifted();
    const std::uint32_t item = !lifted.empty() && random.chance(lifted_first)
                                   ? lifted[random.below(lifted.size())]
                                   : context_.any_movable(random);
    std::size_t move = 0;
    const Item& thing = context_.problem.items[item];
    if (thing.fixed) {
        if (!context_.working.is_down(item)) {
            return false;
        }
        move = index_of_move<OpenWayMove>;
    } else if (!context_.working.is_down(item)) {
        move = thing.hugs_boundary()                                      ? index_of_move<ToWallMove>
               : thing.pattern != PatternKind::none && random.chance(0.7) ? index_of_move<PushInMove>
               : context_.problem.has_shapes && random.chance(0.5)        ? index_of_move<NestleMove>
                                                                          : index_of_move<InsertMove>;
    } else if (ShiftMove::is_due(context_, random)) {
        move = index_of_move<ShiftMove>;
    } else {
        for (const double draw = random.uniform(); draw >= thresholds_[move];) {
            ++move;
        }
    }
    return counted(move, move_infos[move].apply(context_, item, frame, random));
}

bool Mover::try_balancing(geometry::Point axis) {
    const geometry::Point by = ShiftMove::balancing(context_);
    return counted(index_of_move<ShiftMove>, ShiftMove::shift(context_, {by.x * axis.x, by.y * axis.y}));
}

bool Mover::counted(std::size_t move, bool was_possible) {
    ++counts_[move].tried;
    counts_[move].possible += was_possible ? 1 : 0;
    pending_ = move;
    return was_possible;
}

void Mover::keep() {
    context_.working.commit();
    if (pending_) {
        ++counts_[*pending_].kept;
    }
    pending_.reset();
}

void Mover::undo() {
    context_.working.roll_back();
    pending_.reset();
}

}  // namespace deckplan::arrange
