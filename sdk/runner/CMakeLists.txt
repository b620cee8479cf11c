find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(clipper REQUIRED IMPORTED_TARGET GLOBAL polyclipping)
pkg_check_modules(libmd REQUIRED IMPORTED_TARGET GLOBAL libmd)
find_package(pugixml REQUIRED)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)  # before 0.8
    add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

deckplan_soname(stock_soname deckplan_stages)

# All but the C functions, so that unit tests can reach it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^api/")
add_library(deckplan_runner STATIC ${sources})
target_include_directories(deckplan_runner PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(deckplan_runner
    PUBLIC deckplan_cpp deckplan_platform fmt::fmt
    PRIVATE HDF5::HDF5 yaml-cpp::yaml-cpp PkgConfig::clipper PkgConfig::libmd PkgConfig::libzip
        pugixml::pugixml TBB::tbb)
target_compile_definitions(deckplan_runner
    PUBLIC DECKPLAN_VERSION="${PROJECT_VERSION}"
    PRIVATE
    DECKPLAN_BUILD="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, $<CONFIG>, ${CMAKE_SYSTEM_NAME} ${CMAKE_SYSTEM_PROCESSOR}"
    DECKPLAN_CAD_MODULE="deckplan-cad${CMAKE_EXECUTABLE_SUFFIX}"
    DECKPLAN_STOCK_SONAME="${stock_soname}"
    DECKPLAN_STOCK_PLUGIN="${deckplan_library_prefix}deckplan_stages${CMAKE_SHARED_LIBRARY_SUFFIX}")
get_target_property(tbb_type TBB::tbb TYPE)
target_compile_definitions(deckplan_runner PRIVATE DECKPLAN_STATIC_TBB=$<STREQUAL:${tbb_type},STATIC_LIBRARY>)

add_library(deckplan SHARED api/getters.cpp api/job.cpp api/prepared.cpp api/setters.cpp)
target_link_libraries(deckplan PUBLIC deckplan_headers PRIVATE deckplan_runner)
deckplan_guest_library(deckplan "deckplan_*")
# abidiff reads the types of the exported functions from this.
target_compile_options(deckplan PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-g>)
