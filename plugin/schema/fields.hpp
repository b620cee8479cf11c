// Kinds of field that ships and their cargo share, with the ranges within which the geometry is exact.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "deckplan/description.hpp"
#include "geometry/collision/region.hpp"

namespace deckplan::schema {

Field required(Field field);
Field with_default(Field field, Tree value);
/// The list, table or points, with a limit on its entries.
Field at_most(std::size_t entries, Field field);
/// The table, with the user's own columns carried through.
Field keeping_others(Field table);
/// The column with other names.
Field also(Field field, std::vector<std::string> aliases);

Field text_field(std::string name, std::string doc);
/// One of `names`; by default the first.
Field choice_field(std::string name, std::string doc, std::span<const char* const> names);
Field whole_field(std::string name, std::string doc, double minimum, double maximum);
Field number_field(std::string name, std::string doc, double minimum, double maximum, std::string unit = "");
/// A position along an axis, in metres.
Field coordinate_field(std::string name, std::string doc);
/// A length of a millimetre or more.
Field size_field(std::string name, std::string doc);
/// A length that may be zero.
Field distance_field(std::string name, std::string doc);
Field mass_field(std::string doc);
/// The other names of a column "count".
std::vector<std::string> count_aliases();
Field outline_field(std::string doc);
/// A list of maps with the keys `fields`.
Field list_of_maps(std::string name, std::string doc, std::vector<Field> fields);

Field table_field(std::string name, std::string doc, std::vector<Field> columns);

/// The enumerator that a `choice_field` names, where `names` are in the enumeration's order.
template <class Enum>
Enum chosen(const Tree& value, std::span<const char* const> names) {
    return static_cast<Enum>(std::ranges::find(names, value.text()) - names.begin());
}

double number_or(const Tree& map, std::string_view key, double otherwise);

/// The names in `Main | Upper`.
std::vector<std::string> split_names(const std::string& text);

[[noreturn]] void refuse_name(const std::string& name, std::string_view noun,
                              const std::vector<std::string>& known, const Location& where);

/// The index of the thing that has the name. `noun` is what to call it if there is none.
template <class Things>
std::uint32_t index_of_name(const Things& things, const std::string& name, std::string_view noun,
                            const Location& where) {
    std::vector<std::string> known;
    for (const auto& thing : things) {
        if (thing.name == name) {
            return static_cast<std::uint32_t>(known.size());
        }
        known.push_back(thing.name);
    }
    refuse_name(name, noun, known, where);
}

/// The "name" of a map, which none of `others` may have. `plural` is what to call them.
template <class Things>
const std::string& new_name(const Tree& tree, const Things& others, const char* plural) {
    const Tree& name = tree["name"];
    if (name.text().empty()) {
        throw BadInput(name.location(), R"("name" is empty)");
    }
    if (std::ranges::count(others, name.text(), &Things::value_type::name) > 0) {
        throw BadInput(name.location(), fmt::format(R"(two {} are named "{}")", plural, name.text()));
    }
    return name.text();
}

/// The indices of the decks that a cell names, as in `Main | Upper`.
template <class Decks>
std::vector<std::uint32_t> read_deck_names(const Tree& cell, const Decks& decks) {
    std::vector<std::uint32_t> indices;
    for (const std::string& name : split_names(cell.text())) {
        indices.push_back(index_of_name(decks, name, "deck", cell.location()));
    }
    return indices;
}

/// A list of [x, y], from a cell that holds one, or text such as `0 0 | 2 0 | 0 1`. Throws BadInput.
Tree points_in(const Tree& cell);

std::vector<geometry::Point> read_points(const Tree& points);

/// Refuses an outline that crosses itself or has no area. `owner` is as in `deck "Main"`.
geometry::Region read_outline(const Tree& outline, const std::string& owner);

}  // namespace deckplan::schema
