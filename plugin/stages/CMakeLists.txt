add_library(deckplan_stages SHARED)
deckplan_sources(deckplan_stages)

# Each family of stages uses a namespace of its own, so no two families are compiled in one batch.
set_target_properties(deckplan_stages PROPERTIES UNITY_BUILD_MODE GROUP)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
set_source_files_properties(assess.cpp evaluate.cpp initialize.cpp optimize_decks.cpp optimize_positions.cpp ${support}
    PROPERTIES UNITY_GROUP arrange)
set_source_files_properties(export.cpp merge_fronts.cpp report.cpp select.cpp PROPERTIES UNITY_GROUP present)

target_link_libraries(deckplan_stages PRIVATE deckplan_present deckplan_balance deckplan_coverage)
target_compile_definitions(deckplan_stages PRIVATE DECKPLAN_PRODUCT_VERSION="${PROJECT_VERSION}")
deckplan_guest_library(deckplan_stages deckplan_plugin_entry)
deckplan_build_quickly(deckplan_stages)
# abidiff reads the type of the export from this.
set_source_files_properties(entry.cpp PROPERTIES COMPILE_OPTIONS $<$<NOT:$<BOOL:${MSVC}>>:-g>)
