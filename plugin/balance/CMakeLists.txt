add_library(deckplan_balance STATIC
    chain.cpp
    container.cpp
    energy.cpp
    hops.cpp
    object.cpp
    optimize.cpp
    phi.cpp
    problem.cpp
    read_objects.cpp
    read_problem.cpp
    verify.cpp)
target_link_libraries(deckplan_balance PUBLIC deckplan_ship deckplan_search)
