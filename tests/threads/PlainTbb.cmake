# TBB::tbb for a build under ThreadSanitizer: every header that we include leads to plain_tbb.hpp.
set(headers ${PROJECT_BINARY_DIR}/plain_tbb)
foreach(name blocked_range enumerable_thread_specific global_control parallel_for task_arena task_group)
    foreach(folder tbb oneapi/tbb)
        file(CONFIGURE OUTPUT ${headers}/${folder}/${name}.h CONTENT "#include \"plain_tbb.hpp\"\n")
    endforeach()
endforeach()
add_library(TBB::tbb INTERFACE IMPORTED)
target_include_directories(TBB::tbb INTERFACE ${headers} ${CMAKE_CURRENT_LIST_DIR})
