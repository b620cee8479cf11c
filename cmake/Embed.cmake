# Text files go into the binaries as raw strings, through sources that are written when CMake configures.

# Sets `variable` to the files' text, joined, as a C++ literal.
function(deckplan_literal variable)
    set(text "")
    foreach(file ${ARGN})
        file(READ ${file} content)
        string(APPEND text "${content}")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    endforeach()
    set(${variable} "R\"embedded(${text})embedded\"" PARENT_SCOPE)
endfunction()

# Sets `variable` to a file of any bytes, as a C++ std::string_view.
function(deckplan_bytes variable file)
    file(READ ${file} digits HEX)
    file(SIZE ${file} size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escapes "${digits}")
    set(${variable} "{\"${escapes}\", ${size}}" PARENT_SCOPE)
endfunction()

# Writes `name` in the current binary folder, unless it is as it should be.
function(deckplan_write_source name text)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${name}.new "${text}")
    file(COPY_FILE ${CMAKE_CURRENT_BINARY_DIR}/${name}.new ${CMAKE_CURRENT_BINARY_DIR}/${name} ONLY_IF_DIFFERENT)
endfunction()
