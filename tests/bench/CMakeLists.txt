# A benchmark is a script, NAME_bench.py. What it needs in C++ is a module, NAME.cpp, that it loads by ctypes.
function(deckplan_bench name)
    add_library(bench_${name} MODULE ${name}.cpp)
    target_link_libraries(bench_${name} PRIVATE ${ARGN})
    target_include_directories(bench_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    set_target_properties(bench_${name} PROPERTIES CXX_VISIBILITY_PRESET default)
    deckplan_guest_library(bench_${name} "bench_*")
endfunction()

deckplan_bench(hypervolume deckplan_search)
deckplan_bench(hull deckplan_arrange)

find_package(pagmo REQUIRED)
deckplan_bench(generation deckplan_arrange Pagmo::pagmo)
