deckplan_test(ship_test SOURCES girder_test.cpp LIBRARIES deckplan_arrange)
