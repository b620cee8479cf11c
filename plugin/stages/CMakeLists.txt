# Each family of stages uses a namespace of its own, so no two families are compiled in one batch.
set(arrange_sources
    annealing.cpp
    assess.cpp
    design_trees.cpp
    earlier_results.cpp
    earlier_stage.cpp
    evaluate.cpp
    host_scores.cpp
    initialize.cpp
    optimize_decks.cpp
    optimize_positions.cpp
    prepared_problem.cpp
    searching.cpp
    threaded_stage.cpp)
set(balance_sources optimize_balance.cpp)
set(coverage_sources coverage_trees.cpp optimize_coverage.cpp)
set(ferry_sources ferry_loading.cpp ferry_plans.cpp ferry_trees.cpp ferry_words.cpp)
set(present_sources merge_fronts.cpp presenting.cpp)

add_library(deckplan_stages SHARED entry.cpp)
set_target_properties(deckplan_stages PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(family arrange balance coverage ferry present)
    target_sources(deckplan_stages PRIVATE ${${family}_sources})
    set_source_files_properties(${${family}_sources} PROPERTIES UNITY_GROUP ${family})
endforeach()
target_link_libraries(deckplan_stages PRIVATE deckplan_present deckplan_balance deckplan_coverage deckplan_ferry)
target_compile_definitions(deckplan_stages PRIVATE DECKPLAN_PRODUCT_VERSION="${PROJECT_VERSION}")
deckplan_guest_library(deckplan_stages deckplan_plugin_entry)
# Stage files only translate, so they are compiled for a short build.
target_compile_options(deckplan_stages PRIVATE $<$<CONFIG:Release>:-O1>)
# abidiff reads the type of the export from this.
set_source_files_properties(entry.cpp PROPERTIES COMPILE_OPTIONS $<$<NOT:$<BOOL:${MSVC}>>:-g>)
