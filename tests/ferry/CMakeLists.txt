deckplan_test(ferry_test SOURCES ferry_test.cpp LIBRARIES deckplan_ferry)
