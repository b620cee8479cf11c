find_package(PkgConfig REQUIRED)
pkg_check_modules(clipper REQUIRED IMPORTED_TARGET GLOBAL polyclipping)

add_library(deckplan_geometry STATIC
    box_set.cpp
    free_space.cpp
    largest_free.cpp
    mesh.cpp
    overlay.cpp
    polygon.cpp
    region.cpp
    solid.cpp
    stitch.cpp)
deckplan_kernels(deckplan_geometry box_set_kernel.cpp)
target_include_directories(deckplan_geometry PUBLIC ${PROJECT_SOURCE_DIR}/plugin)
target_link_libraries(deckplan_geometry PUBLIC deckplan_search PRIVATE PkgConfig::clipper)
