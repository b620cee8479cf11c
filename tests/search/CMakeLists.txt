deckplan_test(search_test
    SOURCES crossover_kernel_test.cpp nsga2_test.cpp operators_test.cpp pareto_test.cpp
    LIBRARIES deckplan_search)
