find_package(hwy REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_path(DECKPLAN_LBFGSPP LBFGS.h REQUIRED)

add_library(deckplan_search STATIC)
deckplan_sources(deckplan_search)
target_include_directories(deckplan_search PUBLIC ${PROJECT_SOURCE_DIR}/plugin)
target_link_libraries(deckplan_search PUBLIC hwy::hwy TBB::tbb PRIVATE fmt::fmt Eigen3::Eigen)
target_include_directories(deckplan_search SYSTEM PRIVATE ${DECKPLAN_LBFGSPP})

# Every kernel is compiled once per target, so only these are kept; the last two are the portable fallback.
target_compile_definitions(deckplan_search PUBLIC
    "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_NEON|HWY_EMU128|HWY_SCALAR))")
