deckplan_test(stages_test LIBRARIES deckplan deckplan_stages deckplan_cpp TBB::tbb)
