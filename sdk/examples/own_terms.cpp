// Adds an objective and a constraint of the host's own to the search.
//     own_terms barge.yaml
#include <cmath>
#include <iostream>

#include "deckplan/job.hpp"

using deckplan::Tree;

constexpr std::size_t engine = 0;
constexpr std::size_t generator = 1;
constexpr std::size_t switchboard = 3;

/// A row for each design: the cable from the generator to the switchboard, and how far the engine is forward
/// of x = 15 m.
static Tree score(const std::string& /*stage*/, const Tree& layouts) {
    const auto& shape = layouts["x"].array().shape;  // designs, items
    const auto x = layouts["x"].array().numbers();
    const auto y = layouts["y"].array().numbers();
    const auto deck = layouts["deck"].array().numbers();
    std::vector<double> terms;
    for (std::size_t first = 0; first < x.size(); first += shape[1]) {
        const auto apart = [&](const auto& along) {
            return std::abs(along[first + generator] - along[first + switchboard]);
        };
        terms.push_back(apart(x) + apart(y) + 5 * apart(deck));
        terms.push_back(x[first + engine] - 15);
    }
    return deckplan::Array{std::move(terms), {shape[0], 2}};
}

int main(int count, char** words) try {
    deckplan::Job job;
    job.call(deckplan_load_file, count > 1 ? words[1] : "barge.yaml");
    job.call(
        deckplan_override,
        "start.host={objectives: [{name: cable, unit: m, worst: 60}], constraints: [{name: engine aft}]}",
        nullptr);
    job.offer(DECKPLAN_SERVICE_SCORE_LAYOUTS, score);
    job.call(deckplan_run, nullptr);

    const Tree front = job.tree(deckplan_get_node, "stages/positions/front");
    const auto& shape = front["objectives"].array().shape;
    const auto objectives = front["objectives"].array().numbers();  // the host's come last
    const auto x = front["x"].array().numbers();
    for (std::size_t design = 0; design < shape[0]; ++design) {
        std::cout << "cable " << objectives[(design + 1) * shape[1] - 1] << " m, engine at "
                  << x[design * x.size() / shape[0] + engine] << " m\n";
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
