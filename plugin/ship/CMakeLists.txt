add_library(deckplan_ship STATIC
    fields.cpp
    file_axes.cpp
    flotation.cpp
    girder.cpp
    hull.cpp
    limits.cpp
    load_curve.cpp
    loading.cpp
    loft.cpp
    read_hull.cpp
    read_limits.cpp
    read_mesh.cpp
    read_sections.cpp
    read_ship.cpp
    ship.cpp
    stability.cpp
    trim_table.cpp)
deckplan_kernels(deckplan_ship load_curve_kernel.cpp)
target_link_libraries(deckplan_ship PUBLIC deckplan_geometry deckplan_cpp TBB::tbb fmt::fmt)
