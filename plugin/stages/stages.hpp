// One function for each stage, which makes an instance of it.
#pragma once

#include <memory>

#include "deckplan/stage.hpp"

namespace deckplan::stages {

std::unique_ptr<Stage> make_initialize();
std::unique_ptr<Stage> make_optimize_decks();
std::unique_ptr<Stage> make_optimize_positions();
std::unique_ptr<Stage> make_tidy();
std::unique_ptr<Stage> make_evaluate();
std::unique_ptr<Stage> make_optimize_ballast();
std::unique_ptr<Stage> make_ship_tables();
std::unique_ptr<Stage> make_assess();
std::unique_ptr<Stage> make_ferry_loading();
std::unique_ptr<Stage> make_optimize_balance();
std::unique_ptr<Stage> make_optimize_coverage();
std::unique_ptr<Stage> make_select();
std::unique_ptr<Stage> make_merge_fronts();
std::unique_ptr<Stage> make_report();
std::unique_ptr<Stage> make_export();

}  // namespace deckplan::stages
