#include "schema/budget.hpp"

#include <fmt/core.h>

namespace deckplan::schema {

std::vector<Field> budget_fields(std::string generations_doc) {
    return {
        {.name = "seconds",
         .type = Field::Type::number,
         .doc = "Stop after this long. Unlike the other budgets, it gives results that vary from run to run.",
         .unit = "s",
         .above = 0,
         .tuning = true},
        {.name = "evaluations",
         .type = Field::Type::integer,
         .doc = "Stop after trying so many designs.",
         .minimum = 1,
         .tuning = true},
        {.name = "generations",
         .type = Field::Type::integer,
         .doc = std::move(generations_doc),
         .minimum = 0,
         .tuning = true},
    };
}

Field tuning(Field field) {
    field.tuning = true;
    return field;
}

Tree picked(const Tree& map, const std::vector<Field>& fields) {
    Tree part = Tree::map();
    for (const Field& field : fields) {
        if (const Tree* value = map.find(field.name)) {
            part.set(field.name, *value);
        }
    }
    return part;
}

search::Budget read_budget(const Tree& parameters, const search::Budget& otherwise) {
    search::Budget budget;
    if (const Tree* seconds = parameters.find("seconds")) {
        budget.seconds = seconds->number();
    }
    if (const Tree* evaluations = parameters.find("evaluations")) {
        budget.evaluations = evaluations->integer();
    }
    if (const Tree* generations = parameters.find("generations")) {
        budget.generations = generations->integer();
    }
    return budget.empty() ? otherwise : budget;
}

std::string budget_in_words(const search::Budget& budget) {
    std::string text;
    const auto add = [&](const auto& limit, const char* unit) {
        if (limit) {
            text += fmt::format("{}{} {}", text.empty() ? "" : " or ", *limit, unit);
        }
    };
    add(budget.generations, "generations");
    add(budget.evaluations, "evaluations");
    add(budget.seconds, "s");
    return text;
}

}  // namespace deckplan::schema
