#include "arrange/io/layout_trees.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "arrange/construct/packer.hpp"
#include "arrange/io/read_items.hpp"
#include "deckplan/text.hpp"

namespace deckplan::arrange {
namespace {

template <class Stored, class Value>
Array placement_array(std::span<const Layout* const> designs, std::size_t items, Value Placement::*field,
                      const char* unit) {
    std::vector<Stored> values;
    values.reserve(designs.size() * items);
    for (const Layout* layout : designs) {
        for (const Placement& at : *layout) {
            values.push_back(static_cast<Stored>(at.*field));
        }
    }
    return {std::move(values), {designs.size(), items}, {unit}};
}

/// An array may say what it holds, and then it must be what a layout does.
void require_layout_columns(const Tree& layout) {
    using Names = std::vector<std::string>;
    const Array& array = layout.array();
    if (!array.columns.empty() && array.columns != Names{"x", "y", "rotation", "deck"}) {
        throw BadInput(layout.location(),
                       fmt::format(R"("layout" has the columns {}; they must be x, y, rotation, deck)",
                                   in_quotes(fmt::format("{}", fmt::join(array.columns, ", ")))));
    }
    constexpr std::array units{"m", "m", "degrees", "1"};
    for (std::size_t k = 0; k < array.units.size(); ++k) {
        if (!array.units[k].empty() && array.units[k] != units.at(k)) {
            throw BadInput(layout.location(), fmt::format(R"("layout" is in {} where it must be in "{}")",
                                                          in_quotes(array.units[k]), units.at(k)));
        }
    }
}

/// Of an array, or of a list of lists. A cell that is no number is NaN.
std::vector<double> cells_of(const Tree& layout, std::size_t items) {
    constexpr std::size_t columns = 4;
    if (layout.kind() == Tree::Kind::array &&
        layout.array().shape == std::vector<std::uint64_t>{items, columns}) {
        require_layout_columns(layout);
        return layout.array().numbers();
    }
    const auto rows = layout.children();
    if (layout.kind() != Tree::Kind::list || rows.size() != items ||
        !std::ranges::all_of(rows, [](const Tree& row) {
            return row.kind() == Tree::Kind::list && row.children().size() == columns;
        })) {
        throw BadInput(
            layout.location(),
            fmt::format(R"("layout" must have {} rows, one for each item, of x, y, rotation and deck)",
                        items));
    }
    std::vector<double> cells;
    for (const Tree& row : rows) {
        for (const Tree& cell : row.children()) {
            const bool is_number = cell.kind() == Tree::Kind::number || cell.kind() == Tree::Kind::integer;
            cells.push_back(cell.kind() == Tree::Kind::text ? parse_number(cell.text()).value_or(NAN)
                            : is_number                     ? cell.number()
                                                            : NAN);
        }
    }
    return cells;
}

bool is_plausible(double value) {
    return std::abs(value) < 1e6;
}

Placement placement_of(double x, double y, double rotation, double deck, std::size_t decks,
                       const Location& where) {
    if (deck < 0 || deck >= static_cast<double>(decks) || deck != std::floor(deck)) {
        throw BadInput(where, fmt::format("there is no deck with the index {:g}", deck));
    }
    return {x, y, static_cast<std::uint32_t>(deck), geometry::within_a_turn(rotation)};
}

void check_rotations(Layout& layout, const Problem& problem, const Location& where) {
    for (std::size_t i = 0; i < layout.size(); ++i) {
        layout[i].rotation = read_rotation(layout[i].rotation, problem.items[i], where);
    }
}

}  // namespace

Tree layouts_tree(std::span<const Design> designs, std::size_t items) {
    std::vector<const Layout*> layouts(designs.size());
    std::ranges::transform(designs, layouts.begin(), [](const Design& design) { return &design.layout; });
    return layouts_tree(layouts, items);
}

Tree layouts_tree(std::span<const Layout* const> layouts, std::size_t items) {
    return Tree::map({{"x", placement_array<double>(layouts, items, &Placement::x, "m")},
                      {"y", placement_array<double>(layouts, items, &Placement::y, "m")},
                      {"rotation", placement_array<double>(layouts, items, &Placement::rotation, "degrees")},
                      {"deck", placement_array<std::int32_t>(layouts, items, &Placement::deck, "1")}});
}

std::vector<Layout> read_layouts(const Tree& designs, std::size_t items, std::size_t decks,
                                 std::optional<std::size_t> count) {
    const auto& first = designs["x"].array().shape;
    const std::vector<std::uint64_t> shape{count.value_or(first.empty() ? 0 : first[0]), items};
    const auto column = [&](const char* name) {
        const Array& array = designs[name].array();
        auto values = array.numbers();
        if (array.shape != shape || shape[0] == 0 || !std::ranges::all_of(values, is_plausible)) {
            throw BadInput(
                designs[name].location(),
                fmt::format(
                    R"(the given "{}" is [{}]; it must be finite numbers for one design or more, as [{}designs, {} items])",
                    name, fmt::join(array.shape, ", "), count ? fmt::format("{} ", *count) : "", items));
        }
        return values;
    };
    const auto x = column("x");
    const auto y = column("y");
    const auto rotation = column("rotation");
    const auto deck = column("deck");

    std::vector<Layout> layouts(shape[0]);
    for (std::size_t k = 0; k < x.size(); ++k) {
        layouts[k / items].push_back(
            placement_of(x[k], y[k], rotation[k], deck[k], decks, designs.location()));
    }
    return layouts;
}

std::vector<Layout> read_layouts(const Tree& designs, const Problem& problem,
                                 std::optional<std::size_t> count) {
    auto layouts = read_layouts(designs, problem.items.size(), problem.ship.decks.size(), count);
    for (Layout& layout : layouts) {
        check_rotations(layout, problem, designs.location());
    }
    return layouts;
}

std::vector<Layout> read_layouts_by_deck_name(const Tree& designs, std::span<const Tree> earlier_decks,
                                              const Problem& problem) {
    const auto& decks = problem.ship.decks;
    const auto is_earlier = [&](const ship::Deck& deck) {
        return std::ranges::any_of(earlier_decks,
                                   [&](const Tree& row) { return row["name"].text() == deck.name; });
    };
    auto layouts = read_layouts(designs, problem.items.size(), earlier_decks.size());
    for (Layout& layout : layouts) {
        for (Placement& at : layout) {
            const std::string& name = earlier_decks[at.deck]["name"].text();
            if (const auto same = std::ranges::find(decks, name, &ship::Deck::name); same != decks.end()) {
                at.deck = static_cast<std::uint32_t>(same - decks.begin());
            } else if (decks.size() != earlier_decks.size() || is_earlier(decks[at.deck])) {
                throw BadInput(designs.location(),
                               fmt::format("the earlier designs have items on deck {}, which this ship lacks",
                                           in_quotes(name)));
            }
        }
        check_rotations(layout, problem, designs.location());
    }
    return layouts;
}

Layout read_layout(const Tree& rows, const Problem& problem) {
    const auto cells = cells_of(rows, problem.items.size());
    Layout layout;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const auto row = std::span(cells).subspan(4 * i, 4);
        if (!std::ranges::all_of(row, is_plausible)) {
            throw BadInput(rows.location(), fmt::format("row {}, for {}, must hold numbers below 1e6", i,
                                                        in_quotes(problem.items[i].name)));
        }
        layout.push_back(
            placement_of(row[0], row[1], row[2], row[3], problem.ship.decks.size(), rows.location()));
    }
    check_rotations(layout, problem, rows.location());
    return layout;
}

Layout layout_as_stated(const Problem& problem) {
    std::vector<InputProblem> unplaced;
    for (const Item& item : problem.items) {
        if (!item.present && unplaced.size() < 20) {
            unplaced.push_back(
                {item.location, fmt::format(R"("{}" needs "deck", "x" and "y" to be evaluated)", item.name)});
        }
    }
    if (!unplaced.empty()) {
        throw BadInput(std::move(unplaced));
    }
    return present_layout(problem);
}

}  // namespace deckplan::arrange
