// The parameters that say how long a search runs.
#pragma once

#include <string>
#include <vector>

#include "deckplan/description.hpp"
#include "search/control/budget.hpp"

namespace deckplan::schema {

/// `seconds`, `evaluations` and `generations`.
std::vector<Field> budget_fields(std::string generations_doc =
                                     "Stop after so many generations. For `auto`, each is as many "
                                     "evaluations as the population has designs.");

/// The field, marked as one that leaves the problem as it is.
Field tuning(Field field);

/// Those entries of a map that `fields` describe.
Tree picked(const Tree& map, const std::vector<Field>& fields);

/// The given limits or, with none, `otherwise`.
search::Budget read_budget(const Tree& parameters, const search::Budget& otherwise);

/// As in `500 generations or 10 s`.
std::string budget_in_words(const search::Budget& budget);

}  // namespace deckplan::schema
