#include "stage_reference.hpp"

#include <fmt/format.h>

#include <map>
#include "deckplan/description.hpp"
#include "terminal.hpp"

namespace deckplan::cli {
namespace {

using Type = Field::Type;

constexpr std::size_t line_width = 100;

/// The keys or columns of a field, or of its entries if it is a list.
std::span<const Field> inner_fields(const Field& field) {
    return field.type == Type::list && !field.fields.empty() ? inner_fields(field.fields[0])
                                                             : std::span(field.fields);
}

std::string type_in_words(const Field& field) {
    std::string text = type_name(field.type);
    const bool has_entries =
        field.type == Type::list || field.type == Type::table || field.type == Type::points;
    if (field.type == Type::list && !field.fields.empty()) {
        text += " of " + type_in_words(field.fields[0]);
    } else if (!field.choices.empty()) {
        text = fmt::format("{}", fmt::join(field.choices, " | "));
    } else if (const std::string range = range_in_words(field); !range.empty() && !has_entries) {
        text += ", " + range;
    } else if (!field.unit.empty() && field.unit != "1") {
        text += ", in " + field.unit;
    }
    text += field.file ? " or file" : "";
    return has_entries && field.maximum ? fmt::format("{}; at most {} entries", text, *field.maximum) : text;
}

std::string as_yaml(const Tree& value) {
    if (value.kind() != Tree::Kind::list && value.kind() != Tree::Kind::map) {
        return value.kind() == Tree::Kind::text ? value.text() : in_words(value);
    }
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < value.children().size(); ++i) {
        parts.push_back((value.keys().empty() ? "" : value.keys()[i] + ": ") + as_yaml(value.children()[i]));
    }
    const std::string inside = fmt::format("{}", fmt::join(parts, ", "));
    return value.kind() == Tree::Kind::list ? '[' + inside + ']' : '{' + inside + '}';
}

/// Empty for no default, and for an empty list or map, which says nothing.
std::string default_in_words(const Field& field) {
    const std::string text = field.default_value.is_null() ? "" : as_yaml(field.default_value);
    return text == "[]" || text == "{}" ? "" : text;
}

std::string meaning(const Field& field) {
    if (field.aliases.empty()) {
        return field.doc;
    }
    const char* stop = field.doc.empty() ? "" : field.doc.ends_with('.') ? " " : ". ";
    return fmt::format("{}{}Also called {}.", field.doc, stop, fmt::join(field.aliases, ", "));
}

std::string connections(const Description& description) {
    std::string text = "Takes no input.";
    if (!description.takes.empty()) {
        text = fmt::format("{} {} from {}.", description.input_optional ? "May take" : "Takes",
                           in_quotes(description.takes),
                           description.several_inputs ? "earlier stages" : "an earlier stage");
    }
    return description.gives.empty() ? text : fmt::format("{} Gives {}.", text, in_quotes(description.gives));
}

std::string wrapped(std::string_view text, std::size_t indent) {
    std::string lines;
    while (!text.empty()) {
        std::size_t end = text.size();
        if (indent + end > line_width) {
            end = text.rfind(' ', line_width - std::min(indent, line_width / 2));
            end = std::min(end != std::string_view::npos ? end : text.find(' '), text.size());
        }
        lines += fmt::format("{:{}}{}\n", "", indent, text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

std::string plain_fields(std::span<const Field> fields, std::size_t indent) {
    std::string text;
    for (const auto& field : fields) {
        const std::string preset = default_in_words(field);
        text += fmt::format("{:{}}{}: {}{}{}\n", "", indent, field.name, type_in_words(field),
                            field.required ? "; required" : "", preset.empty() ? "" : "; default " + preset);
        text += wrapped(meaning(field), indent + 4);
        text += plain_fields(inner_fields(field), indent + 4);
    }
    return text;
}

std::string markdown_cell(const std::string& text) {
    std::string cell;
    for (const char letter : text) {
        cell += letter == '|' ? "\\|" : letter == '\n' ? " " : std::string(1, letter);
    }
    return cell;
}

std::string markdown_glossary(const Glossary& glossary) {
    std::string text = fmt::format("\n| {} | meaning |\n|---|---|\n", glossary.noun);
    for (const auto& [term, words] : glossary.terms) {
        text += fmt::format("| {} | {} |\n", markdown_cell(term), markdown_cell(words));
    }
    return text;
}

std::string markdown_rows(std::span<const Field> fields, const std::string& prefix) {
    std::string text;
    for (const auto& field : fields) {
        const std::string preset = default_in_words(field);
        text += fmt::format(
            "| `{}{}` | {} | {} | {} |\n", prefix, field.name, markdown_cell(type_in_words(field)),
            preset.empty() ? (field.required ? "required" : "") : '`' + markdown_cell(preset) + '`',
            markdown_cell(meaning(field)));
        text +=
            markdown_rows(inner_fields(field), prefix + field.name + (field.type == Type::map ? "." : "[]."));
    }
    return text;
}

/// A parameter whose keys an earlier stage has listed just so gets one row, which links to that stage.
/// `listed_by` holds that stage for each list of keys.
std::string markdown_parameters(const std::string& stage, std::span<const Field> parameters,
                                std::map<std::string, std::string>& listed_by) {
    std::string text = "\n| parameter | type | default | meaning |\n|---|---|---|---|\n";
    for (Field field : parameters) {
        if (const std::string keys = markdown_rows(inner_fields(field), field.name); !keys.empty()) {
            if (const auto [first, is_new] = listed_by.try_emplace(keys, stage); !is_new) {
                field.doc += fmt::format(" Its keys are listed under [{0}](#{0}).", first->second);
                field.fields.clear();
            }
        }
        text += markdown_rows({&field, 1}, "");
    }
    return text;
}

}  // namespace

std::string stage_list(const Tree& descriptions) {
    std::vector<std::vector<std::string>> rows;
    for (std::size_t i = 0; i < descriptions.keys().size(); ++i) {
        const std::string& summary = descriptions.children()[i]["summary"].text();
        rows.push_back({descriptions.keys()[i], summary.substr(0, summary.find(". "))});
    }
    return aligned(rows, 2);
}

std::string plain_reference(const Tree& descriptions) {
    std::string text;
    for (std::size_t i = 0; i < descriptions.keys().size(); ++i) {
        const Description description = read_description(descriptions.children()[i]);
        text += fmt::format("{}\n{}{}\n{}", descriptions.keys()[i], wrapped(description.summary, 4),
                            wrapped(connections(description), 4), plain_fields(description.parameters, 0));
        for (const Glossary& glossary : description.glossaries) {
            for (const auto& [term, words] : glossary.terms) {
                text += fmt::format("{} {}\n{}", glossary.noun, term, wrapped(words, 4));
            }
        }
    }
    return text;
}

std::string markdown_reference(const Tree& descriptions) {
    std::map<std::string, std::string> listed_by;
    std::string text;
    for (std::size_t i = 0; i < descriptions.keys().size(); ++i) {
        const Description description = read_description(descriptions.children()[i]);
        text += fmt::format("{}## {}\n\n{}\n\n{}\n", i == 0 ? "" : "\n", descriptions.keys()[i],
                            description.summary, connections(description));
        if (!description.parameters.empty()) {
            text += markdown_parameters(descriptions.keys()[i], description.parameters, listed_by);
        }
        for (const Glossary& glossary : description.glossaries) {
            text += markdown_glossary(glossary);
        }
    }
    return text;
}

}  // namespace deckplan::cli
