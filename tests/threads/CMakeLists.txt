# These tests use no TBB themselves, so they run under ThreadSanitizer too.
deckplan_test(threads_test SOURCES threads_test.cpp LIBRARIES deckplan deckplan_cpp)
