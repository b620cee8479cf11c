#include "summaries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "deckplan/text.hpp"
#include "sweep_summaries.hpp"
#include "terminal.hpp"

namespace deckplan::cli {
namespace {

/// The front's [designs, objectives] array; null if the stage has none.
const Array* objectives_of(const Tree& stage) {
    const Tree* front = stage.find("front");
    const Tree* objectives = front != nullptr ? front->find("objectives") : nullptr;
    if (objectives == nullptr || objectives->kind() != Tree::Kind::array) {
        return nullptr;
    }
    const Array& array = objectives->array();
    return array.shape.size() == 2 && !array.columns.empty() ? &array : nullptr;
}

/// No stage has made a newer front from this one's.
bool has_last_front(const Tree& results, const std::string& id) {
    if (results.find("pipeline") == nullptr) {
        return true;
    }
    const Tree& planned = results["pipeline"]["stages"];
    for (std::size_t i = 0; i < planned.keys().size(); ++i) {
        const auto from = planned.children()[i].children_of("from");
        if (std::find(from.begin(), from.end(), Tree(id)) != from.end() &&
            objectives_of(results["stages"][planned.keys()[i]]) != nullptr) {
            return false;
        }
    }
    return true;
}

std::string best_designs(const Array& objectives) {
    const std::vector<double> values = objectives.numbers();
    const std::size_t count = objectives.columns.size();
    const auto at = [&](std::size_t design, std::size_t k) { return values[design * count + k]; };
    std::vector<std::size_t> best(count);
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t design = 1; design < objectives.shape[0]; ++design) {
            best[k] = at(design, k) < at(best[k], k) || std::isnan(at(best[k], k)) ? design : best[k];
        }
    }

    // Objectives go down the page, since their names side by side would not fit in 80 columns.
    std::vector<std::size_t> designs;
    std::vector<std::vector<std::string>> rows{{"design", ""}};
    for (const std::size_t design : best) {
        if (std::find(designs.begin(), designs.end(), design) == designs.end()) {
            designs.push_back(design);
            rows[0].push_back(std::to_string(design) + ' ');
        }
    }
    for (std::size_t k = 0; k < count; ++k) {
        const bool has_unit = !objectives.units.empty() && objectives.units[k] != "1";
        rows.push_back({objectives.columns[k], has_unit ? objectives.units[k] : ""});
        double largest = 0;
        for (const std::size_t design : designs) {
            largest = std::max(largest, std::abs(at(design, k)));
        }
        for (const std::size_t design : designs) {
            rows.back().push_back(fmt::format("{:.{}f}{}", at(design, k), decimals_for(largest),
                                              design == best[k] ? '*' : ' '));
        }
    }
    return aligned(rows, 2);
}

std::vector<std::string> stage_row(const std::string& id, const Tree& stage) {
    std::vector<std::string> row{id, stage["use"].text(),
                                 stage["status"].text() + (stage.find("reused") != nullptr ? ", reused" : ""),
                                 fmt::format("{:.1f}", stage["seconds"].number())};
    if (const Array* objectives = objectives_of(stage)) {
        row.push_back(std::to_string(objectives->shape[0]));
        const Tree* hypervolume = stage["front"].find("hypervolume");
        if (hypervolume != nullptr && hypervolume->kind() == Tree::Kind::number) {
            row.push_back(fmt::format("{:.4f}", hypervolume->number()));
        }
    }
    return row;
}

}  // namespace

int decimals_for(double largest) {
    return largest > 0 && std::isfinite(largest)
               ? std::clamp(3 - static_cast<int>(std::floor(std::log10(largest))), 0, 6)
               : 0;
}

std::string forecast_line(const Tree& verdict) {
    const std::string& action = verdict["action"].text();
    const std::string reason = printable(verdict["reason"].text());
    if (action != "run") {
        return fmt::format("would {} with --resume: {}", action == "reuse" ? "be reused" : "go on", reason);
    }
    return (reason.starts_with("unless") ? "would run, " : "would run: ") + reason;
}

std::string plan_summary(const Tree& plan) {
    const Tree& stages = plan["stages"];
    std::string text;
    for (std::size_t i = 0; i < stages.keys().size(); ++i) {
        const Tree& stage = stages.children()[i];
        text += stages.keys()[i] + ": " + stage["use"].text();
        const char* lead = ", from ";
        for (const auto& input : stage.children_of("from")) {
            text += std::exchange(lead, ", ") + input.text();
        }
        text += '\n';
        for (const auto& line : stage.children_of("summary")) {
            text += "    " + printable(line.text()) + '\n';
        }
        if (const Tree* forecast = plan.find("forecast")) {
            text += "    " + forecast_line((*forecast)[stages.keys()[i]]) + '\n';
        }
    }
    return plan.find("cases") != nullptr ? text + cases_summary(plan["cases"]) : text;
}

std::string selection_summary(const Tree& stage) {
    std::string text = printable(stage["summary"].children()[0].text()) + '\n';
    const Array* objectives = objectives_of(stage);
    if (objectives == nullptr) {
        return text;
    }
    std::vector<std::vector<std::string>> rows{{"design"}};
    rows[0].insert(rows[0].end(), objectives->columns.begin(), objectives->columns.end());
    const std::vector<double> values = objectives->numbers();
    auto value = values.begin();
    for (const double design : stage["selected"].array().numbers()) {
        rows.push_back({fmt::format("{}", design)});
        for (std::size_t k = 0; k < objectives->columns.size(); ++k) {
            rows.back().push_back(fmt::format("{:.5g}", *value++));
        }
    }
    return text + aligned(rows, 1);
}

std::string results_heading(const Tree& results) {
    std::string text = fmt::format("deckplan {} ({}) on {}\n{}, {}\n", results["product_version"].text(),
                                   results["build"].text(), results["processor"].text(),
                                   results.find("sweep") != nullptr
                                       ? "a sweep"
                                       : fmt::format("seed {}", results["pipeline"]["seed"].integer()),
                                   results["status"].text());
    const Tree* message = results.find("message");
    return message != nullptr ? text + message->text() + '\n' : text;
}

std::string results_summary(const Tree& results) {
    if (results.find("sweep") != nullptr) {
        return sweep_summary(results);
    }
    const Tree& stages = results["stages"];
    std::vector<std::vector<std::string>> rows{
        {"stage", "use", "status", "seconds", "designs", "hypervolume"}};
    std::string fronts;
    for (std::size_t i = 0; i < stages.keys().size(); ++i) {
        const std::string& id = stages.keys()[i];
        rows.push_back(stage_row(id, stages.children()[i]));
        const Array* objectives = objectives_of(stages.children()[i]);
        const auto summary = stages.children()[i].children_of("summary");
        fronts += summary.empty() ? "" : "\n";
        for (const Tree& line : summary) {
            fronts += line.kind() == Tree::Kind::text ? printable(line.text()) + '\n' : "";
        }
        if (objectives != nullptr && objectives->shape[0] != 0 && has_last_front(results, id)) {
            fronts += fmt::format("\nBest designs of {} (* the least)\n{}", printable(id),
                                  best_designs(*objectives));
        }
    }
    return aligned(rows, 3) + fronts;
}

}  // namespace deckplan::cli
