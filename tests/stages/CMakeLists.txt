deckplan_test(stages_test SOURCES stages_test.cpp LIBRARIES deckplan_stages deckplan_cpp TBB::tbb)
