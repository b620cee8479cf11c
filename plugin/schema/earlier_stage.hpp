// The parameter `start`, which names a stage in an earlier results file.
#pragma once

#include <string>

#include "deckplan/description.hpp"

namespace deckplan::schema {

Field earlier_stage_field(std::string doc, std::string stage_doc);

/// The stage that `start` names, or else the last that has `what`, as `has` tells. Throws BadInput.
const Tree& earlier_stage(const Tree& start, const std::string& what, bool (*has)(const Tree&));

}  // namespace deckplan::schema
