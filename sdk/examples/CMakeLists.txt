add_executable(in_memory in_memory.c)
target_link_libraries(in_memory PRIVATE deckplan)
set_target_properties(in_memory PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
