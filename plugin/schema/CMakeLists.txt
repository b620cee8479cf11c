add_library(deckplan_schema STATIC)
deckplan_sources(deckplan_schema)
target_link_libraries(deckplan_schema PUBLIC deckplan_geometry deckplan_cpp fmt::fmt)
