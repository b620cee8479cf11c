#include "ferry/layout/column_layout.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ferry {
namespace {

using search::Random;

struct ColumnSettings {
    double empties_columns = 0.45;   // the chance that a step takes out whole columns
    double another_column = 0.55;    // and then one more
    double takes_vehicles = 0.6;     // the chance that it takes out single vehicles besides
    std::size_t most_taken = 10;     // of those
    double moves_column = 0.2;       // the chance that a column goes to another place
    double overlooks = 0.05;         // the chance that a vehicle passes over a column that has room
    double opens_own = 0.8;          // the chance that it opens a column rather than take a wider one
    double aligns = 0.3;             // the chance that a new column starts at the edge of a room
    double fullness = 0.04;          // the reward for full columns, against the worth of their area
    double free_list = 0.6;          // the share of the allowed list that costs nothing
    double least_band_length = 0.3;  // of the deck; where the rooms are shorter, there is a walkway
};
constexpr ColumnSettings column_settings;

/// Of the rooms that span the range. They are sorted by `x0`.
double length_within(std::span<const Box> rooms, double y0, double y1) {
    double length = 0;
    double end = -infinity;
    for (const Box& room : rooms) {
        if (room.y0 <= y0 + rounding && y1 <= room.y1 + rounding && room.x1 > end) {
            length += room.x1 - std::max(room.x0, end);
            end = room.x1;
        }
    }
    return length;
}

bool share_a_leg(const auto& one, const auto& other) {
    return one.from < other.to && other.from < one.to;
}

}  // namespace

ColumnSpace::ColumnSpace(const Problem& problem, const VoyageChoices& choices)
    : problem_(&problem), rooms_of_(problem.decks.size() * problem.types.size()) {
    for (std::uint32_t deck = 0; deck < problem.decks.size(); ++deck) {
        const Access* largest = nullptr;
        for (std::uint32_t type = 0; type < problem.types.size(); ++type) {
            const PortCall call{&problem, problem.types[type].from, choices};
            if (!problem.takes(deck, type) || problem.traits[type].particular ||
                call.port < problem.first_port ||
                (hoist_of(problem.ship, problem.decks[deck].index) & call.ever_up(type)) != 0) {
                continue;
            }
            const Access& access = problem.decks[deck].access(type, call.always_up(type));
            auto& rooms = rooms_.try_emplace(&access, access.rooms).first->second;
            std::ranges::stable_sort(rooms, {}, &Box::x0);
            rooms_of_[deck * problem.types.size() + type] = &rooms;
            largest = largest == nullptr || access.area > largest->area ? &access : largest;
            if (std::ranges::count(types_, type) == 0) {
                types_.push_back(type);
            }
        }
        if (largest != nullptr) {
            add_bands(deck, rooms_[largest]);
        }
    }
}

void ColumnSpace::add_bands(std::uint32_t deck, std::span<const Box> rooms) {
    std::vector<double> edges;
    for (const Box& room : rooms) {
        edges.insert(edges.end(), {room.y0, room.y1});
    }
    std::ranges::sort(edges);
    bool goes_on = false;
    for (std::size_t k = 1; k < edges.size(); ++k) {
        if (edges[k] - edges[k - 1] <= rounding) {
            continue;
        }
        const bool is_long = length_within(rooms, edges[k - 1], edges[k]) >=
                             column_settings.least_band_length * problem_->decks[deck].bounds.length();
        if (is_long && !goes_on) {
            bands_.push_back({deck, {edges[k - 1], edges[k]}});
        } else if (is_long) {
            bands_.back().across.high = edges[k];
            bands_.back().edges.push_back(edges[k - 1]);
        }
        goes_on = is_long;
    }
}

double ColumnSpace::length_for(std::uint32_t type, std::uint32_t deck, double y0, double width) const {
    const std::vector<Box>* rooms = rooms_of_[deck * problem_->types.size() + type];
    return rooms != nullptr ? length_within(*rooms, y0, y0 + width) : 0;
}

ColumnLayout::ColumnLayout(const ColumnSpace& space) : space_(&space), left_(space.problem().types.size()) {
    for (const std::uint32_t type : space.types()) {
        left_[type] = problem().types[type].count;
    }
}

