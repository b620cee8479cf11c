find_package(HDF5 REQUIRED COMPONENTS C)
find_package(spdlog REQUIRED)

foreach(name version_2 no_plugin)
    add_library(${name} MODULE refused.c)
    target_link_libraries(${name} PRIVATE deckplan_headers)
endforeach()
target_compile_definitions(version_2 PRIVATE IS_PLUGIN)

deckplan_test(guest_test
    SOURCES bad_calls_test.cpp neighbours_test.cpp steering_test.cpp third_party_test.cpp
    LIBRARIES deckplan deckplan_stages deckplan_cpp HDF5::HDF5 spdlog::spdlog TBB::tbb)
target_compile_definitions(guest_test PRIVATE
    LOCALES="${CMAKE_CURRENT_BINARY_DIR}"
    VERSION_2="$<TARGET_FILE:version_2>"
    NO_PLUGIN="$<TARGET_FILE:no_plugin>")
add_dependencies(guest_test version_2 no_plugin)
if(WIN32)  # the rest is about glibc's locales and allocator
    return()
endif()

# A German locale of our own, so that the machine needs none.
add_custom_command(OUTPUT de_DE.UTF-8/LC_NUMERIC COMMAND localedef -i de_DE -f UTF-8 ./de_DE.UTF-8)
add_custom_target(german_locale DEPENDS de_DE.UTF-8/LC_NUMERIC)
add_dependencies(guest_test german_locale)

# Sanitizers have an allocator of their own, which these two would fight.
if(NOT DECKPLAN_SANITIZE)
    deckplan_test(guest_memory_test SOURCES memory_test.cpp LIBRARIES deckplan deckplan_cpp)

    add_executable(guest_reload reload.c)
    target_link_libraries(guest_reload PRIVATE deckplan_headers ${CMAKE_DL_LIBS})
    set_target_properties(guest_reload PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME guest_reload
        COMMAND guest_reload $<TARGET_FILE:deckplan> $<TARGET_FILE:deckplan_stages> ${PROJECT_SOURCE_DIR}/sdk/examples/barge.yaml)
endif()
