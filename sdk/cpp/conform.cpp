#include "deckplan/conform.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "conform_array.hpp"
#include "conform_scalar.hpp"
#include "deckplan/json.hpp"
#include "deckplan/table_columns.hpp"
#include "row_columns.hpp"

namespace deckplan {
namespace {

using Kind = Tree::Kind;
using Type = Field::Type;

constexpr std::size_t max_problems = 50;

/// Where a value stands, and what messages call it.
struct Place {
    std::string path;
    std::string subject;  // as in `"mass"` or `an entry of "objectives"`
    Location location;

    [[nodiscard]] Place of(const Tree& child, const std::string& step, std::string child_subject) const {
        std::string child_path = path.empty() ? step : path + '/' + step;
        Location where = child.location().file ? child.location() : named_location(child_path);
        return {std::move(child_path), std::move(child_subject), std::move(where)};
    }
};

bool is_scalar(const Field& field) {
    return field.type == Type::boolean || field.type == Type::integer || field.type == Type::number ||
           field.type == Type::text;
}

/// What a map is made from. The rows of a table use one in turn, which saves allocating it for each.
struct Entries {
    std::vector<const Tree*> given;  // for each field; null if there is none
    std::vector<std::string_view> keys;
    std::vector<std::pair<std::string, Tree>> own;  // a row's cells in the user's own columns
};

/// The cells of a row that are in none of the table's columns, as text.
void keep_own_cells(const Tree& row, std::span<const Field* const> columns, Entries& entries) {
    entries.own.clear();
    for (std::size_t k = 0; k < columns.size(); ++k) {
        const Tree& cell = row.children()[k];
        if (columns[k] != nullptr || cell.is_null()) {
            continue;
        }
        const std::string& heading = row.keys()[k];
        std::string key = heading.starts_with(own_prefix) ? heading : std::string(own_prefix) + heading;
        while (key != heading && row.find(key) != nullptr) {
            key += " (2)";
        }
        Tree text = cell.kind() == Kind::text ? cell.text() : write_json(cell);
        text.set_location(cell.location());
        entries.own.emplace_back(std::move(key), std::move(text));
    }
}

class Conformer {
  public:
    explicit Conformer(const ConformOptions& options) : options_(options) {}

    Conformed run(const Tree& given, const std::vector<Field>& fields) {
        Place root{options_.path, options_.owner, given.location()};
        if (!root.location.file && !root.path.empty()) {
            root.location = named_location(root.path);
        }
        if (given.is_null() || given.kind() == Kind::map) {
            result_.tree = map(given, fields, root, options_.noun);
            result_.tree.set_location(root.location);
        } else {
            report(root.location, fmt::format("{} takes a map of {}s, not {}", root.subject, options_.noun,
                                              in_words(given)));
        }
        if (unreported_ != 0) {
            result_.problems.push_back({{}, fmt::format("and {} more problems", unreported_)});
        }
        return std::move(result_);
    }

  private:
    void report(const Location& location, std::string text) {
        if (result_.problems.size() < max_problems) {
            result_.problems.push_back({location, std::move(text)});
        } else {
            ++unreported_;
        }
    }

    Tree must_be(const Tree& given, const Place& place, const std::string& wanted) {
        report(place.location,
               fmt::format("{} is {}; it must be {}", place.subject, in_words(given), wanted));
        return {};
    }

    Tree value(const Tree& given, const Field& field, const Place& place) {
        const bool has_options =
            given.find("file") != nullptr && std::ranges::count(field.fields, "file", &Field::name) == 0;
        if (!field.file || (given.kind() != Kind::text && !has_options)) {
            return content(given, field, place);
        }
        if (!options_.load_file) {
            const bool may_be_content = field.type == Type::text || field.type == Type::any;
            return may_be_content ? content(given, field, place)
                                  : must_be(given, place, "the file's content, since a stage opens no file");
        }
        try {
            const Tree loaded = options_.load_file(given, field);
            return content(
                loaded, field,
                {place.path, place.subject, loaded.location().file ? loaded.location() : place.location});
        } catch (const BadInput& error) {
            for (const auto& problem : error.problems()) {
                report(problem.location.file ? problem.location : place.location, problem.text);
            }
            return {};
        }
    }