/// The least that stays free while the column is loaded and unloaded port by port; negative if its vehicles
/// do not fit, or one is blocked in. Places count from the end that has no ramp.
double ColumnLayout::spare_length(const Column& column, double length) const {
    const std::uint32_t deck = deck_of(column);
    pieces_.resize(2 * column.quotas.size());
    std::size_t first = column.quotas.size();
    std::size_t last = first;
    Interval taken{0, 0};
    double spare = length;
    auto quota = column.quotas.begin();
    for (std::uint32_t port = column.from; port < column.to; ++port) {
        if (problem().way_out(deck, port).end == End::ramp) {
            for (; first < last && pieces_[last - 1].to == port; --last) {
                taken.high -= pieces_[last - 1].length;
            }
        } else {
            for (; first < last && pieces_[first].to == port; ++first) {
                taken.low += pieces_[first].length;
            }
        }
        const bool by_ramp = problem().way_in(deck, port).end == End::ramp;
        taken = first < last ? taken : by_ramp ? Interval{0, 0} : Interval{length, length};
        for (std::size_t k = first; k < last; ++k) {
            spare = pieces_[k].to == port ? -1 : spare;
        }
        for (; quota != column.quotas.end() && problem().types[quota->type].from == port; ++quota) {
            const Piece piece{problem().types[quota->type].to,
                              quota->count * problem().traits[quota->type].length};
            pieces_[by_ramp ? last++ : --first] = piece;
            by_ramp ? taken.high += piece.length : taken.low -= piece.length;
        }
        spare = std::min(spare, (by_ramp ? length - taken.high : taken.low) + rounding / 2);
    }
    return spare;
}

bool ColumnLayout::is_free(const Column& place, const Column* own) const {
    return place.y0 + place.width <= space_->bands()[place.band].across.high + rounding / 2 &&
           std::ranges::none_of(columns_, [&](const Column& other) {
               return &other != own && other.band == place.band && share_a_leg(other, place) &&
                      other.y0 < place.y0 + place.width - rounding / 2 &&
                      place.y0 < other.y0 + other.width - rounding / 2;
           });
}

/// Changes the count of a type, and the ports that the column is needed between.
void ColumnLayout::change(Column& column, std::uint32_t type, int count) const {
    const auto rank = [&](std::uint32_t of) {
        const VehicleType& one = problem().types[of];
        return std::tuple(one.from, problem().turn_of(deck_of(column), one.from, one.to), of);
    };
    auto quota = std::ranges::find(column.quotas, type, &Quota::type);
    if (quota == column.quotas.end()) {
        quota = column.quotas.insert(
            std::ranges::find_if(column.quotas,
                                 [&](const Quota& other) { return rank(other.type) > rank(type); }),
            {type, 0});
    }
    quota->count = static_cast<std::uint32_t>(static_cast<int>(quota->count) + count);
    if (quota->count == 0) {
        column.quotas.erase(quota);
    }
    column.from = column.quotas.empty() ? 0 : problem().types[column.quotas[0].type].from;
    column.to = 0;
    for (const Quota& one : column.quotas) {
        column.to = std::max(column.to, problem().types[one.type].to);
    }
}

void ColumnLayout::take_out(Column& column, std::size_t quota, std::uint32_t count) {
    const std::uint32_t type = column.quotas[quota].type;
    left_[type] += count;
    change(column, type, -static_cast<int>(count));
}

void ColumnLayout::ruin(Random& random) {
    const bool empties = random.chance(column_settings.empties_columns);
    for (bool more = empties; more; more = random.chance(column_settings.another_column)) {
        for (Column& column = columns_[random.below(columns_.size())]; !column.quotas.empty();) {
            take_out(column, 0, column.quotas[0].count);
        }
    }
    if (!empties || random.chance(column_settings.takes_vehicles)) {
        const std::array chosen{random.below(columns_.size()), random.below(columns_.size()),
                                random.below(columns_.size())};
        for (std::size_t count = 1 + random.below(column_settings.most_taken); count > 0; --count) {
            if (Column& column = columns_[chosen[random.below(chosen.size())]]; !column.quotas.empty()) {
                take_out(column, random.below(column.quotas.size()), 1);
            }
        }
    }
    if (random.chance(column_settings.moves_column)) {
        Column& column = columns_[random.below(columns_.size())];
        const Interval& across = space_->bands()[column.band].across;
        column.y0 = random.uniform(across.low - column.width, across.high);
        column.least_y0 = across.low;
    }
}

