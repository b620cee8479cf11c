add_library(deckplan_ship STATIC)
deckplan_sources(deckplan_ship)
target_link_libraries(deckplan_ship PUBLIC deckplan_schema deckplan_cpp TBB::tbb fmt::fmt)
