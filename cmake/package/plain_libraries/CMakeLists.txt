# The dependencies whose own build does not cross-compile as Debian ships it. SOURCES holds their folders.
cmake_minimum_required(VERSION 3.22)
project(plain_libraries C CXX)

file(GLOB zlib_sources ${SOURCES}/zlib/*.c)
list(FILTER zlib_sources EXCLUDE REGEX "/gz[a-z]*\\.c$")
add_library(z STATIC ${zlib_sources})

add_library(md STATIC ${SOURCES}/libmd/src/sha2.c)
file(WRITE ${PROJECT_BINARY_DIR}/config.h "#define LITTLE_ENDIAN 1234\n#define BYTE_ORDER LITTLE_ENDIAN\n")
target_include_directories(md PRIVATE ${PROJECT_BINARY_DIR} ${SOURCES}/libmd/include)

add_library(polyclipping STATIC ${SOURCES}/libpolyclipping/cpp/clipper.cpp)

install(TARGETS z md polyclipping)
install(FILES ${SOURCES}/zlib/zlib.h ${SOURCES}/zlib/zconf.h ${SOURCES}/libmd/include/sha2.h
    ${SOURCES}/libpolyclipping/cpp/clipper.hpp TYPE INCLUDE)
