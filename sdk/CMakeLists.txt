# GCC 12 sees an overlapping copy in `"text" + std::string()`, where there is none (its bug 105329).
add_compile_options($<$<AND:$<CXX_COMPILER_ID:GNU>,$<VERSION_LESS:$<CXX_COMPILER_VERSION>,13>>:-Wno-restrict>)

add_library(deckplan_headers INTERFACE)
target_include_directories(deckplan_headers INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

add_subdirectory(cpp)
add_subdirectory(platform)
add_subdirectory(runner)
add_subdirectory(cli)
if(DECKPLAN_CAD)
    add_subdirectory(cad)
endif()