    Tree content(const Tree& given, const Field& field, const Place& place) {
        Tree result;
        switch (field.type) {
            case Type::any:
                result = given;
                break;
            case Type::map:
                result = given.kind() == Kind::map
                             ? map(given, field.fields, place, "key")
                             : must_be(given, place, field.file ? "a map, or the path of a file" : "a map");
                break;
            case Type::list:
            case Type::points:
            case Type::table:
                result =
                    given.kind() == Kind::array ? array(given, field, place) : sequence(given, field, place);
                break;
            default: {
                auto scalar = conform_scalar(given, field, converter_);
                if (!scalar.fault.empty()) {
                    report(place.location, place.subject + " " + scalar.fault);
                }
                result = std::move(scalar.value);
            }
        }
        result.set_location(place.location);
        return result;
    }

    /// The value of one key of a map. Most are sound scalars, which need no place of their own for messages.
    Tree entry(const Tree& given, const Field& field, const Place& owner) {
        if (is_scalar(field) && !field.file && given.location().file) {
            if (auto scalar = conform_scalar(given, field, converter_); scalar.fault.empty()) {
                scalar.value.set_location(given.location());
                return std::move(scalar.value);
            }
        }
        return value(given, field, owner.of(given, field.name, in_quotes(field.name)));
    }

    Tree default_entry(const Field& field, const Place& owner) {
        if (is_conformed_scalar(field.default_value, field)) {
            Tree result = field.default_value;
            result.set_location(owner.location);
            return result;
        }
        return content(field.default_value, field,
                       {owner.path + '/' + field.name, in_quotes(field.name), owner.location});
    }

    /// Builds a map in the order of `fields`. It shares its keys with `above` if they are the same.
    Tree build(Entries& entries, const std::vector<Field>& fields, const Place& place, bool report_missing,
               const Tree& above) {
        const auto is_given = [&](std::size_t i) {
            return entries.given[i] != nullptr && !entries.given[i]->is_null();
        };
        entries.keys.clear();
        for (std::size_t i = 0; i < fields.size(); ++i) {
            if (is_given(i) || !fields[i].default_value.is_null()) {
                entries.keys.emplace_back(fields[i].name);
            }
        }
        std::vector<Tree> values;
        values.reserve(entries.keys.size());
        for (std::size_t i = 0; i < fields.size(); ++i) {
            const Field& field = fields[i];
            if (is_given(i)) {
                values.push_back(entry(*entries.given[i], field, place));
            } else if (!field.default_value.is_null()) {
                values.push_back(default_entry(field, place));
            } else if (field.required && report_missing) {
                report(place.location, fmt::format("{} needs {}", place.subject, in_quotes(field.name)));
            }
        }
        for (auto& [key, text] : entries.own) {
            entries.keys.emplace_back(key);
            values.push_back(std::move(text));
        }
        return Tree::row(entries.keys, std::move(values), above);
    }

    Tree map(const Tree& given, const std::vector<Field>& fields, const Place& place,
             const std::string& noun) {
        std::vector<std::string> names(fields.size());
        std::transform(fields.begin(), fields.end(), names.begin(),
                       [](const Field& field) { return field.name; });
        Entries entries{std::vector<const Tree*>(fields.size())};
        bool misspelt = false;
        for (std::size_t i = 0; i < given.keys().size(); ++i) {
            const std::string& key = given.keys()[i];
            const Tree& child = given.children()[i];
            if (const auto known = std::find(names.begin(), names.end(), key); known != names.end()) {
                entries.given[static_cast<std::size_t>(known - names.begin())] = &child;
                continue;
            }
            std::string hint = suggestion(key, names);
            misspelt = misspelt || !hint.empty();
            if (hint.empty() && !names.empty()) {
                hint = fmt::format("; it has {}", fmt::join(names, ", "));
            }
            report(place.of(child, key, {}).location,
                   fmt::format("{} has no {} {}{}", place.subject, noun, in_quotes(key), hint));
        }
        // A misspelt key is most likely the missing one, and one message is enough.
        return build(entries, fields, place, !misspelt, Tree());
    }

    Tree array(const Tree& given, const Field& field, const Place& place) {
        if (const std::string fault = unit_fault(given.array(), field); !fault.empty()) {
            report(place.location, place.subject + " " + fault);
            return {};
        }
        const Tree list = as_list(given.array(), field.type == Type::table);
        return sequence(list.is_null() ? given : list, field, place);
    }

