deckplan_test(sdk_test
    SOURCES
        cpp/conform_test.cpp
        cpp/decimal_test.cpp
        cpp/tree_test.cpp
        platform/platform_test.cpp
        runner/job_test.cpp
        runner/mesh_test.cpp runner/readers_test.cpp
        runner/store_test.cpp
    LIBRARIES deckplan deckplan_runner TBB::tbb)
target_include_directories(sdk_test PRIVATE ${PROJECT_SOURCE_DIR}/sdk/cpp)

add_executable(echo_program platform/echo_program.cpp)
target_link_libraries(echo_program PRIVATE deckplan_platform)
set_target_properties(echo_program PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${test_programs})
target_compile_definitions(sdk_test PRIVATE ECHO_PROGRAM="$<TARGET_FILE:echo_program>")
add_dependencies(sdk_test echo_program)

add_library(probe_plugin MODULE probe_plugin.c)
target_link_libraries(probe_plugin PRIVATE deckplan_headers)
set_target_properties(probe_plugin PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

add_subdirectory(../abi abi)
add_subdirectory(../end_to_end end_to_end)
