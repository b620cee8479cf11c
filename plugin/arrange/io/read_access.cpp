#include "arrange/io/read_access.hpp"

#include <fmt/format.h>

#include <set>

#include "arrange/access/ways.hpp"
#include "deckplan/text.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {
namespace {

using namespace schema;

constexpr std::array side_choices{"front", "back", "left", "right", "any", "none"};

Field side_field(std::string name, std::string doc) {
    Field field = text_field(std::move(name), std::move(doc));
    field.choices.assign(side_choices.begin(), side_choices.end());
    return field;
}

std::shared_ptr<const NamedWalls> read_named_walls(const Tree& cell, const ship::Ship& ship) {
    const auto names = split_names(cell.text());
    auto walls = std::make_shared<NamedWalls>();
    std::set<std::string> known;
    for (const ship::Deck& deck : ship.decks) {
        std::vector<geometry::Ring> rings;
        for (const ship::KeepOut& one : deck.keep_outs) {
            if (one.is_solid()) {
                known.insert(one.name);
            }
            if (one.is_solid() && std::ranges::count(names, one.name) > 0) {
                std::ranges::copy(one.region.rings(), std::back_inserter(rings));
            }
        }
        // A wall that is just outside the deck's edge still serves.
        const geometry::Box near = deck.outline.bounds().grown(usual_wall_allowance);
        walls->on_deck.emplace_back(geometry::intersection(rings, std::vector(1, geometry::ring_of(near))));
    }
    for (const std::string& name : names.empty() ? std::vector{cell.text()} : names) {
        if (!known.contains(name)) {
            refuse_name(name, "wall, bulkhead or keep-out", {known.begin(), known.end()}, cell.location());
        }
        walls->words += (walls->words.empty() ? "" : " or ") + in_quotes(name);
    }
    return walls;
}

}  // namespace

Field access_field() {
    return {.name = "access",
            .type = Field::Type::map,
            .doc = "A person must be able to walk to every item, from an entrance of its deck.",
            .fields = {required(number_field("width", "Of the way.", 0.2, 20, "m")),
                       size_field("max_distance", "The longest walk from an item to the nearest entrance."),
                       with_default(
                           whole_field(
                               "escapes",
                               "With 2, each item still has a way out if any one entrance is blocked.", 1, 2),
                           1)}};
}

void read_access(const Tree& tree, const Preparation& preparation, Problem& problem) {
    const Access access{tree["width"].number(), number_or(tree, "max_distance", geometry::infinity),
                        tree["escapes"].integer() == 2};
    problem.require_access(access, preparation);
    std::vector<InputProblem> faults;
    for (std::uint32_t index = 0; index < problem.ship.decks.size(); ++index) {
        const ship::Deck& deck = problem.ship.decks[index];
        bool is_needed = false;
        for (const Item& item : problem.items) {
            is_needed |= item.access != Side::none &&
                         (item.fixed && item.present ? item.present->deck == index
                                                     : ship::lists_deck(item.allowed_decks, index));
        }
        if (is_needed && std::ssize(deck.entrances) < tree["escapes"].integer()) {
            faults.push_back(
                {deck.location,
                 fmt::format(
                     R"(deck {} has {}, but "access" {}; add to its "entrances", as in [{{x: 2, y: 0}}])",
                     in_quotes(deck.name), deck.entrances.empty() ? "no entrance" : "one entrance",
                     access.two_escapes ? "asks for two escapes" : "is asked for")});
        }
        const Ways empty(problem, {}, index);
        for (std::size_t k = 0; k < deck.entrances.size(); ++k) {
            if (!empty.joins(k, k)) {
                faults.push_back(
                    {deck.entrances[k].location,
                     fmt::format("nobody can stand within {:g} m of {}; it is off deck {}, or in a keep-out "
                                 "or a narrow place",
                                 access.width, in_quotes(deck.entrances[k].name), in_quotes(deck.name))});
            }
        }
    }
    if (!faults.empty()) {
        throw BadInput(std::move(faults));
    }
}

std::vector<Field> placement_columns() {
    Field pattern = text_field(
        "pattern", "For a row with a `count`: side by side, end to end, or in pairs about the centreline.");
    pattern.choices.assign(pattern_names.begin(), pattern_names.end());
    return {
        side_field("access", "With `access`, the side that a person must get to. By default, any."),
        side_field("at_edge", "The side that must be at the deck's edge."),
        side_field("at_wall", "The side that must be at that edge, a wall or a keep-out."),
        text_field("wall_name",
                   "Names of the only walls, bulkheads or keep-outs that serve `at_wall`, split by `|`."),
        distance_field("max_wall_gap",
                       "How far from that edge or wall it may be. By default, its `clearance` and 0.3 m."),
        pattern};
}

void read_placement(const Tree& row, const ship::Ship& ship, WallsByName& known_walls, Item& item) {
    for (const auto& [column, side] :
         {std::pair("access", &item.access), {"at_edge", &item.at_edge}, {"at_wall", &item.at_wall}}) {
        *side = row.find(column) != nullptr ? chosen<Side>(row[column], side_choices) : *side;
    }
    if (const Tree* names = row.find("wall_name")) {
        if (row.find("at_wall") != nullptr && item.at_wall == Side::none) {
            throw BadInput(names->location(), R"(this row has a "wall_name", but its "at_wall" is "none")");
        }
        item.at_wall = std::min(item.at_wall, Side::any);
        auto& walls = known_walls[names->text()];
        item.walls = walls = walls ? walls : read_named_walls(*names, ship);
    }
    if (const Tree* gap = row.find("max_wall_gap")) {
        if (gap->number() < item.clearance || !item.hugs_boundary()) {
            throw BadInput(
                gap->location(),
                item.hugs_boundary()
                    ? fmt::format(
                          R"("max_wall_gap" is {:g} m, but the item keeps a "clearance" of {:g} m from walls too)",
                          gap->number(), item.clearance)
                    : R"("max_wall_gap" needs "at_wall" or "at_edge")");
        }
        item.max_wall_gap = gap->number();
    }
    item.pattern =
        row.find("pattern") != nullptr ? chosen<PatternKind>(row["pattern"], pattern_names) : item.pattern;
}

}  // namespace deckplan::arrange
