#include "sweep_summaries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "deckplan/text.hpp"
#include "summaries.hpp"
#include "terminal.hpp"

namespace deckplan::cli {
namespace {

constexpr std::size_t most_rows = 40;

std::string table_of(std::vector<std::vector<std::string>> rows, std::size_t left_columns) {
    const std::size_t all = rows.size() - 1;
    rows.resize(std::min(all, most_rows) + 1);
    return aligned(rows, left_columns) +
           (all > most_rows ? fmt::format("and {} more; the report has all\n", all - most_rows) : "");
}

std::string statuses_of(const Tree& sweep) {
    std::map<std::string, std::size_t> counts;
    std::vector<std::vector<std::string>> rows{{"case", "status", "values"}};
    for (const Tree& one : sweep.children_of("cases")) {
        const std::string& status = one["status"].text();
        ++counts[status];
        if (status != "done" && status != "skipped") {
            rows.push_back({std::to_string(one["case"].integer()), status, one["label"].text()});
        }
    }
    std::string text = fmt::format("{} cases", sweep.children_of("cases").size());
    if (sweep["shards"].integer() > 1) {
        text += fmt::format(" of {}, as shard {}/{}", sweep["count"].integer(), sweep["shard"].integer(),
                            sweep["shards"].integer());
    }
    const char* lead = ": ";
    for (const auto& [status, count] : counts) {
        text += fmt::format("{}{} {}", std::exchange(lead, ", "), count, status);
    }
    return text + "\n" + (rows.size() > 1 ? table_of(std::move(rows), 3) : "");
}

/// The first measure, or with `all` each of them in a table of its own.
std::string comparison_of(const std::string& id, const Tree& stage, const Tree& variants, bool all) {
    const Array& medians = stage["median"].array();
    const std::size_t width = medians.columns.size();
    const std::array values{medians.numbers(), stage["low"].array().numbers(),
                            stage["high"].array().numbers()};
    const auto counts = stage["count"].array().numbers();
    const auto confidences = stage["confidence"].array().numbers();
    std::string text;
    for (std::size_t column = 0; column < (all ? width : 1); ++column) {
        double largest = 0;
        for (std::size_t k = column; k < values[2].size(); k += width) {
            for (const auto& part : values) {
                largest = std::isfinite(part.at(k)) ? std::max(largest, std::abs(part[k])) : largest;
            }
        }
        std::vector<std::vector<std::string>> rows{
            {"variant", "cases", "median", "low", "high", "confidence"}};
        for (std::size_t k = 0; k < counts.size(); ++k) {
            auto& row =
                rows.emplace_back(std::vector{variants.children()[k].text(), fmt::format("{}", counts[k])});
            for (std::size_t part = 0; part < (counts[k] > 1 ? 3 : 1); ++part) {
                const double value = values[part].at(k * width + column);
                row.push_back(std::isnan(value)   ? "-"
                              : std::isinf(value) ? "infeasible"
                                                  : fmt::format("{:.{}f}", value, decimals_for(largest)));
            }
            if (counts[k] > 1) {
                row.push_back(fmt::format("{:.0f}%", 100 * confidences.at(k)));
            }
        }
        const std::string& unit = medians.units.at(column);
        text += fmt::format("\n{} of {}{}\n{}", printable(medians.columns[column]), printable(id),
                            unit == "1" ? "" : " (" + printable(unit) + ")", table_of(std::move(rows), 1));
    }
    return text;
}

}  // namespace

std::string cases_summary(const Tree& cases) {
    std::string text =
        fmt::format("\n{} cases; the plan above is that of the first\n", cases.children().size());
    for (const Tree& one : cases.children()) {
        text += fmt::format("case {}: {}\n", one["case"].integer(), printable(one["label"].text()));
        const auto verdicts = one.children_of("forecast");
        const auto is_reused = [](const Tree& verdict) { return verdict["action"].text() == "reuse"; };
        const auto first = std::ranges::find_if_not(verdicts, is_reused);
        if (first != verdicts.end()) {
            text += fmt::format(
                "    {} {}\n",
                printable(one["forecast"].keys()[static_cast<std::size_t>(first - verdicts.begin())]),
                forecast_line(*first));
        } else if (!verdicts.empty()) {
            text += "    --resume would reuse all its stages\n";
        }
    }
    return text;
}

std::string sweep_summary(const Tree& results) {
    const Tree& sweep = results["sweep"];
    std::string text = statuses_of(sweep);
    const Tree& stages = sweep["stages"];
    for (const std::string& id : stages.keys()) {
        // A front's hypervolume stands for all its objectives, unless there is only one.
        text += comparison_of(id, stages[id], sweep["variants"],
                              stages[id]["median"].array().columns.size() <= 3);
    }
    std::vector<std::vector<std::string>> rows{{"stage", "--merged", "cases", "designs", "hypervolume"}};
    for (const Tree& one : sweep.children_of("merged")) {
        rows.push_back({one["stage"].text(), std::to_string(one["number"].integer()),
                        std::to_string(one["cases"].integer()), std::to_string(one["designs"].integer()),
                        fmt::format("{:.4f}", one["hypervolume"].number())});
    }
    return text +
           (rows.size() > 1 ? "\nMerged fronts, each of one problem\n" + table_of(std::move(rows), 1) : "");
}

}  // namespace deckplan::cli
