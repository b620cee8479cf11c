cmake_minimum_required(VERSION 3.22)
project(deckplan VERSION 0.2.0 LANGUAGES C CXX DESCRIPTION "Decides where things go on a ship")

option(DECKPLAN_TESTS "Build the tests and the examples" ${PROJECT_IS_TOP_LEVEL})
option(DECKPLAN_INSTALL "Add the install rules" ON)
option(DECKPLAN_BENCH "Build the benchmarks, which need pagmo" OFF)
option(DECKPLAN_WERROR "Treat warnings as errors" OFF)
set(DECKPLAN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/BuildSettings.cmake)
include(cmake/Embed.cmake)
include(cmake/Libraries.cmake)

find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

add_subdirectory(sdk)
add_subdirectory(plugin)

# A host that takes these sources in gets the names of the installed package, and the plugin with the library.
add_library(deckplan::deckplan ALIAS deckplan)
add_library(deckplan::stages ALIAS deckplan_stages)
add_library(deckplan::headers ALIAS deckplan_headers)
add_library(deckplan::cpp ALIAS deckplan_cpp)
add_executable(deckplan::command ALIAS deckplan_command)
add_dependencies(deckplan deckplan_stages)

if(DECKPLAN_INSTALL)
    include(cmake/Install.cmake)
endif()
if(DECKPLAN_TESTS)
    enable_testing()
    add_subdirectory(sdk/examples)
    add_subdirectory(tests)
endif()
if(DECKPLAN_BENCH)
    add_subdirectory(tests/bench)
endif()
