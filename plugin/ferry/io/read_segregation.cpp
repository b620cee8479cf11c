#include "ferry/io/read_segregation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "deckplan/text.hpp"
#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::ferry {
namespace {

constexpr std::size_t most_classes = 100;
constexpr std::array direction_names{"fore_aft", "athwart"};
constexpr std::array spacing_columns{"closed_closed_on_deck", "closed_closed_under_deck",
                                     "closed_open_on_deck",   "closed_open_under_deck",
                                     "open_open_on_deck",     "open_open_under_deck"};

std::string text_in(const Tree& cell) {
    return cell.kind() == Tree::Kind::text ? std::string(trimmed(cell.text())) : in_words(cell);
}

int read_level(const Tree& cell) {
    const std::string text = lower_case(text_in(cell));
    if (text == "x" || text == "*") {
        return text == "x" ? 0 : Segregation::undecided;
    }
    const auto level = parse_integer(text);
    if (!level || *level < 0 || *level > Segregation::levels) {
        throw BadInput(
            cell.location(),
            fmt::format("a level of segregation is {}; it must be X, 1 to 4, or *", in_words(cell)));
    }
    return static_cast<int>(*level);
}

void read_classes(const Tree& table, Segregation& segregation) {
    const auto rows = table.children();
    if (table.kind() != Tree::Kind::list || rows.empty() || rows.size() > most_classes) {
        throw BadInput(table.location(),
                       fmt::format(R"("classes" must be a table of 1 to {} rows)", most_classes));
    }
    auto& classes = segregation.classes = {};
    for (const Tree& row : rows) {
        const auto heading = std::ranges::find(row.keys(), "class", lower_case);
        if (heading == row.keys().end()) {
            throw BadInput(
                row.location(),
                R"(this row has no "class"; that must be the heading of the table's first column)");
        }
        const std::string name = text_in(row[*heading]);
        if (std::ranges::count(classes, name) > 0) {
            throw BadInput(row.location(), fmt::format("class {} has two rows", in_quotes(name)));
        }
        classes.push_back(name);
    }
    segregation.table.clear();
    schema::read_rows(rows, [&](const Tree& row) {
        for (const std::string& heading : row.keys()) {
            if (lower_case(heading) != "class" && std::ranges::count(classes, heading) == 0) {
                throw BadInput(row.location(),
                               fmt::format("class {} has a column, but no row", in_quotes(heading)));
            }
        }
        for (const std::string& name : classes) {
            const Tree* cell = row.find(name);
            if (cell == nullptr || cell->is_null()) {
                throw BadInput(
                    row.location(),
                    fmt::format("this row has no level for class {}; write X for none", in_quotes(name)));
            }
            segregation.table.push_back(read_level(*cell));
        }
    });
}

/// As in `24 + deck` or `48 including two bulkheads`. There is no value if it needs a bulkhead.
std::optional<Spacing> read_spacing(std::span<const std::string> words, const Tree& cell) {
    const auto refuse = [&] {
        throw BadInput(
            cell.location(),
            fmt::format(
                R"({} is no spacing; write it as in "6", "24 + deck", "12 or one bulkhead" or "prohibited")",
                in_quotes(cell.text())));
    };
    Spacing spacing;
    bool needs_bulkhead = false;
    bool has_distance = false;
    for (std::size_t k = 0; k < words.size(); ++k) {
        const auto is_noun = [&](std::size_t at) {
            return at < words.size() && (words[at].starts_with("deck") || words[at].starts_with("bulkhead"));
        };
        const auto number = words[k] == "one" ? 1 : words[k] == "two" ? 2 : parse_number(words[k]);
        if (is_noun(k) || (number >= 1 && number <= 100 && is_noun(k + 1))) {
            k += is_noun(k) ? 0 : 1;
            needs_bulkhead |= words[k].starts_with("bulkhead");
            spacing.decks =
                words[k].starts_with("deck") ? static_cast<int>(number.value_or(1)) : spacing.decks;
        } else if (number >= 0 && !std::exchange(has_distance, true)) {
            spacing.distance = number.value_or(0);
        } else if (words[k] != "m" && words[k] != "and" && words[k] != "including") {
            refuse();
        }
    }
    if (!has_distance && !needs_bulkhead && spacing.decks == 0) {
        refuse();
    }
    return needs_bulkhead ? std::nullopt : std::optional(spacing);
}

std::vector<Spacing> read_spacings(const Tree& cell) {
    std::vector<std::string> words{""};
    for (const char letter : lower_case(cell.text())) {
        letter == ' ' || letter == '+' ? words.emplace_back() : words.back() += letter;
    }
    std::erase(words, "");
    std::vector<Spacing> spacings;
    for (auto first = words.begin(); words != std::vector<std::string>{"prohibited"};) {
        const auto last = std::find(first, words.end(), "or");
        if (const auto spacing = read_spacing({first, last}, cell)) {
            spacings.push_back(*spacing);
        }
        if (last == words.end()) {
            break;
        }
        first = last + 1;
    }
    return spacings;
}

void read_distances(const Tree& table, Segregation& segregation) {
    std::array<int, 2 * std::size_t{Segregation::levels}> seen{};
    schema::read_rows(table.children(), [&](const Tree& row) {
        const auto level = static_cast<std::size_t>(row["level"].integer() - 1);
        const auto direction = schema::chosen<std::size_t>(row["direction"], direction_names);
        if (++seen[2 * level + direction] > 1) {
            throw BadInput(row.location(), fmt::format("level {} has two rows for {}", level + 1,
                                                       direction_names[direction]));
        }
        Segregation::Row& spacings = (direction == 0 ? segregation.fore_and_aft : segregation.athwart)[level];
        std::ranges::transform(spacing_columns, spacings.begin(),
                               [&](const char* column) { return read_spacings(row[column]); });
    });
    if (const auto lacking = static_cast<std::size_t>(std::ranges::find(seen, 0) - seen.begin());
        lacking < seen.size()) {
        throw BadInput(table.location(), fmt::format(R"("distances" has no row for level {} and {})",
                                                     lacking / 2 + 1, direction_names[lacking % 2]));
    }
}

}  // namespace

