// The hashes by which a stage's result is known again. docs/guides/long-runs.md says what they cover.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "plan.hpp"

namespace deckplan::runner {

/// Of all that decides the result. `results` has the digest of each finished stage of the plan.
std::string stage_key(const Plan& plan, const PlannedStage& stage, const std::string& code,
                      std::span<const std::string> results);

/// For each stage, a digest of the problem that it solves: without seeds, and parameters that only tune.
std::vector<std::string> problem_digests(const Plan& plan);

/// An entry of a record's `provenance`; empty if it has none.
std::string provenance_text(const Tree& record, const char* key);

/// A stage's record as the stage gave it, without what the runner adds.
Tree bare_result(Tree record);

/// Whether the record's result has the digest that it states.
bool is_unaltered(const Tree& record);

/// A table of `file`, `bytes` and `sha256`. Names are relative to the pipeline's folder.
Tree inputs_table(const Plan& plan);

}  // namespace deckplan::runner
