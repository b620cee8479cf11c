// A job's log and progress on standard error: bars on a terminal, and plain lines elsewhere.
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/job.hpp"

namespace spdlog {
class logger;
}

namespace deckplan::cli {

/// Needs no lock, as a job makes one service call at a time.
class ProgressDisplay {
  public:
    /// Offers itself as the job's services, so it must outlive the job's runs.
    ProgressDisplay(const Job& job, bool quiet);
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;
    ~ProgressDisplay();

    /// A line of the command's own.
    void note(const std::string& text);

  private:
    using Clock = std::chrono::steady_clock;

    struct RunningStage {
        std::string id;
        Clock::time_point started;
        Clock::time_point last_logged;
        Tree report;  // the latest
    };

    template <void (ProgressDisplay::*Handler)(const std::string&, const Tree&)>
    static deckplan_status service(void* display, const char* stage, const deckplan_node* request,
                                   const deckplan_node** reply) noexcept;

    void on_log(const std::string& stage, const Tree& request);
    void on_progress(const std::string& stage, const Tree& report);
    void on_case(const std::string& number, const Tree& request);
    void on_status(const std::string& stage, const Tree& request);

    void erase_bars();
    void draw_bars();

    bool has_bars_;
    std::unique_ptr<spdlog::logger> log_;
    std::vector<RunningStage> running_;
    std::size_t lines_drawn_ = 0;
    Clock::time_point last_drawn_;
};

}  // namespace deckplan::cli
