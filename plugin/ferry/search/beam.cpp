#include "ferry/search/beam.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>
#include <unordered_set>

namespace deckplan::ferry {
namespace {

constexpr std::uint32_t root = ~0U;

struct Node {
    Boarding state;
    double cost;
    std::uint32_t link;  // its last step
};

struct Link {
    Step step;
    std::uint32_t before;
};

struct Child {
    double cost;
    std::uint32_t parent;
    std::uint32_t step;

    bool operator<(const Child& other) const {
        return std::tie(cost, step) < std::tie(other.cost, other.step);
    }
};

/// The same for loadings that have the same skylines and queues, in whatever order they came about.
std::uint64_t fingerprint(const Boarding& state) {
    std::uint64_t hash = 0;
    const auto add = [&](double value) {
        hash = (std::rotl(hash, 23) ^ static_cast<std::uint64_t>(static_cast<std::int64_t>(value * 9973.1))) *
               0x9e3779b97f4a7c15;
    };
    for (std::size_t deck = 0; deck < state.problem().decks.size(); ++deck) {
        for (const Stretch& stretch : state.stowage().skyline(deck)) {
            add(stretch.y0);
            add(stretch.level);
        }
    }
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        add(static_cast<double>(state.queue(lane).size()));
    }
    if (state.problem().lane_change_cost > 0) {
        add(state.last_lane());
    }
    return hash;
}

}  // namespace

Packed beam_search(const Loading& start, const Weights& weights, std::size_t width,
                   const std::function<bool()>& stop) {
    // Nodes are assigned to rather than made, which keeps their memory.
    std::vector<Node> nodes{{start.state(), 0, root}};
    std::vector<Node> next;
    std::vector<Link> links;
    std::vector<Child> children;
    std::vector<Step> steps;
    std::unordered_set<std::uint64_t> seen;
    Rule rule;
    double best_score = start.score();
    std::uint32_t best = root;

    for (std::size_t alive = 1; alive > 0 && !stop(); nodes.swap(next)) {
        children.clear();
        steps.clear();
        for (std::uint32_t k = 0; k < alive; ++k) {
            for (const Move& move : rule.moves(nodes[k].state, weights)) {
                children.push_back({nodes[k].cost + move.cost, k, static_cast<std::uint32_t>(steps.size())});
                steps.push_back(move.step);
            }
        }
        if (children.size() > 3 * width) {
            std::nth_element(children.begin(), children.begin() + static_cast<std::ptrdiff_t>(3 * width),
                             children.end());
            children.resize(3 * width);
        }
        std::sort(children.begin(), children.end());
        seen.clear();
        alive = 0;
        for (auto child = children.begin(); child != children.end() && alive < width; ++child) {
            const Node& parent = nodes[child->parent];
            Node& node = alive < next.size() ? next[alive] = parent : next.emplace_back(parent);
            if (!node.state.admits(steps[child->step])) {
                continue;
            }
            node.state.board(steps[child->step]);
            if (!seen.insert(fingerprint(node.state)).second) {
                continue;
            }
            ++alive;
            node.cost = child->cost;
            node.link = static_cast<std::uint32_t>(links.size());
            links.push_back({steps[child->step], parent.link});
            if (const Stowage& stowage = node.state.stowage();
                stowage.worth() > best_score && stowage.may_sail()) {
                best_score = stowage.worth();
                best = node.link;
            }
        }
    }

    const auto given = best == root ? start.sailable() : start.steps();
    Packed packed{.score = best_score};
    for (; best != root; best = links[best].before) {
        packed.steps.push_back(links[best].step);
    }
    packed.steps.insert(packed.steps.end(), given.rbegin(), given.rend());
    std::ranges::reverse(packed.steps);
    return packed;
}

}  // namespace deckplan::ferry
