#include "arrange/io/earlier_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "arrange/io/layout_trees.hpp"
#include "schema/earlier_stage.hpp"

namespace deckplan::arrange {
namespace {

bool has_arrangements(const Tree& stage) {
    const Tree* front = stage.find("front");
    const Tree* decks = front != nullptr ? front->find("deck") : nullptr;
    return decks != nullptr && decks->kind() == Tree::Kind::array && !decks->array().numbers().empty() &&
           stage.find("items") != nullptr && stage.find("decks") != nullptr;
}

/// For each of `things`, the row of `earlier` that has its name. "Pump" has become "Pump #1" if there are
/// more now, and things of one name are matched in order.
template <class Things>
std::vector<std::optional<std::size_t>> match(const Things& things, std::span<const Tree> earlier) {
    const auto key = [](const std::string& name) {
        return name.ends_with(" #1") ? name.substr(0, name.size() - 3) : name;
    };
    std::multimap<std::string, std::size_t> rows;
    for (std::size_t row = 0; row < earlier.size(); ++row) {
        rows.emplace(key(earlier[row]["name"].text()), row);
    }
    std::vector<std::optional<std::size_t>> matches(things.size());
    for (std::size_t k = 0; k < things.size(); ++k) {
        if (const auto [first, end] = rows.equal_range(key(things[k].name)); first != end) {
            matches[k] = first->second;
            rows.erase(first);
        }
    }
    return matches;
}

}  // namespace

Field start_field() {
    Field field =
        schema::earlier_stage_field("Earlier designs to start from. Items and decks are matched by name.",
                                    "Whose front to take. By default, the last that has one.");
    field.fields.push_back({.name = "design",
                            .type = Field::Type::integer,
                            .doc = "Take only this design of the front, as where the items stand now.",
                            .minimum = 0});
    return field;
}

std::vector<PartialLayout> earlier_partial_layouts(const Tree& start, const Problem& problem) {
    const Tree& stage = schema::earlier_stage(start, "a front of arrangements", has_arrangements);
    const auto earlier_items = stage["items"].children();
    const auto earlier_decks = stage["decks"].children();
    auto layouts = read_layouts(stage["front"], earlier_items.size(), earlier_decks.size());
    if (const Tree* design = start.find("design")) {
        if (design->integer() >= std::ssize(layouts)) {
            throw BadInput(design->location(),
                           fmt::format(R"("design" is {}; that front has designs 0 to {})", design->integer(),
                                       layouts.size() - 1));
        }
        layouts = {layouts[static_cast<std::size_t>(design->integer())]};
    }
    const auto items = match(problem.items, earlier_items);
    const auto decks = match(problem.ship.decks, earlier_decks);
    const geometry::Point middle = problem.ship.deck_bounds().centre();

    std::vector<PartialLayout> partial_layouts;
    for (const Layout& layout : layouts) {
        PartialLayout& partial = partial_layouts.emplace_back();
        for (std::uint32_t i = 0; i < items.size(); ++i) {
            const auto& row = items[i];
            Placement at = row ? layout[*row] : Placement{middle.x, middle.y};
            const auto deck =
                row ? std::ranges::find(decks, std::optional<std::size_t>(at.deck)) : decks.end();
            at.deck = deck != decks.end() ? static_cast<std::uint32_t>(deck - decks.begin()) : 0;
            // An item may have had other angles, or another shape.
            const Item& item = problem.items[i];
            const bool may_stay =
                item.any_angle ||
                (item.angles.empty() ? geometry::is_right_angle(at.rotation) : item.lists(at.rotation));
            at.rotation = may_stay ? at.rotation : item.rotation_for(false);
            partial.layout.push_back(at);
            if (deck == decks.end()) {
                partial.left_out.push_back(i);
            }
        }
        if (partial.left_out.size() == items.size()) {
            throw BadInput(
                start.location(),
                "the earlier results place none of these items on these decks; both are matched by name");
        }
    }
    return partial_layouts;
}

Tree positions_table(const PartialLayout& partial, const Problem& problem) {
    Tree table = Tree::list();
    for (std::uint32_t i = 0; i < partial.layout.size(); ++i) {
        if (const Placement& at = partial.layout[i]; !std::ranges::binary_search(partial.left_out, i)) {
            table.append(Tree::map({{"name", problem.items[i].name},
                                    {"deck", problem.ship.decks[at.deck].name},
                                    {"x", at.x},
                                    {"y", at.y},
                                    {"rotation", at.rotation}}));
        }
    }
    return table;
}

}  // namespace deckplan::arrange
