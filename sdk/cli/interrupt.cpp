#include "interrupt.hpp"

#include <atomic>
#include <cstdlib>
#include <ctime>

#include "commands.hpp"
#include "platform.hpp"

namespace deckplan::cli {
namespace {

// Programs such as timeout send their signal twice at once, and that must not lose the results.
constexpr std::time_t patience = 3;  // seconds

std::atomic<deckplan_job*> running_job = nullptr;
std::atomic<std::time_t> first_signal = 0;

void on_signal() {
    const std::time_t now = std::time(nullptr);
    std::time_t first = 0;
    if (!first_signal.compare_exchange_strong(first, now) && now - first >= patience) {
        std::_Exit(static_cast<int>(ExitCode::interrupted));
    }
    deckplan_cancel(running_job);
}

}  // namespace

CancelOnSignal::CancelOnSignal(deckplan_job* job) {
    running_job = job;
    platform::on_interrupt(on_signal);
}

CancelOnSignal::~CancelOnSignal() {
    running_job = nullptr;
}

}  // namespace deckplan::cli
