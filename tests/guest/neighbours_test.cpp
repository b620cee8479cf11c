// The libraries inside a process that has threads, a locale, libraries and modes of its own.
#include <hdf5.h>
#include <spdlog/sinks/ostream_sink.h>
#include <spdlog/spdlog.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_group.h>
#include <unistd.h>
#ifdef _WIN32
#include <xmmintrin.h>
#endif
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include <array>
#include <cfenv>
#include <clocale>
#include <csignal>
#include <filesystem>
#include <future>
#include <set>
#include <sstream>

#include "guest/all_stages.hpp"
#include "stages/stage_under_test.hpp"

using namespace deckplan;
using namespace deckplan::test;

namespace {

#ifdef _WIN32
void trap_exceptions() {
    _mm_setcsr(_mm_getcsr() & ~(_MM_MASK_INVALID | _MM_MASK_DIV_ZERO | _MM_MASK_OVERFLOW));
}

unsigned trapped_exceptions() {
    return _mm_getcsr() & _MM_MASK_MASK;
}
#else
void trap_exceptions() {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}

int trapped_exceptions() {
    return fegetexcept();
}

std::locale german_locale() {
#ifdef __SANITIZE_ADDRESS__
    const __lsan::ScopedDisabler not_ours;  // glibc's newlocale never frees its copy of LOCPATH
#endif
    setenv("LOCPATH", LOCALES, 1);
    return std::locale("de_DE.UTF-8");
}

Tree exported_files() {
    Job job = job_with_all_stages();
    Tree files = Tree::map();
    job.listen(DECKPLAN_SERVICE_OUTPUT_FILE, [&](const std::string& stage, const Tree& file) {
        if (stage != "report") {  // it shows timings
            files.set(stage, file["content"]);
        }
    });
    job.call(deckplan_run, nullptr);
    return files;
}

std::vector<void (*)(int)> signal_handlers() {
    std::vector<void (*)(int)> handlers;
    for (int number = 1; number < 32; ++number) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        handlers.push_back(action.sa_handler);
    }
    return handlers;
}

/// How many bytes `work` writes to standard output and standard error.
template <class Work>
long printed_by(Work work) {
    std::fflush(nullptr);
    std::FILE* capture = std::tmpfile();
    const std::array streams{dup(1), dup(2)};
    dup2(fileno(capture), 1);
    dup2(fileno(capture), 2);
    work();
    std::fflush(nullptr);
    for (int k = 0; k < 2; ++k) {
        dup2(streams[k], 1 + k);
        close(streams[k]);
    }
    const long size = lseek(fileno(capture), 0, SEEK_END);
    std::fclose(capture);
    return size;
}
#endif

}  // namespace

#ifndef _WIN32
TEST_CASE("a German locale changes no result and no exported file, and is left as it is") {
    const Tree& expected = plain_results();
    const Tree files = exported_files();
    std::locale::global(german_locale());
    const Tree results = run_all_stages("german");
    const Tree german_files = exported_files();
    std::ostringstream stream;
    stream << 1234.5 << ' ' << std::to_string(0.5);
    std::locale::global(std::locale::classic());
    CHECK(stream.str() == "1.234,5 0,500000");
    CHECK(results == expected);
    CHECK(german_files == files);
}
#endif

TEST_CASE("a host's TBB keeps its limit, and its HDF5 its open file and its error printer") {
    const Tree& expected = plain_results();
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 3);
    const hid_t file = H5Fcreate("guest-host.h5", H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    H5E_auto2_t usual = nullptr;
    void* usual_data = nullptr;
    H5Eget_auto2(H5E_DEFAULT, &usual, &usual_data);
    int errors = 0;
    H5Eset_auto2(
        H5E_DEFAULT, [](hid_t, void* count) -> herr_t { return ++*static_cast<int*>(count); }, &errors);

    std::array<Tree, 3> results;
    tbb::parallel_for(0, 3, [&](int k) { results[k] = run_all_stages("task-" + std::to_string(k)); });
    CHECK(results == std::array{expected, expected, expected});
    CHECK(deckplan_open_results(Job().handle(), DECKPLAN_SOURCE_DIR "/README.md") == DECKPLAN_BAD_INPUT);

    CHECK(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism) == 3);
    CHECK(errors == 0);
    CHECK(H5Gopen2(file, "missing", H5P_DEFAULT) < 0);
    CHECK(errors == 1);
    CHECK(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL) == 1);
    CHECK(H5Gclose(H5Gcreate2(file, "own", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)) >= 0);
    CHECK(H5Fclose(file) >= 0);
    H5Eset_auto2(H5E_DEFAULT, usual, usual_data);
    std::filesystem::remove("guest-host.h5");
}

TEST_CASE("a host's cancelled TBB task does not cut our loops short") {
    const Tree& expected = plain_results();
    const Tree parameters = expected["start"]["problem"];
    const Tree alone = without_timings(StageUnderTest("initialize").run(parameters));
    Tree direct;
    Tree through_runner;
    tbb::task_group group;
    group.run_and_wait([&] {
        group.cancel();
        direct = without_timings(StageUnderTest("initialize").run(parameters));
        through_runner = run_all_stages("cancelled-task");
    });
    CHECK(direct == alone);
    CHECK(through_runner == expected);
}

#ifndef _WIN32
TEST_CASE("a run prints nothing, logs nothing to the host's spdlog, and leaves its signals alone") {
    std::ostringstream logged;
    spdlog::set_default_logger(
        std::make_shared<spdlog::logger>("host", std::make_shared<spdlog::sinks::ostream_sink_mt>(logged)));
    spdlog::set_level(spdlog::level::trace);
    const auto handlers = signal_handlers();
    CHECK(printed_by([] {
              run_all_stages("quiet");
              deckplan_open_results(Job().handle(), DECKPLAN_SOURCE_DIR "/README.md");
          }) == 0);
    CHECK(signal_handlers() == handlers);
    CHECK(logged.str().empty());
    std::set<std::string> loggers;
    spdlog::apply_all([&](const auto& logger) { loggers.insert(logger->name()); });
    CHECK(loggers == std::set<std::string>{"host"});
    spdlog::drop_all();
}
#endif

TEST_CASE("a host's floating-point mode neither reaches the results nor is changed") {
    const Tree& expected = plain_results();
    const Tree parameters = expected["start"]["problem"];
    const Tree alone = without_timings(StageUnderTest("initialize").run(parameters));
    // A new thread, so that TBB first meets it in this mode.
    const auto in_strange_mode = [&] {
        std::fesetround(FE_UPWARD);
        std::feclearexcept(FE_ALL_EXCEPT);
        trap_exceptions();
        const auto traps = trapped_exceptions();
        tbb::parallel_for(0, 100, [](int) {});
        const Job job = job_with_all_stages();
        std::feclearexcept(FE_ALL_EXCEPT);
        job.call(deckplan_run, nullptr);
        const bool no_flags = std::fetestexcept(FE_ALL_EXCEPT) == 0;
        const Tree direct = StageUnderTest("initialize").run(parameters);
        const bool kept = no_flags && std::fegetround() == FE_UPWARD && trapped_exceptions() == traps;
        std::fesetenv(FE_DFL_ENV);
        return std::tuple(kept, stages_of(job), without_timings(direct));
    };
    const auto [kept, results, direct] = std::async(std::launch::async, in_strange_mode).get();
    CHECK(kept);
    CHECK(results == expected);
    CHECK(direct == alone);
}
