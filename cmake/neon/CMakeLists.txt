# Cross-builds every vector kernel for NEON, and runs the kernels' tests under QEMU.
#
# tests/FOLDER/NAME_kernel_test.cpp is linked with plugin/FOLDER/NAME_kernel.cpp and with the plain version,
# plugin/FOLDER/NAME.cpp. That takes only headers from other packages, so no arm64 library is needed.
cmake_minimum_required(VERSION 3.22)

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64)
project(deckplan_neon LANGUAGES CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(CMAKE_CXX_STANDARD 20)
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
include_directories(${root}/plugin ${root}/sdk/include ${root}/tests)
add_compile_options("SHELL:-idirafter /usr/include")
add_compile_definitions(HWY_COMPILE_ONLY_STATIC NDEBUG)
add_link_options(-static)

file(GLOB_RECURSE kernels CONFIGURE_DEPENDS ${root}/plugin/*_kernel.cpp)
add_library(kernels STATIC ${kernels})
target_compile_options(kernels PRIVATE -O3)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS ${root}/tests/*_kernel_test.cpp)
list(TRANSFORM tests REPLACE "tests/([^/]+/[^/]+/[^/]+)_kernel_test.cpp$" "plugin/\\1.cpp" OUTPUT_VARIABLE plain)
add_executable(neon_test ${root}/tests/catch_main.cpp ${tests} ${plain})
target_link_libraries(neon_test PRIVATE kernels)

enable_testing()
add_test(NAME neon_test COMMAND neon_test)
