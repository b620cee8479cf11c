// Exhausted memory gives a status and a message, and never a wrong result. This program's `new` fails on cue.
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "guest/all_stages.hpp"

namespace {

std::atomic<std::int64_t> made = 0;
std::atomic<std::int64_t> fails_at = -1;

}  // namespace

__attribute__((visibility("default"))) void* operator new(std::size_t size) {
    void* block = made++ == fails_at ? nullptr : std::malloc(size + 1);
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    return block;
}

__attribute__((visibility("default"))) void operator delete(void* block) noexcept {
    std::free(block);
}

__attribute__((visibility("default"))) void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}

using namespace deckplan;
using namespace deckplan::test;

TEST_CASE("wherever an allocation fails, the run says so or is right, and the job goes on working") {
    const Tree& expected = plain_results();
    const Job job = job_with_all_stages();
    job.call(deckplan_set_option, "threads", "1");
    const char* file = "guest-memory.h5";
    made = 0;
    job.call(deckplan_run, file);
    const auto all = static_cast<double>(made);

    const char* given = std::getenv("DECKPLAN_MEMORY_TRIALS");
    const int trials = given != nullptr ? std::stoi(given) : 60;
    int refused = 0;
    for (int trial = 0; trial < trials; ++trial) {
        const auto cue = static_cast<std::int64_t>(all * std::fmod(trial * 0.6180339887, 1));
        CAPTURE(cue);
        made = 0;
        fails_at = cue;
        const deckplan_status status = deckplan_run(job.handle(), file);
        fails_at = -1;
        if (status == DECKPLAN_OK) {
            CHECK(stages_of(job) == expected);
        } else {
            const std::string message = deckplan_message(job.handle());
            CAPTURE(message, status);
            CHECK(message.find("memory") != std::string::npos);
            refused += status == DECKPLAN_OUT_OF_MEMORY ? 1 : 0;
        }
    }
    CHECK(refused > trials / 2);
    job.call(deckplan_run, file);
    CHECK(stages_of(job) == expected);
    std::filesystem::remove(file);
}

TEST_CASE("a problem that is too large for the address space is refused") {
    const Job job = job_with_all_stages();
    job.call(deckplan_set_option, "threads", "1");
    job.call(deckplan_override, "ferry.test_scenarios=900000", nullptr);
    rlimit usual{};
    getrlimit(RLIMIT_AS, &usual);
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlimit tight{pages * sysconf(_SC_PAGESIZE) + 30'000'000, usual.rlim_max};
    setrlimit(RLIMIT_AS, &tight);
    const deckplan_status status = deckplan_run(job.handle(), nullptr);
    setrlimit(RLIMIT_AS, &usual);
    CHECK(std::string(deckplan_message(job.handle())) == "stage \"ferry\" failed: out of memory");
    CHECK(status == DECKPLAN_OUT_OF_MEMORY);
}
