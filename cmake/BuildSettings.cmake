# One set of flags serves every target; vector code picks its instructions at run time.

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_UNITY_BUILD ${DECKPLAN_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_program(DECKPLAN_CCACHE ccache)
if(DECKPLAN_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Paths relative to the checkout let another clone reuse the cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${DECKPLAN_CCACHE})
endif()

# Designated initialisers leave the other fields at their defaults on purpose.
if(MSVC)
    add_compile_options(/W3 /utf-8 /permissive- /bigobj)
else()
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno)
endif()
if(WIN32)
    set(include_first "SHELL:$<IF:$<BOOL:${MSVC}>,/FI,-include> \"${CMAKE_CURRENT_LIST_DIR}/windows_macros.h\"")
    add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${include_first}>")
endif()
if(DECKPLAN_WERROR)
    add_compile_options($<IF:$<BOOL:${MSVC}>,/WX,-Werror>)
endif()
if(DECKPLAN_SANITIZE)
    add_compile_options(-fsanitize=${DECKPLAN_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        # These check every use of a pointer, which nearly doubles GCC's time. The fuzzers, built by Clang, have them.
        add_compile_options(-fno-sanitize=null,alignment,vptr,pointer-overflow,object-size)
    endif()
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${DECKPLAN_SANITIZE})
endif()

# Gives the target every source in these folders and below them; by default, in the present one.
function(deckplan_sources target)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    if(NOT patterns)
        set(patterns *.cpp)
    endif()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    target_sources(${target} PRIVATE ${sources})
    # Highway includes a kernel's source again for each instruction set, so it is compiled on its own.
    list(FILTER sources INCLUDE REGEX "_kernel\\.cpp$")
    set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# For code that only translates, and takes little of a run's time.
function(deckplan_build_quickly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
