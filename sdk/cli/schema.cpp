#include "schema.hpp"

#include "deckplan/description.hpp"
#include "deckplan/json.hpp"

namespace deckplan::cli {
namespace {

using Type = Field::Type;

Tree of_type(Tree type) {
    return Tree::map({{"type", std::move(type)}});
}

Tree list_of(Tree items) {
    return Tree::map({{"type", "array"}, {"items", std::move(items)}});
}

Tree schema_of(const Field& field);

/// The headings of a table have other names, so its keys are only suggested.
Tree object_of(const std::vector<Field>& fields, bool is_closed) {
    Tree properties = Tree::map();
    Tree required = Tree::list();
    for (const Field& field : fields) {
        properties.set(field.name, schema_of(field));
        if (field.required && is_closed) {
            required.append(field.name);
        }
    }
    return Tree::map({{"type", "object"},
                      {"properties", properties},
                      {"required", required},
                      {"additionalProperties", !is_closed}});
}

Tree number_of(const Field& field) {
    // Text may hold a number with its unit.
    Tree schema =
        Tree::map({{"type", Tree::list({field.type == Type::integer ? "integer" : "number", "string"})},
                   {"pattern", "^ *[-+]?[0-9.]"}});
    for (const auto& [key, limit] : {std::pair("minimum", field.minimum),
                                     {"exclusiveMinimum", field.above},
                                     {"maximum", field.maximum}}) {
        if (limit) {
            schema.set(key, *limit);
        }
    }
    return schema;
}

Tree content_of(const Field& field) {
    switch (field.type) {
        case Type::boolean:
            return of_type(Tree::list({"boolean", "string", "integer"}));
        case Type::integer:
        case Type::number:
            return number_of(field);
        case Type::text:
            return field.choices.empty()
                       ? of_type(Tree::list({"string", "number"}))
                       : Tree::map({{"enum", Tree::list({field.choices.begin(), field.choices.end()})}});
        case Type::list:
            return list_of(field.fields.empty() ? Tree::map() : schema_of(field.fields[0]));
        case Type::map:
            return object_of(field.fields, true);
        case Type::table:
            return list_of(object_of(field.fields, false));
        case Type::points:
            return list_of(Tree::map({{"type", "array"}, {"minItems", 2}, {"maxItems", 2}}));
        default:
            return Tree::map();
    }
}

Tree schema_of(const Field& field) {
    Tree schema = content_of(field);
    if (field.file) {
        schema = Tree::map({{"anyOf", Tree::list({schema, of_type("string"),
                                                  Tree::map({{"$ref", "#/definitions/file"}})})}});
    }
    schema.set("description", field.unit.empty() ? field.doc : field.doc + " In " + field.unit + ".");
    if (!field.default_value.is_null()) {
        schema.set("default", field.default_value);
    }
    return schema;
}

}  // namespace

std::string json_schema(const Tree& descriptions) {
    const auto text = [](const char* name, const char* doc) {
        return Field{.name = name, .type = Type::text, .doc = doc};
    };
    Field use{.name = "use", .type = Type::text, .doc = "Which stage this is.", .required = true};
    Tree cases = Tree::list();
    for (std::size_t k = 0; k < descriptions.keys().size(); ++k) {
        const Description description = read_description(descriptions.children()[k]);
        const auto with_property = [](const char* key, Tree value) {
            return Tree::map({{"properties", Tree::map({{key, std::move(value)}})}});
        };
        Tree parameters = object_of(description.parameters, true);
        parameters.set("description", description.summary);
        cases.append(Tree::map(
            {{"if",
              with_property("use", Tree::map({{"const", use.choices.emplace_back(descriptions.keys()[k])}}))},
             {"then", with_property("with", parameters)}}));
    }
    Tree stage =
        object_of({use,
                   {.name = "from", .doc = "The id of the stage to take input from, or a list of them."},
                   {.name = "with", .doc = "Its parameters."}},
                  true);
    stage.set("allOf", std::move(cases));

    Tree schema = object_of(
        {{.name = "version", .type = Type::integer, .doc = "Of the pipeline format.", .default_value = 1},
         {.name = "seed", .type = Type::integer, .doc = "Of all random numbers.", .default_value = 1},
         {.name = "stages", .required = true},
         {.name = "sweep",
          .type = Type::map,
          .doc = "Runs the pipeline once for each case.",
          .fields = {{.name = "list", .doc = "Maps from `seed` or STAGE.KEY to a value."},
                     {.name = "grid",
                      .doc =
                          "A map from `seed` or STAGE.KEY to a list of values, or to {from, to, step}."}}}},
        true);
    schema.find("properties")
        ->set("stages", Tree::map({{"type", "object"}, {"additionalProperties", stage}}));
    schema.set("$schema", "http://json-schema.org/draft-07/schema#");
    schema.set(
        "definitions",
        Tree::map(
            {{"file",
              object_of({{.name = "file", .type = Type::text, .doc = "Its path.", .required = true},
                         text("sheet", "Of a workbook."),
                         text("encoding", "Such as windows-1251."),
                         text("decimal", "point or comma."),
                         text("sums", "skip or keep the rows that may add up others."),
                         {.name = "layer", .doc = "Of a drawing: one, or a list."},
                         {.name = "block", .doc = "Of a drawing, in place of its model space."},
                         text("unit", "Of a drawing."),
                         {.name = "tolerance", .doc = "The widest gap between its lines that is closed."},
                         text("loose", "ignore, for its lines that enclose nothing."),
                         {.name = "pick", .doc = "largest, or a point in the room that is meant."},
                         {.name = "origin", .doc = "Where its origin is on the ship."},
                         {.name = "rotation", .doc = "How it is turned anticlockwise on the ship."},
                         {.name = "case", .type = Type::integer, .doc = "Of a sweep's results."},
                         {.name = "merged", .type = Type::integer, .doc = "Likewise, its merged fronts."},
                         {.name = "columns", .doc = "From the file's headings to the table's columns."}},
                        true)}}));
    return write_json(schema) + '\n';
}

}  // namespace deckplan::cli
