add_library(deckplan_ship STATIC
    fields.cpp
    flotation.cpp
    girder.cpp
    hull.cpp
    load_curve.cpp
    load_curve_kernel.cpp
    read_hull.cpp
    read_ship.cpp
    ship.cpp
    trim_table.cpp
    wall_sided.cpp)
target_link_libraries(deckplan_ship PUBLIC deckplan_geometry deckplan_cpp TBB::tbb fmt::fmt)
