// Exhausted memory gives a status and a message, and never a wrong result. This program's `new` fails on cue.
#include <execinfo.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <set>
#include <vector>

#include "guest/all_stages.hpp"

namespace {

std::atomic<std::int64_t> made = 0;
std::atomic<std::int64_t> fails_at = -1;

/// The number of the first allocation from each call stack.
struct Places {
    std::set<std::vector<void*>> stacks;
    std::vector<std::int64_t> firsts;

    void note() {
        std::array<void*, 64> frames{};
        const int depth = backtrace(frames.data(), frames.size());
        if (stacks.emplace(frames.begin(), frames.begin() + depth).second) {
            firsts.push_back(made);
        }
    }
};

thread_local Places* places = nullptr;
thread_local bool is_noting = false;

bool fails_now() {
    if (is_noting) {
        return false;
    }
    if (places != nullptr) {
        is_noting = true;
        places->note();
        is_noting = false;
    }
    return made++ == fails_at;
}

}  // namespace

__attribute__((visibility("default"))) void* operator new(std::size_t size) {
    void* block = fails_now() ? nullptr : std::malloc(size + 1);
    if (block == nullptr) {
        errno = ENOMEM;  // as malloc leaves it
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
    // Only the first run finds no earlier file, and so allocates otherwise than the rest.
    job.call(deckplan_run, file);
    Places found;
    made = 0;
    places = &found;
    const deckplan_status surveyed = deckplan_run(job.handle(), file);
    places = nullptr;
    REQUIRE(surveyed == DECKPLAN_OK);

    const char* given = std::getenv("DECKPLAN_MEMORY_TRIALS");
    std::vector<std::int64_t> cues;
    std::ranges::sample(found.firsts, std::back_inserter(cues), given != nullptr ? std::stoi(given) : 60,
                        std::mt19937(Catch::rngSeed()));
    std::size_t refused = 0;
    for (const std::int64_t cue : cues) {
        CAPTURE(cue);
        made = 0;
        fails_at = cue;
        const deckplan_status status = deckplan_run(job.handle(), file);
        fails_at = -1;
        if (status == DECKPLAN_OK) {
            CHECK(stages_of(job) == expected);
        } else {
            const std::string message = deckplan_message(job.handle());
            CHECK_THAT(message, Catch::Contains("out of memory"));
            CHECK(status == DECKPLAN_OUT_OF_MEMORY);
            ++refused;
        }
    }
    CHECK(refused > cues.size() / 2);
    job.call(deckplan_run, file);
    CHECK(stages_of(job) == expected);
    std::filesystem::remove(file);
}

TEST_CASE("an array that cannot be copied throws, and both sides stay whole") {
    const Array array{std::vector<float>{1, 2}, {2}, {"m"}};
    const Array other{std::vector<double>{3}, {1}, {"t"}};
    Array target = other;
    const auto refused = [](auto copy) {
        fails_at = made.load();
        try {
            copy();
        } catch (const std::bad_alloc&) {
            return true;
        }
        fails_at = -1;
        return false;
    };
    CHECK(refused([&] { target = Array(array); }));
    CHECK(refused([&] { target = array; }));
    CHECK(target == other);
    CHECK(array.numbers() == std::vector<double>{1, 2});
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
