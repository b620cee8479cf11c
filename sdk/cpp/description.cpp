#include "deckplan/description.hpp"

#include <fmt/core.h>

#include <array>

namespace deckplan {
namespace {

// In the order of Field::Type.
constexpr std::array type_names{"boolean", "integer", "number", "text", "list",
                                "map",     "table",   "points", "any"};

void put(Tree& map, const char* key, const std::string& text) {
    if (!text.empty()) {
        map.set(key, text);
    }
}

void put(Tree& map, const char* key, bool flag) {
    if (flag) {
        map.set(key, true);
    }
}

void put(Tree& map, const char* key, const std::optional<double>& limit) {
    if (limit) {
        map.set(key, *limit);
    }
}

void put(Tree& map, const char* key, const std::vector<std::string>& names) {
    if (!names.empty()) {
        map.set(key, Tree::list({names.begin(), names.end()}));
    }
}

Tree fields_to_tree(const std::vector<Field>& fields) {
    Tree list = Tree::list();
    for (const auto& field : fields) {
        Tree map = Tree::map({{"name", field.name}, {"type", type_name(field.type)}});
        put(map, "doc", field.doc);
        put(map, "unit", field.unit);
        put(map, "required", field.required);
        if (!field.default_value.is_null()) {
            map.set("default", field.default_value);
        }
        put(map, "minimum", field.minimum);
        put(map, "above", field.above);
        put(map, "maximum", field.maximum);
        put(map, "choices", field.choices);
        put(map, "aliases", field.aliases);
        put(map, "file", field.file);
        put(map, "tuning", field.tuning);
        put(map, "keeps_others", field.keeps_others);
        if (!field.fields.empty()) {
            map.set("fields", fields_to_tree(field.fields));
        }
        list.append(std::move(map));
    }
    return list;
}

std::string text_at(const Tree& map, const char* key) {
    const Tree* value = map.find(key);
    return value != nullptr ? value->text() : std::string();
}

bool flag_at(const Tree& map, const char* key) {
    const Tree* value = map.find(key);
    return value != nullptr && value->boolean();
}

std::optional<double> limit_at(const Tree& map, const char* key) {
    const Tree* value = map.find(key);
    return value != nullptr ? std::optional(value->number()) : std::nullopt;
}

std::vector<std::string> names_at(const Tree& map, const char* key) {
    std::vector<std::string> names;
    for (const auto& name : map.children_of(key)) {
        names.push_back(name.text());
    }
    return names;
}

Field::Type type_named(const std::string& name) {
    for (std::size_t i = 0; i < type_names.size(); ++i) {
        if (name == type_names[i]) {
            return static_cast<Field::Type>(i);
        }
    }
    return Field::Type::any;
}

std::vector<Field> read_fields(std::span<const Tree> list) {
    std::vector<Field> fields;
    for (const auto& map : list) {
        Field& field = fields.emplace_back();
        field.type = type_named(map["type"].text());
        field.name = text_at(map, "name");
        field.doc = text_at(map, "doc");
        field.unit = text_at(map, "unit");
        field.required = flag_at(map, "required");
        if (const Tree* value = map.find("default")) {
            field.default_value = *value;
        }
        field.minimum = limit_at(map, "minimum");
        field.above = limit_at(map, "above");
        field.maximum = limit_at(map, "maximum");
        field.choices = names_at(map, "choices");
        field.aliases = names_at(map, "aliases");
        field.file = flag_at(map, "file");
        field.tuning = flag_at(map, "tuning");
        field.keeps_others = flag_at(map, "keeps_others");
        field.fields = read_fields(map.children_of("fields"));
    }
    return fields;
}

Tree glossaries_to_tree(const std::vector<Glossary>& glossaries) {
    Tree map = Tree::map();
    for (const auto& [noun, terms] : glossaries) {
        Tree& meanings = map.set(noun, Tree::map());
        for (const auto& [name, meaning] : terms) {
            meanings.set(name, meaning);
        }
    }
    return map;
}

std::vector<Glossary> read_glossaries(const Tree* map) {
    std::vector<Glossary> glossaries;
    for (std::size_t k = 0; map != nullptr && k < map->keys().size(); ++k) {
        Glossary& glossary = glossaries.emplace_back(Glossary{map->keys()[k]});
        for (const std::string& name : map->children()[k].keys()) {
            glossary.terms.emplace_back(name, map->children()[k][name].text());
        }
    }
    return glossaries;
}

}  // namespace

const char* type_name(Field::Type type) {
    return type_names.at(static_cast<std::size_t>(type));
}

std::string range_in_words(const Field& field) {
    const std::string unit = field.unit.empty() || field.unit == "1" ? "" : " " + field.unit;
    if (field.above && field.maximum) {
        return fmt::format("more than {} and at most {}{}", *field.above, *field.maximum, unit);
    }
    if (field.above) {
        return fmt::format("more than {}{}", *field.above, unit);
    }
    if (field.minimum && field.maximum) {
        return fmt::format("from {} to {}{}", *field.minimum, *field.maximum, unit);
    }
    if (field.minimum) {
        return fmt::format("{}{} or more", *field.minimum, unit);
    }
    return field.maximum ? fmt::format("{}{} or less", *field.maximum, unit) : "";
}

Tree to_tree(const Description& description) {
    Tree map = Tree::map({{"summary", description.summary}});
    put(map, "takes", description.takes);
    put(map, "input_optional", description.input_optional);
    put(map, "default_from", description.default_from);
    put(map, "several_inputs", description.several_inputs);
    put(map, "gives", description.gives);
    put(map, "passes_on", description.passes_on);
    put(map, "merged_by", description.merged_by);
    map.set("parameters", fields_to_tree(description.parameters));
    if (!description.glossaries.empty()) {
        map.set("glossaries", glossaries_to_tree(description.glossaries));
    }
    return map;
}

Description read_description(const Tree& tree) {
    return {.summary = tree["summary"].text(),
            .takes = text_at(tree, "takes"),
            .input_optional = flag_at(tree, "input_optional"),
            .default_from = text_at(tree, "default_from"),
            .several_inputs = flag_at(tree, "several_inputs"),
            .gives = text_at(tree, "gives"),
            .parameters = read_fields(tree.children_of("parameters")),
            .passes_on = flag_at(tree, "passes_on"),
            .merged_by = text_at(tree, "merged_by"),
            .glossaries = read_glossaries(tree.find("glossaries"))};
}

}  // namespace deckplan
