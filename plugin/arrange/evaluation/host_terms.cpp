#include "arrange/evaluation/host_terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "arrange/objectives/scoring.hpp"
#include "arrange/rules/host.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {

using namespace schema;
using namespace ship;

Field host_field() {
    const Field name = required(text_field("name", "What results and messages call it."));
    return {
        .name = "host",
        .type = Field::Type::map,
        .doc = "Terms that the host program works out, through its service `score_layouts`.",
        .fields = {table_field("objectives", fmt::format("Up to {}, all minimised.", most_host_objectives),
                               {name,
                                text_field("unit", "Of its values."),
                                {.name = "worst",
                                 .type = Field::Type::number,
                                 .doc = "A value that no useful design passes. It sets the scale.",
                                 .required = true,
                                 .above = 0}}),
                   table_field("constraints", "Each is broken where its value is above 0.", {name}),
                   text_field("version", "Change it with the host's code, so that no result is reused.")}};
}

void read_host_terms(const Tree& host, Problem& problem) {
    std::set<std::string, std::less<>> taken;
    for (const ObjectiveInfo& one : objective_infos) {
        taken.emplace(one.name);
    }
    const auto read_term = [&](const Tree& row) {
        if (!taken.insert(row["name"].text()).second) {
            throw BadInput(row.location(), "the name " + in_words(row["name"]) + " is taken");
        }
        const Tree* unit = row.find("unit");
        return HostTerm{row["name"].text(), unit != nullptr ? unit->text() : "1"};
    };
    for (const Tree& row : host.children_of("objectives")) {
        if (problem.host_objectives.size() == most_host_objectives) {
            throw BadInput(row.location(),
                           fmt::format("a host may add {} objectives at most", most_host_objectives));
        }
        problem.worst[host_objective(problem.host_objectives.size())] = row["worst"].number();
        problem.host_objectives.push_back(read_term(row));
    }
    for (const Tree& row : host.children_of("constraints")) {
        problem.host_constraints.push_back(read_term(row));
    }
}

void take_host_row(const Problem& problem, std::span<const double> row, Assessment& assessment) {
    const std::size_t objectives = problem.host_objectives.size();
    for (std::size_t k = 0; k < row.size(); ++k) {
        if (k < objectives) {
            assessment.scores[host_objective(k)] = row[k];
        } else if (row[k] > 0) {
            assessment.add({.amount = row[k], .other = k - objectives, .rule = &rule_info<HostRule>});
        }
    }
    assessment.has_host_terms = true;
}

void add_host_terms(const Problem& problem, const ScoreLayouts& score, std::span<Design* const> designs) {
    std::vector<Assessment*> unseen;
    std::vector<const Layout*> layouts;
    for (Design* design : designs) {
        if (problem.has_host_terms() && !design->assessment.has_host_terms) {
            unseen.push_back(&design->assessment);
            layouts.push_back(&design->layout);
        }
    }
    const search::Matrix rows = unseen.empty() ? search::Matrix() : score(layouts);
    for (std::size_t k = 0; k < unseen.size(); ++k) {
        take_host_row(problem, rows[k], *unseen[k]);
    }
}

void add_host_terms(const Problem& problem, const ScoreLayouts& score, std::span<const Objective> optimised,
                    Outcome& outcome) {
    std::vector<Design*> designs(outcome.population.size());
    std::ranges::transform(outcome.population, designs.begin(), [](Design& design) { return &design; });
    add_host_terms(problem, score, designs);
    const auto is_seen = [](const Design& design) { return design.assessment.has_host_terms; };
    if (problem.has_host_terms() && !std::ranges::all_of(outcome.front, is_seen)) {
        outcome.front = front_of(problem, outcome.population, optimised);
    }
}

}  // namespace deckplan::arrange
