#include "present/report/report.hpp"

#include <algorithm>
#include <numeric>

#include "deckplan/json.hpp"
#include "present/export/writers.hpp"
#include "present/report/arrangement_view.hpp"
#include "present/report/ferry_view.hpp"
#include "present/report/view_parts.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"

namespace deckplan::present {
namespace {

constexpr std::size_t most_history = 200;  // points of a stage

/// The designs that the last stage `select` has chosen from this front or, without one, some that differ
/// most.
std::vector<std::size_t> short_list(const Tree& stage, const Tree& stages) {
    if (is_failing(stage)) {
        return {0};
    }
    const Array& objectives = stage["front"]["objectives"].array();
    std::vector<std::size_t> chosen;
    for (const Tree& other : stages.children()) {
        if (&other == &stage || other.find("selected") == nullptr || kind_of(other) != kind_of(stage) ||
            design_count(other) == 0) {
            continue;
        }
        const auto numbers = other["selected"].array().numbers();
        const std::vector<std::size_t> rows(numbers.begin(), numbers.end());
        if (std::ranges::max(rows) < design_count(stage) &&
            rows_of(objectives, rows).numbers() == other["front"]["objectives"].array().numbers()) {
            chosen = rows;
        }
    }
    constexpr std::size_t usual = 4;
    if (chosen.size() < 2) {
        chosen = {chosen.empty() ? default_design(stage) : chosen[0]};
        for (const std::size_t row : select(stage, Tree::map({{"method", "diverse"}, {"count", usual}}))) {
            if (row != chosen[0] && chosen.size() < usual) {
                chosen.push_back(row);
            }
        }
    }
    return chosen;
}

Tree view_of(const std::string& id, const Tree& stage, const Tree& stages, Kind kind,
             const geometry::Poll& poll) {
    constexpr std::array kind_names{"arrangement", "ferry", "balance", "coverage"};
    Tree view = Tree::map(
        {{"id", id}, {"kind", kind_names[static_cast<std::size_t>(kind)]}, {"count", design_count(stage)}});
    copy(stage, {"status", "message"}, view);
    if (design_count(stage) == 0) {
        return view;
    }
    const auto listed = kind == Kind::ferry ? std::vector{default_design(stage)} : short_list(stage, stages);
    view.set("first", listed[0]);
    view.set("short_list", Tree::list({listed.begin(), listed.end()}));
    const Tree& designs = designs_of(stage);
    copy(designs, {"objectives", "optimised", "hypervolume"}, view);
    if (kind == Kind::arrangement) {
        add_arrangement(stage, poll, view);
    } else if (kind == Kind::ferry) {
        add_ferry(stage, poll, view);
    } else if (kind == Kind::balance) {
        copy(stage, {"container", "objects"}, view);
        copy(designs, {"measures", "rack"}, view);
        add_faults(faults_in_message(stage, "objects"), view);
        copy_rounded(designs, {"x", "y", "z", "rotation"}, 5, view);
    } else {
        copy(stage, {"mounts", "assets", "obstacles", "obstacle_outlines", "region"}, view);
        copy(designs, {"asset", "range", "opening", "bearing", "blind_areas"}, view);
        copy_rounded(designs, {"field_outlines", "blind_outlines"}, 5, view);
    }
    return view;
}

Tree convergence_of(const Tree& stages) {
    Tree all = Tree::list();
    for (std::size_t k = 0; k < stages.keys().size(); ++k) {
        const Tree* history = stages.children()[k].find("history");
        const Tree* score = nullptr;
        for (const char* name : {"score", "optimised_hypervolume", "hypervolume"}) {
            score = score == nullptr && history != nullptr ? history->find(name) : score;
        }
        if (score == nullptr || history->find("seconds") == nullptr) {
            continue;
        }
        const std::size_t size = score->array().shape.at(0);
        // A front of limited size loses a little when it is thinned.
        std::vector<double> best = score->array().numbers();
        std::inclusive_scan(best.begin(), best.end(), best.begin(),
                            [](double a, double b) { return std::max(a, b); });
        std::vector<std::size_t> rows;
        for (std::size_t row = 0; row < size; ++row) {
            if (rows.empty() || row + 1 == size ||
                row >= rows.back() + std::min(size / most_history, rows.back() / 8)) {
                rows.push_back(row);
            }
        }
        all.append(
            Tree::map({{"id", stages.keys()[k]},
                       {"is_score", history->find("score") != nullptr},
                       {"seconds", rounded(rows_of((*history)["seconds"].array(), rows), 6)},
                       {"score", rounded(rows_of(Array{std::move(best), score->array().shape}, rows), 5)}}));
    }
    return all;
}

}  // namespace

std::string write_report(const std::string& title, const Tree& stages, std::span<const std::string> shown,
                         const Tree* sweep, const geometry::Poll& poll) {
    Tree views = Tree::list();
    bool has_solids = false;
    for (const std::string& id : shown) {
        const Tree& stage = stages[id];
        const Kind kind = kind_of(stage).value_or(Kind::arrangement);
        views.append(failing_count(stage) > 0
                         ? view_of(id, with_failing_design(stage, least_failing(stage)), stages, kind, poll)
                         : view_of(id, stage, stages, kind, poll));
        has_solids = has_solids || kind == Kind::arrangement;
        poll();
    }
    if (sweep != nullptr) {
        Tree view = Tree::map({{"id", "cases"}, {"kind", "sweep"}});
        copy(*sweep, {"cases", "variants", "stages"}, view);
        views.append(std::move(view));
    }
    Tree data = Tree::map({{"title", title}, {"convergence", convergence_of(stages)}});
    data.set("views", std::move(views));

    // Each slot is looked for only in the page's own text, in which they come in this order.
    std::string_view rest = page_html;
    std::string page;
    const std::string heading = escaped(title);
    const std::string json = write_json(data);
    for (const auto& [slot, content] : {std::pair<std::string_view, std::string_view>("{{title}}", heading),
                                        {"{{style}}", page_style},
                                        {"{{data}}", json},
                                        {"{{three}}", has_solids ? three_script : ""},
                                        {"{{script}}", page_script}}) {
        const std::size_t at = rest.find(slot);
        page.append(rest.substr(0, at)).append(content);
        rest.remove_prefix(at + slot.size());
    }
    return page.append(rest);
}

}  // namespace deckplan::present
