# A copy of this folder builds against an installed deckplan:
#     cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(deckplan_examples LANGUAGES C CXX)

if(NOT TARGET deckplan::deckplan)
    find_package(deckplan REQUIRED COMPONENTS cpp)
endif()
find_package(Threads REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/examples)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/examples)

add_executable(in_memory in_memory.c)
target_link_libraries(in_memory PRIVATE deckplan::deckplan)

add_executable(drag drag.c)
target_link_libraries(drag PRIVATE deckplan::deckplan)

add_executable(live_front live_front.cpp)
target_link_libraries(live_front PRIVATE deckplan::deckplan deckplan::cpp Threads::Threads)

add_executable(own_terms own_terms.cpp)
target_link_libraries(own_terms PRIVATE deckplan::deckplan deckplan::cpp)

if(UNIX)
    add_executable(plugin_only plugin_only.c)
    target_link_libraries(plugin_only PRIVATE deckplan::headers ${CMAKE_DL_LIBS})
endif()

add_library(cable_plugin MODULE cable_plugin.c)
target_link_libraries(cable_plugin PRIVATE deckplan::headers $<$<BOOL:${UNIX}>:m>)
