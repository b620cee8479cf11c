add_library(deckplan_coverage STATIC
    evolve.cpp
    optimize.cpp
    problem.cpp
    read_problem.cpp
    samples.cpp
    view.cpp
    walks.cpp)
target_link_libraries(deckplan_coverage PUBLIC deckplan_ship deckplan_search)
