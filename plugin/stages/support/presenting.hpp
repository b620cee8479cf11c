// What the stages select, report and export share: finding their subject, and handing a file to the host.
#pragma once

#include <string>
#include <vector>

#include "deckplan/stage.hpp"

namespace deckplan::stages {

Description presenting(std::string summary, std::vector<Field> fields, const char* stage_doc);

/// A map of ids to results.
const Tree& stages_of(const Call& call);

/// What compares the cases, if the results are those of a sweep.
const Tree* sweep_of(const Call& call);

/// The one that is named, or else all that have designs to show.
std::vector<std::string> subjects_of(const Call& call, bool may_be_none = false);

/// A preview has no designs yet, but a results file has.
bool has_results(const Call& call);

Field file_field(std::string doc);

const std::string& file_name(const Call& call);

Tree hand_over(const Call& call, std::string content);

}  // namespace deckplan::stages
