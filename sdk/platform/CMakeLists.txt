# Each source is empty on the other's systems.
add_library(deckplan_platform STATIC posix.cpp posix_program.cpp windows.cpp)
target_include_directories(deckplan_platform PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(deckplan_platform PRIVATE ${CMAKE_DL_LIBS})
