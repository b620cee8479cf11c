deckplan_test(stages_test SOURCES rounds_test.cpp stages_test.cpp LIBRARIES deckplan deckplan_stages deckplan_cpp TBB::tbb)
