find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

add_executable(deckplan_command
    commands.cpp
    interrupt.cpp
    main.cpp
    presenting.cpp
    progress_display.cpp
    stage_reference.cpp
    summaries.cpp
    terminal.cpp)
target_link_libraries(deckplan_command PRIVATE deckplan deckplan_cpp CLI11::CLI11 fmt::fmt spdlog::spdlog)
set_target_properties(deckplan_command PROPERTIES OUTPUT_NAME deckplan)
# Parsing arguments takes no time, but optimising CLI11 does.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
