add_library(deckplan_stages SHARED
    annealing.cpp
    assess.cpp
    coverage_trees.cpp
    design_trees.cpp
    earlier_results.cpp
    earlier_stage.cpp
    entry.cpp
    evaluate.cpp
    ferry_loading.cpp
    ferry_plans.cpp
    ferry_trees.cpp
    ferry_words.cpp
    host_scores.cpp
    initialize.cpp
    merge_fronts.cpp
    optimize_balance.cpp
    optimize_coverage.cpp
    optimize_decks.cpp
    optimize_positions.cpp
    prepared_problem.cpp
    presenting.cpp
    searching.cpp
    threaded_stage.cpp)
target_link_libraries(deckplan_stages PRIVATE deckplan_present deckplan_balance deckplan_coverage deckplan_ferry)
target_compile_definitions(deckplan_stages PRIVATE DECKPLAN_PRODUCT_VERSION="${PROJECT_VERSION}")
deckplan_guest_library(deckplan_stages deckplan_plugin_entry)
# Stage files only translate, so they are compiled for a short build.
target_compile_options(deckplan_stages PRIVATE $<$<CONFIG:Release>:-O1>)
# abidiff reads the type of the export from this.
set_source_files_properties(entry.cpp PROPERTIES COMPILE_OPTIONS $<$<NOT:$<BOOL:${MSVC}>>:-g>)
