#include "stages/support/host_scores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "arrange/io/layout_trees.hpp"
#include "deckplan/status.hpp"

namespace deckplan::stages {
namespace {

[[noreturn]] void refuse(const std::string& fault) {
    throw Error(DECKPLAN_FAILED, "the host's service \"" DECKPLAN_SERVICE_SCORE_LAYOUTS "\" " + fault);
}

search::Matrix read_reply(const Tree& reply, std::size_t designs, const arrange::Problem& problem) {
    const std::size_t objectives = problem.host_objectives.size();
    const std::size_t terms = objectives + problem.host_constraints.size();
    const bool fits = reply.kind() == Tree::Kind::array &&
                      (reply.array().shape == std::vector<std::uint64_t>{designs, terms} ||
                       (terms == 1 && reply.array().shape == std::vector<std::uint64_t>{designs}));
    if (!fits) {
        refuse(fmt::format("must reply with an array of [{} designs, {} terms]", designs, terms));
    }
    search::Matrix rows(designs, terms);
    const auto values = reply.array().numbers();
    for (std::size_t k = 0; k < values.size(); ++k) {
        if (const std::size_t term = k % terms; !std::isfinite(values[k])) {
            const auto& [name, unit] = term < objectives ? problem.host_objectives[term]
                                                         : problem.host_constraints[term - objectives];
            refuse(fmt::format("gave {} for {}; its values must be finite", values[k], in_quotes(name)));
        }
    }
    std::ranges::copy(values, rows.values().begin());
    return rows;
}

}  // namespace

arrange::ScoreLayouts host_scores(const Call& call, const arrange::Problem& problem) {
    return [&call, &problem](std::span<const arrange::Layout* const> layouts) {
        if (!call.host.offers(DECKPLAN_SERVICE_SCORE_LAYOUTS)) {
            refuse("is not offered, but the problem's \"host\" needs it");
        }
        const Tree reply =
            call.host.ask(DECKPLAN_SERVICE_SCORE_LAYOUTS, layouts_tree(layouts, problem.items.size()));
        return read_reply(reply, layouts.size(), problem);
    };
}

void require_host_scores(const Call& call, const Tree& statement) {
    const Tree* host = statement.find("host");
    if (host != nullptr &&
        !(host->children_of("objectives").empty() && host->children_of("constraints").empty()) &&
        !call.host.offers(DECKPLAN_SERVICE_SCORE_LAYOUTS)) {
        throw BadInput(
            host->location(),
            R"("host" declares terms, but this program offers no service "score_layouts" to work them out)");
    }
}

}  // namespace deckplan::stages
