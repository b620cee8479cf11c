find_package(PkgConfig REQUIRED)
pkg_check_modules(clipper REQUIRED IMPORTED_TARGET GLOBAL polyclipping)

add_library(deckplan_geometry STATIC)
deckplan_sources(deckplan_geometry)
target_include_directories(deckplan_geometry PUBLIC ${PROJECT_SOURCE_DIR}/plugin)
target_link_libraries(deckplan_geometry PUBLIC deckplan_search PRIVATE PkgConfig::clipper)
