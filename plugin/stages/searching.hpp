// What all searching stages have in common: budgets, progress, history and checkpoints.
#pragma once

#include <string>
#include <vector>

#include "deckplan/stage.hpp"
#include "geometry/poll.hpp"
#include "search/nsga2.hpp"
#include "search/pace.hpp"

namespace deckplan::stages {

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
std::string in_words(const search::Budget& budget);

/// It refers to `call`.
search::Monitor monitor_for(const Call& call, bool has_front = true);

/// The same for a search in `Rounds`, with its checkpoints and the state that the call resumes from.
search::Monitor monitor_for_rounds(const Call& call);

/// For work that has no best so far: throws Cancelled once the call is, and its grace is over.
geometry::Poll stop_if_cancelled(const Call& call);

Tree history_tree(const std::vector<search::Record>& history);
Tree milestones_tree(std::span<const search::Milestone> history, const char* score_name);
std::vector<search::Record> read_history(const Tree& tree);

/// They refer to `call`, and give their checkpoints to its host.
search::Nsga2Options nsga2_options(const Call& call, const search::Budget& budget);

/// The state that the call resumes from; empty if it starts afresh.
search::Nsga2State nsga2_resume(const Call& call);

}  // namespace deckplan::stages
