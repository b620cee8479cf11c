# Each archive holds what one release gave its users, and is never edited.
file(GLOB archives CONFIGURE_DEPENDS *.tar.xz)
foreach(archive ${archives})
    cmake_path(GET archive STEM release)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${release})
    file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${folder})
    if(WIN32)  # these hosts were written for Linux
        continue()
    endif()

    # C hosts keep the headers of their release, as a program that is already built does. C++ hosts are compiled
    # again, since the wrappers are a static library.
    foreach(host in_memory.c drag.c plugin_only.c cable_plugin.c live_front.cpp own_terms.cpp)
        cmake_path(GET host STEM name)
        set(target ${name}_of_${release})
        if(name STREQUAL cable_plugin)
            add_library(${target} MODULE ${folder}/sdk/examples/${host})
        else()
            add_executable(${target} ${folder}/sdk/examples/${host})
        endif()
        if(host MATCHES "\\.c$")
            target_include_directories(${target} BEFORE PRIVATE ${folder}/sdk/include)
        else()
            target_link_libraries(${target} PRIVATE deckplan::cpp)
        endif()
        target_compile_options(${target} PRIVATE -O0 -w)
        target_link_libraries(${target} PRIVATE deckplan::deckplan m ${CMAKE_DL_LIBS})
        set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name}
            RUNTIME_OUTPUT_DIRECTORY ${folder}/bin LIBRARY_OUTPUT_DIRECTORY ${folder}/bin)
    endforeach()
endforeach()
