#include "ferry/model/segregation.hpp"

#include <algorithm>
#include <string_view>

#include "deckplan/text.hpp"

namespace deckplan::ferry {
namespace {

double least_distance(std::span<const Spacing> spacings, int decks) {
    double least = geometry::infinity;
    for (const Spacing& spacing : spacings) {
        least = spacing.decks <= decks ? std::min(least, spacing.distance) : least;
    }
    return least;
}

}  // namespace

DeckPair::DeckPair(const ship::Ship& ship, std::uint32_t one, std::uint32_t other)
    : is_open{ship.decks[one].is_open, ship.decks[other].is_open} {
    const ship::Deck& lower = ship.decks[ship.decks[one].z < ship.decks[other].z ? one : other];
    const double top = std::max(ship.decks[one].z, ship.decks[other].z);
    for (const ship::Deck& deck : ship.decks) {
        if (lower.z < deck.z && deck.z <= top && !deck.hoisted_z) {
            const geometry::Region bare(geometry::difference(lower.outline.rings(), deck.outline.rings()));
            decks_between += bare.area() < 0.01 * lower.outline.area() ? 1 : 0;
        }
    }
}

std::optional<std::uint32_t> Segregation::row_of(std::string name) const {
    if (name.size() >= 3 && name[1] == ',') {  // a decimal comma
        name[1] = '.';
    }
    if (name.size() == 4 && name.starts_with("1.") && name[3] >= 'A' && name[3] <= 'S') {
        name.pop_back();
    }
    if (name.ends_with(".0")) {  // as a column of numbers is often saved
        name.resize(name.size() - 2);
    }
    for (std::uint32_t row = 0; row < classes.size(); ++row) {
        for (std::string_view rest = classes[row]; !rest.empty();) {
            const std::size_t end = std::min(rest.find_first_of("/,|"), rest.size());
            if (trimmed(rest.substr(0, end)) == name) {
                return row;
            }
            rest.remove_prefix(std::min(end + 1, rest.size()));
        }
    }
    return std::nullopt;
}

int Segregation::level(const DangerousLoad& one, const DangerousLoad& other) const {
    int highest = 0;
    for (const std::size_t row : one.classes) {
        for (const std::size_t column : other.classes) {
            highest = std::max(
                {highest, table[row * classes.size() + column], table[column * classes.size() + row]});
        }
    }
    return highest;
}

std::optional<geometry::Point> Segregation::distances(const DangerousLoad& one, const DangerousLoad& other,
                                                      const DeckPair& decks) const {
    const int highest = level(one, other);
    if (highest == 0) {
        return std::nullopt;
    }
    if (highest == undecided) {
        return geometry::Point{geometry::infinity, geometry::infinity};
    }
    const auto row = static_cast<std::size_t>(highest - 1);
    geometry::Point apart;
    // With one on deck and one under it, both columns hold.
    for (const bool on_deck : decks.is_open) {
        const std::size_t column = (one.is_open ? 2U : 0U) + (other.is_open ? 2U : 0U) + (on_deck ? 0U : 1U);
        apart = {std::max(apart.x, least_distance(fore_and_aft[row][column], decks.decks_between)),
                 std::max(apart.y, least_distance(athwart[row][column], decks.decks_between))};
    }
    return apart.x > 0 || apart.y > 0 ? std::optional(apart) : std::nullopt;
}

Segregation united_states_segregation() {
    // Each class, with its level against itself and all that stand above it.
    constexpr std::array<std::pair<const char*, std::string_view>, 17> triangle{{
        {"1.1/1.2/1.5", "5"},
        {"1.3", "55"},
        {"1.4/1.6", "555"},
        {"2.1", "4420"},
        {"2.2", "22100"},
        {"2.3", "221000"},
        {"3", "4422120"},
        {"4.1", "43210000"},
        {"4.2", "432212210"},
        {"4.3", "4422002010"},
        {"5.1", "44220021220"},
        {"5.2", "442212222220"},
        {"6.1", "2200000010110"},
        {"6.2", "44442233323310"},
        {"7", "222211222212030"},
        {"8", "4221000111220320"},
        {"9", "00000000000000000"},
    }};
    Segregation us{.table = std::vector<int>(triangle.size() * triangle.size())};
    for (const auto& [name, levels] : triangle) {
        for (std::size_t column = 0; column < levels.size(); ++column) {
            us.table[us.classes.size() * triangle.size() + column] = levels[column] - '0';
        }
        us.classes.emplace_back(name);
    }
    const auto by = [](double distance, int decks = 0) { return std::vector{Spacing{distance, decks}}; };
    const std::vector<Spacing> never;
    const Segregation::Row away_from{by(0), by(0), by(0), by(0), by(3), by(3)};
    us.fore_and_aft = {away_from,
                       {by(6), by(6), by(6), by(6), by(6), by(12)},
                       {by(12), by(24, 1), by(24), by(24, 1), by(36), by(0, 2)},
                       {by(36), by(36, 2), by(36), never, by(48), never}};
    us.athwart = {away_from,
                  {by(3), by(3), by(3), by(6), by(6), by(12)},
                  {by(12), by(24, 1), by(24), by(24, 1), by(36), never},
                  {}};
    return us;
}

}  // namespace deckplan::ferry
