# These are strict C99, so they also show that the headers are. v1/ is never edited.
function(abi_program name source)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE deckplan deckplan_stages)
    target_compile_options(${name} PRIVATE -pedantic-errors -Werror=strict-prototypes)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${test_programs})
    add_test(NAME ${name} COMMAND ${name})
endfunction()

abi_program(abi_layout layout.c)
abi_program(abi_null_pointers null_pointers.c)
abi_program(abi_v1_client v1/client.c)

foreach(header tree plugin deckplan)
    set(file -fsyntax-only -Wall -Wextra -Werror -pedantic-errors ${PROJECT_SOURCE_DIR}/sdk/include/deckplan/${header}.h)
    add_test(NAME abi_${header}_h_is_c99 COMMAND ${CMAKE_C_COMPILER} -x c -std=c99 ${file})
    add_test(NAME abi_${header}_h_is_cpp11 COMMAND ${CMAKE_CXX_COMPILER} -x c++ -std=c++11 ${file})
endforeach()

if(WIN32)  # the rest reads ELF
    return()
endif()
find_program(DECKPLAN_ABIDIFF abidiff REQUIRED)
foreach(library deckplan deckplan_stages)
    add_test(NAME abi_exports_of_${library}
        COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:${library}>
            -DEXPECTED=${CMAKE_CURRENT_SOURCE_DIR}/${library}.exports
            -P ${CMAKE_CURRENT_SOURCE_DIR}/compare_exports.cmake)
    if(NOT DECKPLAN_SANITIZE)
        add_test(NAME abi_diff_of_${library}
            COMMAND ${DECKPLAN_ABIDIFF} --no-added-syms --no-architecture --fail-no-debug-info
                --suppressions ${CMAKE_CURRENT_SOURCE_DIR}/allowed.abignore
                ${CMAKE_CURRENT_SOURCE_DIR}/v1/${library}.abi $<TARGET_FILE:${library}>)
    endif()
endforeach()