Field segregation_field() {
    using schema::required;
    std::vector<Field> columns{required(schema::whole_field("level", "From 1 to 4.", 1, Segregation::levels)),
                               {.name = "direction",
                                .type = Field::Type::text,
                                .doc = "Along the ship, or across it.",
                                .required = true,
                                .choices = {direction_names.begin(), direction_names.end()}}};
    for (const char* name : spacing_columns) {
        columns.push_back(required(schema::text_field(
            name, name == spacing_columns[0]
                      ? "For two closed vehicles on an open deck: metres, as in `6`, `24 + deck`, "
                        "`12 or one bulkhead` or `prohibited`."
                      : "Likewise.")));
    }
    return {
        .name = "segregation",
        .type = Field::Type::map,
        .doc =
            "Tables for dangerous goods, in place of those of 49 CFR 176.83. Neither is a substitute for the "
            "IMDG Code.",
        .fields = {
            {.name = "classes",
             .doc =
                 "A table with a column `class`, and a column for each class. Each cell is a level from 1 to "
                 "4, `X` for none, or `*` for classes that may not travel together.",
             .file = true},
            schema::table_field("distances", "What each level asks for.", std::move(columns))}};
}

Segregation read_segregation(const Tree* given) {
    Segregation segregation = united_states_segregation();
    if (const Tree* classes = given != nullptr ? given->find("classes") : nullptr) {
        read_classes(*classes, segregation);
    }
    if (const Tree* distances = given != nullptr ? given->find("distances") : nullptr) {
        read_distances(*distances, segregation);
    }
    return segregation;
}

}  // namespace deckplan::ferry
