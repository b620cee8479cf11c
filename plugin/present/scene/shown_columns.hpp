// Columns of the user's list that a sheet is asked to show.
#pragma once

#include "present/scene/scene.hpp"

namespace deckplan::present {

/// Adds them to the work lists. Throws BadInput.
void add_list_columns(const Tree& stage, const Tree& headings, Scene& scene);

/// Each item that has a cell in the column gets that after its tag, and a colour for it. Throws BadInput.
void mark_items(const Tree& stage, const Tree& heading, Scene& scene);

}  // namespace deckplan::present
