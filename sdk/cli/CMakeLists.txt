find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

file(GLOB starters CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/templates templates/*/*)
set(arrays "")
set(entries "")
foreach(starter ${starters})
    string(MAKE_C_IDENTIFIER ${starter} content)
    deckplan_embed(arrays ${content} templates/${starter})
    string(REPLACE "/" "\", \"" names ${starter})
    string(APPEND entries "{\"${names}\", ${content}},\n")
endforeach()
deckplan_write_source(starters.cpp "#include \"starters.hpp\"
${arrays}
std::span<const deckplan::cli::StarterFile> deckplan::cli::starter_files() {
    static constexpr StarterFile files[] = {${entries}};
    return files;
}
")

add_executable(deckplan_command
    ${CMAKE_CURRENT_BINARY_DIR}/starters.cpp
    allocation.cpp
    commands.cpp
    init.cpp
    interrupt.cpp
    main.cpp
    presenting.cpp
    progress_display.cpp
    schema.cpp
    stage_reference.cpp
    summaries.cpp
    sweep_summaries.cpp
    terminal.cpp)
target_link_libraries(deckplan_command PRIVATE deckplan deckplan_cpp deckplan_platform CLI11::CLI11 fmt::fmt spdlog::spdlog)
target_include_directories(deckplan_command PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(deckplan_command PROPERTIES OUTPUT_NAME deckplan)
if(MSVC)
    target_sources(deckplan_command PRIVATE deckplan.manifest)
elseif(WIN32)
    target_sources(deckplan_command PRIVATE deckplan.rc)
endif()
# Parsing arguments takes no time, but optimising CLI11 does.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
deckplan_build_quickly(deckplan_command)
