#include "deckplan/conform.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "conform_array.hpp"
#include "conform_scalar.hpp"
#include "deckplan/table_columns.hpp"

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
                auto scalar = conform_scalar(given, field);
                if (!scalar.fault.empty()) {
                    report(place.location, place.subject + " " + scalar.fault);
                }
                result = std::move(scalar.value);
            }
        }
        result.set_location(place.location);
        return result;
    }

    /// Builds a map in the order of `fields` from the values given for them, which may be null.
    Tree entries(const std::vector<const Tree*>& values, const std::vector<Field>& fields, const Place& place,
                 bool report_missing) {
        Tree result = Tree::map();
        for (std::size_t i = 0; i < fields.size(); ++i) {
            const Field& field = fields[i];
            if (values[i] != nullptr && !values[i]->is_null()) {
                result.add(field.name,
                           value(*values[i], field, place.of(*values[i], field.name, in_quotes(field.name))));
            } else if (!field.default_value.is_null()) {
                result.add(field.name,
                           content(field.default_value, field,
                                   {place.path + '/' + field.name, in_quotes(field.name), place.location}));
            } else if (field.required && report_missing) {
                report(place.location, fmt::format("{} needs {}", place.subject, in_quotes(field.name)));
            }
        }
        return result;
    }

    Tree map(const Tree& given, const std::vector<Field>& fields, const Place& place,
             const std::string& noun) {
        std::vector<std::string> names(fields.size());
        std::transform(fields.begin(), fields.end(), names.begin(),
                       [](const Field& field) { return field.name; });
        std::vector<const Tree*> values(fields.size());
        bool misspelt = false;
        for (std::size_t i = 0; i < given.keys().size(); ++i) {
            const std::string& key = given.keys()[i];
            const Tree& child = given.children()[i];
            if (const auto known = std::find(names.begin(), names.end(), key); known != names.end()) {
                values[static_cast<std::size_t>(known - names.begin())] = &child;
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
        return entries(values, fields, place, !misspelt);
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
        Tree rows = Tree::list();
        for (std::size_t i = 0; i < given.children().size(); ++i) {
            const Tree& given_row = given.children()[i];
            const Place inner = place.of(given_row, std::to_string(i), "this row of " + place.subject);
            rows.append(given_row.kind() == Kind::map
                            ? row(given_row, field, columns, inner)
                            : must_be(given_row, inner, "a map of columns to values"));
        }
        return rows;
    }

    Tree row(const Tree& given, const Field& field, const TableColumns& columns, const Place& place) {
        std::vector<const Tree*> cells(field.fields.size());
        for (std::size_t k = 0; k < given.keys().size(); ++k) {
            const auto match = columns.by_heading.find(given.keys()[k]);
            const Tree& cell = given.children()[k];
            if (match == columns.by_heading.end() || match->second == nullptr || cell.is_null()) {
                continue;
            }
            const Tree*& slot = cells[static_cast<std::size_t>(match->second - field.fields.data())];
            if (slot != nullptr) {
                report(place.location, fmt::format("{} gives {} twice, the second time as {}", place.subject,
                                                   in_quotes(match->second->name), in_quotes(match->first)));
            }
            slot = &cell;
        }
        // A fault in the headings would otherwise be repeated for every row.
        Tree result = entries(cells, field.fields, place, columns.problems.empty());
        result.set_location(place.location);
        return result;
    }

    const ConformOptions& options_;
    Conformed result_;
    std::size_t unreported_ = 0;
};

}  // namespace

Conformed conform(const Tree& given, const std::vector<Field>& fields, const ConformOptions& options) {
    return Conformer(options).run(given, fields);
}

}  // namespace deckplan
