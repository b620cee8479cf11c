# These are strict C99, so they also show that the headers are.
foreach(name layout null_pointers)
    add_executable(abi_${name} ${name}.c)
    target_link_libraries(abi_${name} PRIVATE deckplan deckplan_stages)
    target_compile_options(abi_${name} PRIVATE -pedantic-errors -Werror=strict-prototypes)
    set_target_properties(abi_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME abi_${name} COMMAND abi_${name})
endforeach()

foreach(library deckplan deckplan_stages)
    add_test(NAME abi_exports_of_${library}
        COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:${library}>
            -DEXPECTED=${CMAKE_CURRENT_SOURCE_DIR}/${library}.exports
            -P ${CMAKE_CURRENT_SOURCE_DIR}/compare_exports.cmake)
endforeach()
