#include "progress_display.hpp"

#include <spdlog/details/null_mutex.h>
#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/base_sink.h>

#include <algorithm>
#include <cstdio>

#include "deckplan/text.hpp"
#include "platform.hpp"
#include "terminal.hpp"

namespace deckplan::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto drawing_interval = 100ms;
constexpr auto logging_interval = 2s;
constexpr std::size_t longest_bar = 30;

std::optional<double> number_at(const Tree& report, const char* key) {
    const Tree* value = report.find(key);
    const bool numeric =
        value != nullptr && (value->kind() == Tree::Kind::number || value->kind() == Tree::Kind::integer);
    return numeric ? std::optional(value->number()) : std::nullopt;
}

double fraction_of(const Tree& report) {
    const double fraction = number_at(report, "fraction").value_or(0);
    return fraction > 0 ? std::min(fraction, 1.0) : 0;
}

/// With the most telling first, as a narrow terminal cuts off the end.
std::string figures(const Tree& report) {
    std::string text = fmt::format("{:3.0f}%", 100 * fraction_of(report));
    if (const auto hypervolume = number_at(report, "hypervolume")) {
        text += fmt::format("  hypervolume {:.4f}", *hypervolume);
    }
    for (const char* key : {"generation", "feasible"}) {
        if (const auto count = number_at(report, key)) {
            text += fmt::format("  {} {:.0f}", key, *count);
        }
    }
    return text;
}

std::string bar(double fraction, std::size_t width) {
    const auto filled = static_cast<std::size_t>(fraction * static_cast<double>(width));
    return '[' + std::string(filled, '#') + std::string(width - filled, '-') + ']';
}

/// spdlog's own sink writes bytes, which a console on Windows takes to be in its code page.
class ErrorSink : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
  protected:
    void sink_it_(const spdlog::details::log_msg& message) override {
        spdlog::memory_buf_t line;
        formatter_->format(message, line);
        platform::write_standard(stderr, {line.data(), line.size()});
    }
    void flush_() override {}
};

}  // namespace

ProgressDisplay::ProgressDisplay(const Job& job, bool quiet)
    : has_bars_(!quiet && terminal_size()),
      log_(std::make_unique<spdlog::logger>("deckplan", std::make_shared<ErrorSink>())) {
    log_->set_formatter(std::make_unique<spdlog::pattern_formatter>(
        terminal_size() ? "%v" : "%Y-%m-%d %H:%M:%S %v", spdlog::pattern_time_type::local, "\n"));
    log_->set_level(quiet ? spdlog::level::warn : spdlog::level::info);
    job.call(deckplan_set_service, DECKPLAN_SERVICE_LOG, service<&ProgressDisplay::on_log>, this);
    job.call(deckplan_set_service, DECKPLAN_SERVICE_PROGRESS, service<&ProgressDisplay::on_progress>, this);
    job.call(deckplan_set_service, DECKPLAN_SERVICE_STAGE_STATUS, service<&ProgressDisplay::on_status>, this);
    job.call(deckplan_set_service, DECKPLAN_SERVICE_CASE_STATUS, service<&ProgressDisplay::on_case>, this);
}

ProgressDisplay::~ProgressDisplay() = default;

void ProgressDisplay::note(const std::string& text) {
    erase_bars();
    log_->info("{}", printable(text));
    draw_bars();
}

template <void (ProgressDisplay::*Handler)(const std::string&, const Tree&)>
deckplan_status ProgressDisplay::service(void* display, const char* stage, const deckplan_node* request,
                                         const deckplan_node** /*reply*/) noexcept {
    try {
        (static_cast<ProgressDisplay*>(display)->*Handler)(stage, copy_tree(request));
    } catch (...) {
        // A report that cannot be shown is no reason to stop a search.
        return DECKPLAN_OK;
    }
    return DECKPLAN_OK;
}

void ProgressDisplay::on_log(const std::string& stage, const Tree& request) {
    const std::string& level = request["level"].text();
    if (level == "warning") {
        erase_bars();
        log_->warn("{}: warning: {}", printable(stage), printable(request["text"].text()));
        draw_bars();
    } else if (level != "debug") {
        note(stage + ": " + request["text"].text());
    }
}

void ProgressDisplay::on_progress(const std::string& stage, const Tree& report) {
    const auto found = std::ranges::find(running_, stage, &RunningStage::id);
    if (found == running_.end()) {
        return;
    }
    found->report = report;
    const auto now = Clock::now();
    if (has_bars_ && now - last_drawn_ >= drawing_interval) {
        draw_bars();
    } else if (!has_bars_ && now - found->last_logged >= logging_interval + (now - found->started) / 20) {
        // The interval grows, so that a night's run logs hundreds of lines and not thousands.
        found->last_logged = now;
        note(stage + ": " + figures(report));
    }
}

void ProgressDisplay::on_status(const std::string& stage, const Tree& request) {
    const std::string& status = request["status"].text();
    const bool is_of_a_case = stage.find('/') != std::string::npos;
    if (status != "running") {
        std::erase_if(running_, [&](const RunningStage& running) { return running.id == stage; });
        if (!is_of_a_case) {
            note(request["reused"].boolean()
                     ? stage + ": reused"
                     : fmt::format("{}: {} after {:.1f} s", stage, status, request["seconds"].number()));
        }
        return;
    }
    running_.push_back({stage, Clock::now(), Clock::now(), {}});
    if (has_bars_) {
        draw_bars();
    } else if (!is_of_a_case) {
        note(stage + ": running " + request["use"].text());
    }
}

void ProgressDisplay::on_case(const std::string& number, const Tree& request) {
    const std::string& status = request["status"].text();
    note(fmt::format("case {} ({}): {} after {:.1f} s; {} of {}", number, request["label"].text(), status,
                     request["seconds"].number(), request["ended"].integer(), request["cases"].integer()));
    if (status == "failed") {
        on_log("case " + number, Tree::map({{"level", "warning"}, {"text", request["message"]}}));
    }
}

// The cursor rests at the start of the line below the bars.
void ProgressDisplay::erase_bars() {
    if (lines_drawn_ != 0) {
        platform::write_standard(stderr, fmt::format("\r\x1b[{}A\x1b[J", lines_drawn_));
        lines_drawn_ = 0;
    }
}

void ProgressDisplay::draw_bars() {
    const auto size = has_bars_ ? terminal_size() : std::nullopt;
    if (!size) {
        return;
    }
    std::vector<std::vector<std::string>> rows;
    for (std::size_t i = 0; i < running_.size() && i + 1 < size->rows; ++i) {
        const Tree& report = running_[i].report;
        rows.push_back({running_[i].id, bar(fraction_of(report), std::min(longest_bar, size->columns / 5)),
                        figures(report)});
    }
    // Lines are written over and not erased first, which would flicker. Wrapping is off meanwhile,
    // since a line that wrapped would upset the count.
    std::string frame = lines_drawn_ != 0 ? fmt::format("\r\x1b[{}A\x1b[?7l", lines_drawn_) : "\x1b[?7l";
    for (const char letter : aligned(rows, 3)) {
        frame += letter == '\n' ? "\x1b[K\n" : std::string(1, letter);
    }
    frame += "\x1b[?7h\x1b[J";
    platform::write_standard(stderr, frame);
    lines_drawn_ = rows.size();
    last_drawn_ = Clock::now();
}

}  // namespace deckplan::cli
