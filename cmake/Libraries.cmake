# How the two shared libraries are named and linked on each system.

# It changes only with DECKPLAN_ABI_MAJOR. A wheel cannot hold links, so there the names have no versions.
set(deckplan_soversion 1)

# MinGW would put "lib" first, where hosts look for deckplan.dll.
if(WIN32)
    set(deckplan_library_prefix "")
else()
    set(deckplan_library_prefix ${CMAKE_SHARED_LIBRARY_PREFIX})
endif()

# Sets `variable` to the file name by which a library is loaded.
function(deckplan_soname variable target)
    set(name ${deckplan_library_prefix}${target})
    if(WIN32 OR SKBUILD)
        set(${variable} ${name}${CMAKE_SHARED_LIBRARY_SUFFIX} PARENT_SCOPE)
    elseif(APPLE)
        set(${variable} ${name}.${deckplan_soversion}.dylib PARENT_SCOPE)
    else()
        set(${variable} ${name}.so.${deckplan_soversion} PARENT_SCOPE)
    endif()
endfunction()

# Makes a shared library safe inside a host: it exports only the symbols that match `pattern`, and
# stays mapped after dlclose, because TBB's workers may still be running its code.
function(deckplan_guest_library target pattern)
    set_target_properties(${target} PROPERTIES PREFIX "${deckplan_library_prefix}")
    if(NOT SKBUILD)
        set_target_properties(${target} PROPERTIES
            SOVERSION ${deckplan_soversion} VERSION ${deckplan_soversion}.${PROJECT_VERSION})
    endif()
    if(APPLE)
        target_link_options(${target} PRIVATE LINKER:-exported_symbol,_${pattern})
    elseif(NOT WIN32)
        set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}.map)
        file(CONFIGURE OUTPUT ${script} CONTENT "{ global: ${pattern}; local: *; };\n")
        target_link_options(${target} PRIVATE LINKER:--version-script=${script} LINKER:-z,nodelete LINKER:-z,defs)
        set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${script})
    endif()
    target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/sdk/platform/pin.cpp)
endfunction()