    Tree sequence(const Tree& given, const Field& field, const Place& place) {
        if (given.kind() != Kind::list) {
            const std::string wanted = field.type == Type::table ? "a list of rows"
                                       : field.type == Type::points
                                           ? "a list of pairs, such as [[0, 6.5], [15, 8]]"
                                           : "a list, in [ ]";
            return must_be(given, place, wanted + (field.file ? ", or the path of a file" : ""));
        }
        if (field.maximum && static_cast<double>(given.children().size()) > *field.maximum) {
            report(place.location, fmt::format("{} has {} entries; the limit is {}", place.subject,
                                               given.children().size(), *field.maximum));
            return {};
        }
        if (field.type == Type::table) {
            return table(given, field, place);
        }
        const std::string subject =
            (field.type == Type::points ? "a point of " : "an entry of ") + place.subject;
        Tree result = Tree::list();
        for (std::size_t i = 0; i < given.children().size(); ++i) {
            const Tree& element = given.children()[i];
            const Place inner = place.of(element, std::to_string(i), subject);
            if (field.type == Type::points) {
                result.append(point(element, field, inner));
            } else {
                result.append(field.fields.empty() ? element : value(element, field.fields[0], inner));
            }
        }
        return result;
    }

    Tree point(const Tree& given, const Field& field, const Place& place) {
        if (given.kind() != Kind::list || given.children().size() != 2) {
            report(place.location, place.subject + " must be two numbers, such as [15, 8.5]");
            return {};
        }
        const Field coordinate{.type = Type::number, .unit = field.unit};
        Tree result = Tree::list();
        for (const auto& number : given.children()) {
            result.append(content(number, coordinate,
                                  {place.path, "a coordinate of " + place.subject, place.location}));
        }
        result.set_location(place.location);
        return result;
    }

    Tree table(const Tree& given, const Field& field, const Place& place) {
        TableColumns columns = match_columns(given, field, place.location);
        result_.warnings.insert(result_.warnings.end(), columns.warnings.begin(), columns.warnings.end());
        for (auto& problem : columns.problems) {
            report(problem.location, std::move(problem.text));
        }
        RowColumns row_columns(field, columns);
        const auto given_rows = given.children();
        // A table is conformed again by each stage that takes it, and can then be shared.
        if (std::ranges::all_of(given_rows, [&](const Tree& one) { return row_columns.is_conformed(one); })) {
            return given;
        }
        std::vector<Tree> rows;
        rows.reserve(given_rows.size());
        const Tree none;
        const std::string stem = place.path.empty() ? "" : place.path + '/';
        Place inner{{}, "this row of " + place.subject, {}};
        Entries entries;
        for (const Tree& row : given_rows) {
            inner.path.assign(stem).append(std::to_string(rows.size()));
            inner.location = row.location().file ? row.location() : named_location(inner.path);
            if (row.kind() != Kind::map) {
                rows.push_back(must_be(row, inner, "a map of columns to values"));
                continue;
            }
            sort_cells(row, row_columns.of(row), field, inner, entries.given);
            if (field.keeps_others) {
                keep_own_cells(row, row_columns.of(row), entries);
            }
            // A fault in the headings would otherwise be repeated for every row.
            rows.push_back(build(entries, field.fields, inner, columns.problems.empty(),
                                 rows.empty() ? none : rows.back()));
            rows.back().set_location(inner.location);
        }
        return Tree::shared_list(std::move(rows));
    }

    /// Puts the cells of a row in the order of the table's columns.
    void sort_cells(const Tree& row, std::span<const Field* const> columns, const Field& table,
                    const Place& place, std::vector<const Tree*>& cells) {
        cells.assign(table.fields.size(), nullptr);
        for (std::size_t k = 0; k < columns.size(); ++k) {
            const Tree& cell = row.children()[k];
            if (columns[k] == nullptr || cell.is_null()) {
                continue;
            }
            const Tree*& slot = cells[static_cast<std::size_t>(columns[k] - table.fields.data())];
            if (slot != nullptr) {
                report(place.location, fmt::format("{} gives {} twice, the second time as {}", place.subject,
                                                   in_quotes(columns[k]->name), in_quotes(row.keys()[k])));
            }
            slot = &cell;
        }
    }

    const ConformOptions& options_;
    UnitConverter converter_;
    Conformed result_;
    std::size_t unreported_ = 0;
};

}  // namespace

Conformed conform(const Tree& given, const std::vector<Field>& fields, const ConformOptions& options) {
    return Conformer(options).run(given, fields);
}

}  // namespace deckplan
