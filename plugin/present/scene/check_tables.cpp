#include "present/scene/check_tables.hpp"

#include <algorithm>

#include "arrange/evaluation/assessment.hpp"
#include "present/results/distance_tree.hpp"
#include "present/results/subject.hpp"
#include "ship/criteria/securing.hpp"

namespace deckplan::present {
namespace {

using arrange::Problem;

const char* sense_of(const ship::Requirement& asked) {
    return asked.bound == ship::Bound::least ? "at least" : "at most";
}

std::string unit_of(const ship::Requirement& asked) {
    return asked.unit == "1" ? "" : std::string(asked.unit);
}

}  // namespace

std::vector<ship::Judgement> judge_conditions(const Problem& problem, const arrange::Layout& layout,
                                              const geometry::Poll& poll) {
    std::vector<ship::Judgement> judged;
    for (std::size_t condition = 0; problem.ship.hull && condition < problem.loadings.size(); ++condition) {
        judged.push_back(judge_condition(problem, layout, condition, poll));
    }
    return judged;
}

std::string name_of_condition(const Problem& problem, std::size_t condition) {
    const std::string& name = problem.ship.conditions[condition].name;
    return name.empty() ? "Loaded" : name;
}

Table criteria_table(const Problem& problem, std::span<const ship::Judgement> judged) {
    Table table{"Criteria",
                {{"condition"},
                 {"criterion"},
                 {"unit"},
                 {"value", 3},
                 {"must be"},
                 {"limit", 3},
                 {"margin", 3},
                 {"result"}}};
    for (std::size_t condition = 0; condition < judged.size(); ++condition) {
        const std::string name = name_of_condition(problem, condition);
        const ship::Upright& upright = judged[condition].state.intact().upright;
        table.rows.push_back({name, "the draught aft", "m", upright.draught_aft, {}, {}, {}, {}});
        table.rows.push_back({name, "the draught forward", "m", upright.draught_fwd, {}, {}, {}, {}});
        for (const ship::Finding& finding : judged[condition].findings.worst()) {
            const ship::Requirement& asked = *finding.requirement;
            table.rows.push_back({name, finding.words(), unit_of(asked), finding.value, sense_of(asked),
                                  finding.bound, finding.room(), finding.fails() ? "FAILS" : "passes"});
        }
    }
    return table;
}

Table tightest_limits_table(const Problem& problem, std::span<const ship::Judgement> judged) {
    std::vector<std::pair<ship::Finding, std::size_t>> tightest;  // each with its condition
    for (std::size_t condition = 0; condition < judged.size(); ++condition) {
        for (const ship::Finding& finding : judged[condition].findings.worst()) {
            const auto known = std::ranges::find_if(
                tightest, [&](const auto& other) { return other.first.is_like(finding); });
            if (known == tightest.end()) {
                tightest.emplace_back(finding, condition);
            } else if (std::pair(!finding.fails(), finding.room()) <
                       std::pair(!known->first.fails(), known->first.room())) {
                *known = {finding, condition};
            }
        }
    }
    Table table{
        judged.size() > 1 ? "Limits, each in its worst condition" : "Limits",
        {{"criterion"}, {"condition"}, {"value", 3}, {"must be"}, {"limit", 3}, {"unit"}, {"result"}}};
    for (const auto& [finding, condition] : tightest) {
        const ship::Requirement& asked = *finding.requirement;
        std::string words = finding.words();
        words.resize(words.size() - (words.ends_with(',') ? 1 : 0));
        table.rows.push_back({words, problem.ship.conditions[condition].name, finding.value, sense_of(asked),
                              finding.bound, unit_of(asked), finding.fails() ? "FAILS" : "passes"});
    }
    return table;
}

Table securing_table(const Problem& problem, const OwnColumns& own, std::span<const ship::Judgement> judged) {
    Table table{
        "Securing",
        {{"condition"}, {"name"}, {"along (kN)", 0}, {"across (kN)", 0}, {"upright (kN)", 0}, {"label"}}};
    for (std::size_t condition = 0; condition < judged.size(); ++condition) {
        const ship::State& state = judged[condition].state;
        auto secured = state.secured.begin();
        for (std::size_t k = 0; k < problem.items.size(); ++k) {
            if (const arrange::Item& item = problem.items[k]; item.secured && item.is_aboard(condition)) {
                const auto force =
                    ship::securing_loads(ship::seagoing_ship(problem.ship, state.intact()), *secured++).force;
                table.rows.push_back({name_of_condition(problem, condition), item.name, force.x, force.y,
                                      force.z, own.tag(k)});
            }
        }
    }
    return table;
}

Table distance_table(const Tree& stage, const Problem& problem, const arrange::Layout& layout,
                     const geometry::Poll& poll) {
    Table table{"Distances",
                {{"from"}, {"to"}, {"least (m)", 2}, {"greatest (m)", 2}, {"min (m)", 2}, {"max (m)", 2}}};
    for (std::size_t k = 0; k < problem.relations.size(); ++k) {
        poll();
        const arrange::Relation& relation = problem.relations[k];
        const Tree& row = row_of(stage["problem"]["distances"], k);
        const auto [least, greatest] = range_of_distances(problem, relation, layout);
        const auto stated = [&](const char* key) { return row.find(key) != nullptr ? row[key] : Tree(); };
        table.rows.push_back({row["from"], (relation.nearest ? "the nearest " : "") + row["to"].text(), least,
                              greatest, stated("min"), stated("max")});
    }
    return table;
}

}  // namespace deckplan::present
