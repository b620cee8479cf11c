# Files go into the binaries through sources that are written when CMake configures.

# Adds to `variable` the definition of a std::string_view called `name`, which holds the files' bytes, joined.
# They are an array, since MSVC takes no string literal of more than 16 KB.
function(deckplan_embed variable name)
    set(digits "")
    foreach(file ${ARGN})
        file(READ ${file} content HEX)
        string(APPEND digits "${content}")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    endforeach()
    string(REPEAT "." 64 line)
    string(REGEX REPLACE "${line}" "\\0\n" digits "${digits}")
    string(REGEX REPLACE "[0-9a-f][0-9a-f]" "'\\\\x\\0'," letters "${digits}")
    set(${variable} "${${variable}}static constexpr char ${name}_bytes[] = {
${letters}};
static constexpr std::string_view ${name}(${name}_bytes, sizeof ${name}_bytes);
" PARENT_SCOPE)
endfunction()

# Writes `name` in the current binary folder, unless it is as it should be.
function(deckplan_write_source name text)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${name}.new "${text}")
    file(COPY_FILE ${CMAKE_CURRENT_BINARY_DIR}/${name}.new ${CMAKE_CURRENT_BINARY_DIR}/${name} ONLY_IF_DIFFERENT)
endfunction()