/// Pushes the columns to port, and takes out whoever no longer fits then.
void ColumnLayout::close_up() {
    std::ranges::stable_sort(columns_, {},
                             [](const Column& column) { return std::pair(column.band, column.y0); });
    for (auto column = columns_.begin(); column != columns_.end(); ++column) {
        column->y0 = column->least_y0;
        for (auto other = columns_.begin(); other != column; ++other) {
            if (other->band == column->band && share_a_leg(*other, *column)) {
                column->y0 = std::max(column->y0, other->y0 + other->width);
            }
        }
        while (!column->quotas.empty()) {
            column->width = 0;
            column->length = infinity;
            for (const Quota& quota : column->quotas) {
                column->width = std::max(column->width, problem().traits[quota.type].width);
            }
            for (const Quota& quota : column->quotas) {
                column->length = std::min(column->length, space_->length_for(quota.type, deck_of(*column),
                                                                             column->y0, column->width));
            }
            const bool is_inside =
                column->y0 + column->width <= space_->bands()[column->band].across.high + rounding / 2;
            if (is_inside && spare_length(*column, column->length) >= 0) {
                break;
            }
            take_out(*column, column->quotas.size() - 1, is_inside ? 1 : column->quotas.back().count);
        }
    }
    std::erase_if(columns_, [](const Column& column) { return column.quotas.empty(); });
}

bool ColumnLayout::open_column(std::uint32_t type, Random& random) {
    const auto& bands = space_->bands();
    const Traits& traits = problem().traits[type];
    const bool aligns = random.chance(column_settings.aligns);
    Column column{.width = traits.width, .from = problem().types[type].from, .to = problem().types[type].to};
    for (std::size_t tried = 0, start = random.below(bands.size()); tried < bands.size(); ++tried) {
        column.band = static_cast<std::uint32_t>((start + tried) % bands.size());
        const ColumnSpace::Band& band = bands[column.band];
        double lowest = infinity;
        const auto consider = [&](double y0, double least_y0) {
            column.y0 = y0;
            if (y0 < lowest && is_free(column, nullptr) &&
                space_->length_for(type, band.deck, y0, traits.width) >= traits.length) {
                lowest = y0;
                column.least_y0 = least_y0;
            }
        };
        if (aligns && !band.edges.empty()) {
            const double edge = band.edges[random.below(band.edges.size())];
            consider(edge, edge);
        }
        if (lowest == infinity) {
            consider(band.across.low, band.across.low);
            for (const Column& other : columns_) {
                if (other.band == column.band) {
                    consider(other.y0 + other.width, band.across.low);
                }
            }
        }
        if (lowest < infinity) {
            column.y0 = lowest;
            column.length = space_->length_for(type, band.deck, lowest, traits.width);
            change(column, type, 1);
            columns_.push_back(std::move(column));
            return true;
        }
    }
    return false;
}

/// Into the narrowest column that has room, and of those the fullest; or into a new one.
bool ColumnLayout::put_in(std::uint32_t type, Random& random) {
    const Traits& traits = problem().traits[type];
    Column* best = nullptr;
    std::pair least{infinity, infinity};
    double best_length = 0;
    for (Column& column : columns_) {
        const double slack = column.width - traits.width;
        if (slack < -rounding / 2 || slack > least.first + rounding ||
            !share_a_leg(column, problem().types[type])) {
            continue;
        }
        const double length =
            std::min(column.length, space_->length_for(type, deck_of(column), column.y0, column.width));
        const std::uint32_t legs = column.to - column.from;
        change(column, type, 1);
        const std::pair waste{slack, spare_length(column, length)};
        if (waste.second >= 0 && waste < least &&
            (column.to - column.from == legs || is_free(column, &column)) &&
            !random.chance(column_settings.overlooks)) {
            best = &column;
            least = waste;
            best_length = length;
        }
        change(column, type, -1);
    }
    if ((best == nullptr || (least.first > rounding && random.chance(column_settings.opens_own))) &&
        open_column(type, random)) {
        return true;
    }
    if (best != nullptr) {
        change(*best, type, 1);
        best->length = best_length;
    }
    return best != nullptr;
}

