add_library(deckplan_arrange STATIC
    assessment.cpp
    deck_problem.cpp
    designs.cpp
    evaluator.cpp
    impossibilities.cpp
    initialize.cpp
    moves.cpp
    optimize_decks.cpp
    optimize_positions.cpp
    packer.cpp
    packings.cpp
    position_problem.cpp
    problem.cpp
    read_items.cpp
    read_problem.cpp
    read_relations.cpp
    refill.cpp
    repair.cpp
    rooms.cpp
    row_heuristic.cpp
    rules.cpp
    tally.cpp
    working_layout.cpp)
target_link_libraries(deckplan_arrange PUBLIC deckplan_ship deckplan_search)
