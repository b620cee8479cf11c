// The tables that show an arrangement to keep its limits, for the workbook and the sheet.
#pragma once

#include "arrange/model/problem.hpp"
#include "present/scene/table.hpp"
#include "ship/afloat/judgement.hpp"

namespace deckplan::present {

/// One for each condition; none if the ship has no hull.
std::vector<ship::Judgement> judge_conditions(const arrange::Problem& problem, const arrange::Layout& layout,
                                              const geometry::Poll& poll);

std::string name_of_condition(const arrange::Problem& problem, std::size_t condition);

/// The draughts and every limit, in each condition.
Table criteria_table(const arrange::Problem& problem, std::span<const ship::Judgement> judged);

/// Each limit once, in the condition that comes nearest to breaking it.
Table tightest_limits_table(const arrange::Problem& problem, std::span<const ship::Judgement> judged);

Table securing_table(const arrange::Problem& problem, const OwnColumns& own,
                     std::span<const ship::Judgement> judged);

/// Each row of the stage's `distances`, with how far apart its items stand.
Table distance_table(const Tree& stage, const arrange::Problem& problem, const arrange::Layout& layout,
                     const geometry::Poll& poll);

}  // namespace deckplan::present
