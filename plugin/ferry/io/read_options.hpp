// The parameters that say how a loading is searched for and tested.
#pragma once

#include <vector>

#include "deckplan/description.hpp"
#include "ferry/search/study.hpp"

namespace deckplan::ferry {

std::vector<Field> study_fields();

/// `earlier` is the result of the stage before, if there is one. Throws BadInput.
StudyOptions read_study_options(const Tree& given, const Tree* earlier, const Problem& problem,
                                std::uint64_t seed);

}  // namespace deckplan::ferry
