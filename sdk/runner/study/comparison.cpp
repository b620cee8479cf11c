#include "study/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "results.hpp"

namespace deckplan::runner {
namespace {

constexpr double none = std::numeric_limits<double>::quiet_NaN();

/// An array of this rank with named columns; else null.
const Array* labelled(const Tree* parent, const char* key, std::size_t rank) {
    const Tree* value = parent != nullptr ? parent->find(key) : nullptr;
    const bool fits = value != nullptr && value->kind() == Tree::Kind::array &&
                      value->array().shape.size() == rank && !value->array().columns.empty();
    return fits ? &value->array() : nullptr;
}

std::string unit_of(const Array& array, std::size_t column) {
    return array.units.empty() ? "1" : array.units[column];
}

}  // namespace

MedianInterval median_interval(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    const std::size_t count = values.size();
    if (count == 0) {
        return {none, none, none, none};
    }
    std::ranges::sort(values);
    // The median is below the k-th value with the chance that fewer than k of so many coins fall heads.
    const auto n = static_cast<double>(count);
    double log_chance = -n * std::log(2.0);
    double below = std::exp(log_chance);
    std::size_t trimmed = 0;
    for (; 2 * (trimmed + 1) < count; ++trimmed) {
        const auto heads = static_cast<double>(trimmed + 1);
        log_chance += std::log((n - heads + 1) / heads);
        if (2 * (below + std::exp(log_chance)) > 0.05) {
            break;
        }
        below += std::exp(log_chance);
    }
    return {(values[(count - 1) / 2] + values[count / 2]) / 2, values[trimmed], values[count - 1 - trimmed],
            1 - 2 * below};
}

void Comparison::Measures::set(std::size_t row, const std::string& name, const std::string& unit,
                               double value) {
    const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (column == names.size()) {
        names.push_back(name);
        units.push_back(unit);
        columns.emplace_back();
    }
    columns[column].resize(row + 1, none);
    columns[column][row] = value;
}

void Comparison::add_stage(const std::string& id, const Tree& stage) {
    const Tree* front = stage.find("front");
    const Array* objectives = labelled(front, "objectives", 2);
    const Array* own = labelled(&stage, "measures", 1);
    if (!has_finished(stage) || (objectives == nullptr && own == nullptr)) {
        return;
    }
    const auto known = std::ranges::find(stages_, id, &Measures::stage);
    Measures& measures = known != stages_.end() ? *known : stages_.emplace_back(Measures{id});
    const std::size_t row = cases_.children().size();
    for (std::size_t k = 0; own != nullptr && k < own->columns.size(); ++k) {
        measures.set(row, own->columns[k], unit_of(*own, k), own->numbers()[k]);
    }
    if (objectives == nullptr) {
        return;
    }
    if (const Tree* volume = front->find("hypervolume");
        volume != nullptr && volume->kind() == Tree::Kind::number) {
        measures.set(row, "hypervolume", "1", volume->number());
    }
    const auto values = objectives->numbers();
    const std::size_t width = objectives->columns.size();
    for (std::size_t column = 0; column < width; ++column) {
        // Left out, infeasible cases would make their variant look the better.
        double least = std::numeric_limits<double>::infinity();
        for (std::size_t k = column; k < values.size(); k += width) {
            least = std::fmin(least, values[k]);
        }
        measures.set(row, objectives->columns[column], unit_of(*objectives, column), least);
    }
}

void Comparison::add(std::int64_t number, const Tree& record) {
    for (const std::string& id : record["stages"].keys()) {
        add_stage(id, record["stages"][id]);
    }
    const std::size_t variant =
        variant_of_.try_emplace(record["variant"].text(), variants_.size()).first->second;
    variants_.resize(variant_of_.size());
    variants_[variant].push_back(cases_.children().size());
    const Tree* message = record.find("message");
    cases_.append(Tree::map({{"case", number},
                             {"label", record["label"]},
                             {"variant", variant},
                             {"status", record["status"]},
                             {"seconds", record["seconds"]},
                             {"message", message != nullptr ? *message : Tree("")}}));
}

Tree Comparison::stage_tree(Measures measures) const {
    const std::size_t rows = cases_.children().size();
    const std::size_t width = measures.names.size();
    std::vector<double> values(rows * width);
    std::vector<MedianInterval> intervals(variants_.size() * width);
    std::vector<std::int64_t> counts(variants_.size());
    std::vector<double> confidences(variants_.size());
    for (std::size_t column = 0; column < width; ++column) {
        measures.columns[column].resize(rows, none);
        for (std::size_t variant = 0; variant < variants_.size(); ++variant) {
            std::vector<double> sample;
            for (const std::size_t row : variants_[variant]) {
                sample.push_back(values[row * width + column] = measures.columns[column][row]);
            }
            intervals[variant * width + column] = median_interval(sample);
            if (column == 0) {
                counts[variant] =
                    std::ranges::count_if(sample, [](double value) { return !std::isnan(value); });
                confidences[variant] = intervals[variant * width].confidence;
            }
        }
    }
    const auto by_variant = [&](double MedianInterval::*field) {
        std::vector<double> part(intervals.size());
        std::ranges::transform(intervals, part.begin(), field);
        return Array{std::move(part), {variants_.size(), width}, measures.units, measures.names};
    };
    return Tree::map({{"values", Array{std::move(values), {rows, width}, measures.units, measures.names}},
                      {"count", Array{std::move(counts), {variants_.size()}, {"1"}}},
                      {"confidence", Array{std::move(confidences), {variants_.size()}, {"1"}}},
                      {"median", by_variant(&MedianInterval::median)},
                      {"low", by_variant(&MedianInterval::low)},
                      {"high", by_variant(&MedianInterval::high)}});
}

void Comparison::write_to(Tree& sweep) {
    std::vector<Tree> names(variants_.size());
    for (const auto& [name, index] : variant_of_) {
        names[index] = name;
    }
    sweep.set("variants", Tree::list(std::move(names)));
    Tree& stages = sweep.set("stages", Tree::map());
    for (const Measures& measures : stages_) {
        stages.add(measures.stage, stage_tree(measures));
    }
    sweep.set("cases", std::move(cases_));
}

}  // namespace deckplan::runner