/// Long trips, wide vehicles, long ones and those of high worth go first; by how much is drawn for each step.
void ColumnLayout::refill(Random& random) {
    const Problem& all = problem();
    const std::array pull{random.uniform(-0.3, 1), random.uniform(-0.5, 3), random.uniform(-0.2, 0.6),
                          random.uniform(0, 1)};
    const double noise = random.log_uniform(0.02, 1);
    std::array<double, most_ports> by_port{};
    std::ranges::generate(std::span(by_port).first(all.legs() + 1), [&] { return random.uniform(0, 0.5); });
    turns_.clear();
    for (const std::uint32_t type : space_->types()) {
        const Traits& traits = all.traits[type];
        const VehicleType& one = all.types[type];
        const double merit =
            pull[0] * (one.to - one.from) + pull[1] * traits.width / all.mean_width +
            pull[2] * traits.length / all.mean_length +
            pull[3] * traits.worth / (all.worth_per_area * one.bay_area() * (one.to - one.from)) +
            by_port[one.from] + by_port[one.to];
        for (std::uint32_t copy = 0; copy < left_[type]; ++copy) {
            turns_.emplace_back(-merit - noise * random.uniform(), type);
        }
    }
    std::ranges::sort(turns_);
    std::vector<std::uint8_t> is_full(left_.size());
    for (const auto& [turn, type] : turns_) {
        is_full[type] = is_full[type] != 0 || !put_in(type, random) ? 1 : 0;
        left_[type] -= is_full[type] != 0 ? 0 : 1;
    }
}

void ColumnLayout::vary(Random& random) {
    if (!columns_.empty()) {
        ruin(random);
        close_up();
    }
    if (!space_->bands().empty()) {
        refill(random);
    }
}

double ColumnLayout::excess_list() const {
    const Problem& all = problem();
    if (!all.cargo_table || all.ship.chooses_ballast) {
        return 0;
    }
    double excess = 0;
    // At each port, what stays on board there; and what leaves it.
    for (std::uint32_t leg = all.first_port; leg < all.legs(); ++leg) {
        for (std::uint32_t last_port = all.first_port; last_port <= leg; ++last_port) {
            double moment = 0;
            for (const Column& column : columns_) {
                for (const auto& [type, count] : column.quotas) {
                    const VehicleType& one = all.types[type];
                    moment -= one.from <= last_port && one.to > leg
                                  ? count * one.mass * (column.y0 + one.bay_width / 2)
                                  : 0;
                }
            }
            excess += std::max(
                0.0, std::abs(all.cargo_table->share_of_list(moment)) -
                         std::max(column_settings.free_list, std::abs(all.cargo_table->share_of_list(0))));
        }
    }
    return excess;
}

double ColumnLayout::cost() const {
    const Problem& all = problem();
    double cost = 0;
    for (const std::uint32_t type : space_->types()) {
        cost += left_[type] * all.traits[type].worth;
    }
    for (const Column& column : columns_) {
        double used = 0;
        for (const auto& [type, count] : column.quotas) {
            used += count * all.types[type].bay_area() * (all.types[type].to - all.types[type].from);
        }
        cost -= column_settings.fullness * all.worth_per_area * used * used /
                (column.width * column.length * (column.to - column.from));
    }
    return cost + 10 * all.worth_per_area * all.mean_length * all.mean_width * excess_list();
}

bool ColumnLayout::is_perfect() const {
    return std::ranges::all_of(left_, [](std::uint32_t count) { return count == 0; }) && excess_list() == 0;
}

void ColumnLayout::write_to(VoyagePlan& plans) const {
    const Problem& all = problem();
    for (std::uint32_t port = all.first_port; port < all.legs(); ++port) {
        auto& [blocks, outside] = plans[port].blocks = {};
        for (const Column& column : columns_) {
            const CarDeck& deck = all.decks[deck_of(column)];
            const Box area =
                deck.to_ship({deck.bounds.x0, column.y0, deck.bounds.x1, column.y0 + column.width});
            for (const Quota& quota : column.quotas) {
                const VehicleType& type = all.types[quota.type];
                if (type.from != port) {
                    continue;
                }
                if (blocks.empty() || blocks.back().deck != deck_of(column) || blocks.back().area != area ||
                    blocks.back().to != type.to) {
                    blocks.push_back({deck_of(column), type.to, area});
                }
                blocks.back().quotas.push_back(quota);
            }
        }
        std::ranges::stable_sort(blocks, {},
                                 [&](const Block& block) { return all.turn_of(block.deck, port, block.to); });
    }
}

}  // namespace deckplan::ferry
