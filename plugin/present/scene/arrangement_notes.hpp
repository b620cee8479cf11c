// What a sheet says of an arrangement besides its plans: where each item stands, and what has been checked.
#pragma once

#include "arrange/model/problem.hpp"
#include "present/scene/scene.hpp"

namespace deckplan::present {

void add_arrangement_notes(const Tree& stage, const arrange::Problem& problem, const arrange::Layout& layout,
                           const geometry::Poll& poll, Scene& scene);

}  // namespace deckplan::present
