find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(libmd REQUIRED IMPORTED_TARGET GLOBAL libmd)
find_package(pugixml REQUIRED)
find_package(Iconv REQUIRED)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)  # before 0.8
    add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

deckplan_soname(stock_soname deckplan_stages)

# All but the C functions, so that unit tests can reach it.
add_library(deckplan_runner STATIC
    catalogue.cpp
    graph.cpp
    keeping/digest.cpp
    keeping/forecast.cpp
    keeping/keeper.cpp
    keeping/provenance.cpp
    keeping/work_folder.cpp
    passing_on.cpp
    pipeline_edit.cpp
    plan.cpp
    readers/csv.cpp
    readers/dxf.cpp
    readers/encoding.cpp
    readers/files.cpp
    readers/header.cpp
    readers/mesh.cpp
    readers/numbers.cpp
    readers/table.cpp
    readers/xlsx.cpp
    readers/yaml.cpp
    results.cpp
    running.cpp
    safe_file.cpp
    scheduler.cpp
    services.cpp
    settings.cpp
    source.cpp
    stage_instance.cpp
    stage_run.cpp
    store/file_image.cpp
    store/growing_file.cpp
    store/hdf5.cpp
    store/layout.cpp
    store/packed.cpp
    store/read.cpp
    store/write.cpp
    study/assembly.cpp
    study/cases.cpp
    study/comparison.cpp
    study/shards.cpp
    study/sweep.cpp)
target_include_directories(deckplan_runner PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(deckplan_runner
    PUBLIC deckplan_cpp deckplan_platform fmt::fmt
    PRIVATE HDF5::HDF5 yaml-cpp::yaml-cpp PkgConfig::libmd PkgConfig::libzip pugixml::pugixml Iconv::Iconv TBB::tbb)
target_compile_definitions(deckplan_runner
    PUBLIC DECKPLAN_VERSION="${PROJECT_VERSION}"
    PRIVATE
    DECKPLAN_BUILD="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, $<CONFIG>, ${CMAKE_SYSTEM_NAME} ${CMAKE_SYSTEM_PROCESSOR}"
    DECKPLAN_STOCK_SONAME="${stock_soname}"
    DECKPLAN_STOCK_PLUGIN="${CMAKE_SHARED_LIBRARY_PREFIX}deckplan_stages${CMAKE_SHARED_LIBRARY_SUFFIX}")

add_library(deckplan SHARED api/getters.cpp api/job.cpp api/prepared.cpp api/setters.cpp)
target_link_libraries(deckplan PUBLIC deckplan_headers PRIVATE deckplan_runner)
deckplan_guest_library(deckplan "deckplan_*")
# abidiff reads the types of the exported functions from this.
target_compile_options(deckplan PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-g>)
