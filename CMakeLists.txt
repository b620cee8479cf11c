cmake_minimum_required(VERSION 3.22)
project(deckplan VERSION 0.1.0 LANGUAGES C CXX)

option(DECKPLAN_TESTS "Build the tests and the examples" ${PROJECT_IS_TOP_LEVEL})
option(DECKPLAN_BENCH "Build the benchmarks, which need pagmo" OFF)
option(DECKPLAN_WERROR "Treat warnings as errors" OFF)
set(DECKPLAN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/BuildSettings.cmake)
include(cmake/Embed.cmake)

find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

add_subdirectory(sdk)
add_subdirectory(plugin)

if(DECKPLAN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(DECKPLAN_BENCH)
    add_subdirectory(tests/bench)
endif()
