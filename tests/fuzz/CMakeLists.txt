add_library(fuzz_targets STATIC targets.cpp)
target_link_libraries(fuzz_targets PUBLIC deckplan_runner)

add_executable(fuzz_replay replay.cpp)
target_link_libraries(fuzz_replay PRIVATE fuzz_targets)
set_target_properties(fuzz_replay PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${test_programs})
add_test(NAME fuzz_replay COMMAND fuzz_replay ${CMAKE_CURRENT_SOURCE_DIR}/corpus)

# One program for each parser, which needs Clang's libFuzzer. Without that the entry point is only compiled.
if(DECKPLAN_SANITIZE MATCHES fuzzer)
    foreach(parser table xlsx yaml stl obj dxf ghs)
        add_executable(fuzz_${parser} entry.cpp)
        target_compile_definitions(fuzz_${parser} PRIVATE DECKPLAN_PARSER="${parser}")
        target_link_libraries(fuzz_${parser} PRIVATE fuzz_targets -fsanitize=fuzzer)
    endforeach()
else()
    add_library(fuzz_entry OBJECT entry.cpp)
    target_compile_definitions(fuzz_entry PRIVATE DECKPLAN_PARSER="table")
endif()
