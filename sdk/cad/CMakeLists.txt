# Debian's CMake package of Open CASCADE demands all of its toolkits, so the few that we need are found by name.
find_path(DECKPLAN_OCCT_INCLUDE Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
set(toolkits)
foreach(names TKernel TKMath TKG3d TKBRep TKTopAlgo TKPrim TKShHealing TKMesh TKXSBase TKLCAF TKXCAF
        "TKIGES;TKDEIGES" "TKSTEP;TKDESTEP" "TKXDESTEP;TKDESTEP")
    list(GET names 0 name)
    find_library(DECKPLAN_OCCT_${name} NAMES ${names} REQUIRED)
    list(APPEND toolkits ${DECKPLAN_OCCT_${name}})
endforeach()
find_package(yaml-cpp REQUIRED)

add_executable(deckplan_cad main.cpp meshing.cpp reading.cpp step_export.cpp)
target_include_directories(deckplan_cad SYSTEM PRIVATE ${DECKPLAN_OCCT_INCLUDE})
target_link_libraries(deckplan_cad PRIVATE ${toolkits} fmt::fmt
    $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
deckplan_build_quickly(deckplan_cad)
# The library looks for it in its own folder.
set_target_properties(deckplan_cad PROPERTIES
    OUTPUT_NAME deckplan-cad RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/$<IF:$<BOOL:${WIN32}>,bin,lib>)
