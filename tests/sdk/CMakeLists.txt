deckplan_test(sdk_test
    SOURCES
        cpp/conform_test.cpp
        cpp/tree_test.cpp
        runner/job_test.cpp
        runner/mesh_test.cpp runner/readers_test.cpp
        runner/store_test.cpp
    LIBRARIES deckplan deckplan_runner TBB::tbb)

add_library(probe_plugin MODULE probe_plugin.c)
target_link_libraries(probe_plugin PRIVATE deckplan_headers)
set_target_properties(probe_plugin PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

add_subdirectory(../abi abi)
add_subdirectory(../end_to_end end_to_end)
