#include "ferry/search/variation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "ferry/layout/block_variation.hpp"

namespace deckplan::ferry {
namespace {

using search::Random;

struct VariationSettings {
    double lane_for_type = 0.1;    // one draw for a lane's rule: below this, it takes one type
    double lane_by_width = 0.55;   // below this, it goes by width; above it, by length
    double nudges_quantile = 0.2;  // one draw for a gene: below this, its quantile changes a little
    double quantile_step = 0.15;   // the standard deviation of that change
    double new_quantile = 0.45;    // below this, the quantile is drawn afresh
    double new_cut = 0.55;         // below this, the cut
    double new_gene = 0.75;        // below this, all of the gene
    double swaps_genes = 0.85;     // below this, it changes places with another
    double inserts_gene = 0.93;    // below this, a new one goes in; above it, it goes to the end
    double first_balance = 0.02;   // the weight of equally full lanes, in the even policy
    double least_balance = 0.005;  // in any policy that is drawn
    double most_balance = 0.3;     // in a random one
    double nudges_target = 0.4;    // one draw for a policy: below this, a lane's size changes a little
    double target_step = 0.06;     // the standard deviation of its logarithm
    double new_rule = 0.8;         // below this, a lane gets a new rule
    double swaps_rules = 0.87;     // below this, two lanes swap rules
    double new_balance = 0.95;     // below this, the balance changes; above it, the tie break
    double least_scale = 0.3;      // of a change of weights, in each term's own step
    double most_scale = 1.5;       // at most
    double changes_weight = 0.3;   // the chance for each weight
    double another_gene = 0.3;     // the chance that one more gene changes
    double changes_choice = 0.08;  // the chance that a hoistable deck, or the closing up at a port, changes
    double changes_blocks = 0.55;  // the chance that a port's blocks change, and not its rule
    double for_any_port = 0.1;     // the chance that a lane's new rule names no port
};
constexpr VariationSettings variation_settings;

std::uint32_t one_of(std::span<const std::uint32_t> ports, Random& random) {
    return ports[ports.size() > 1 ? random.below(ports.size()) : 0];
}

LaneRule random_rule(const Problem& problem, std::uint32_t port, Random& random) {
    const std::uint32_t type = random_type(problem, port, random);
    const double lot = random.uniform();
    if (lot < variation_settings.lane_for_type) {
        return {LaneRule::Kind::type, 0, type};
    }
    const bool names_port = port + 1 < problem.legs() && !random.chance(variation_settings.for_any_port);
    const std::uint32_t to = names_port ? problem.types[type].to : 0;
    return lot < variation_settings.lane_by_width
               ? LaneRule{LaneRule::Kind::width, problem.types[type].width, 0, to}
               : LaneRule{LaneRule::Kind::length, problem.types[type].length, 0, to};
}

Gene random_gene(const Problem& problem, std::uint32_t port, Gene::Kind kind, Random& random) {
    return {
        kind, static_cast<Cut>(random.below(kind == Gene::Kind::strip ? 3 : 4)),
        static_cast<std::uint32_t>(random.below(problem.decks.size())), random.uniform(),
        kind == Gene::Kind::ad_hoc && problem.booked_at[port] > 0 ? random_type(problem, port, random) : 0};
}

void mutate(const Problem& problem, std::uint32_t port, std::vector<Gene>& genes, Random& random) {
    const auto at = genes.begin() + static_cast<std::ptrdiff_t>(random.below(genes.size()));
    const Gene fresh = random_gene(problem, port, at->kind, random);
    const double lot = random.uniform();
    if (lot < variation_settings.nudges_quantile) {
        at->quantile =
            std::clamp(at->quantile + variation_settings.quantile_step * random.normal(), 0.0, 1.0);
        at->choice = fresh.choice;
    } else if (lot < variation_settings.new_quantile) {
        at->quantile = fresh.quantile;
        at->choice = fresh.choice;
    } else if (lot < variation_settings.new_cut) {
        at->cut = fresh.cut;
    } else if (lot < variation_settings.new_gene) {
        *at = fresh;
    } else if (lot < variation_settings.swaps_genes) {
        std::iter_swap(at, genes.begin() + static_cast<std::ptrdiff_t>(random.below(genes.size())));
    } else if (lot < variation_settings.inserts_gene) {
        std::rotate(at, genes.end() - 1, genes.end());
        *at = fresh;
    } else {
        std::rotate(at, at + 1, genes.end());
    }
}

/// A hoistable deck goes the other way on some legs in a row; or the closing up changes at one port.
void mutate_choices(const Problem& problem, bool may_close_up, VoyagePlan& plans, Random& random) {
    const std::size_t first = random.below(plans.size());
    if (may_close_up && (problem.hoistable == 0 || random.chance(0.5))) {
        plans[first].closes_up = !plans[first].closes_up;
        return;
    }
    const auto deck =
        static_cast<Hoists>(1U << random.below(static_cast<std::size_t>(std::popcount(problem.hoistable))));
    const Hoists state = ~plans[first].hoisted & deck;
    for (Plan& plan : std::span(plans).subspan(first, 1 + random.below(plans.size() - first))) {
        plan.hoisted = static_cast<Hoists>((plan.hoisted & ~deck) | state);
    }
}

/// How many lanes those for each port get. Each has one, as far as the lanes go; the rest go to those with
/// the longest queues.
std::vector<std::size_t> lanes_for_ports(const Problem& problem, std::uint32_t port) {
    std::vector<double> lengths(problem.legs() + 1);
    for (const VehicleType& type : problem.types) {
        lengths[type.to] += type.from == port ? type.count * (type.length + problem.yard_gap) : 0;
    }
    std::vector<std::size_t> lanes(lengths.size());
    for (std::size_t lane = 0; lane < problem.yard.size(); ++lane) {
        std::size_t longest = problem.legs();
        const auto queue = [&](std::size_t to) {
            return lengths[to] / (static_cast<double>(lanes[to]) + 1e-6);
        };
        for (std::size_t to = port + 1; to < lengths.size(); ++to) {
            longest = queue(to) > queue(longest) ? to : longest;
        }
        ++lanes[longest];
    }
    return lanes;
}

/// For `types`, which are sorted by width.
std::vector<LaneRule> even_rules(const Problem& problem, std::span<const std::uint32_t> types,
                                 std::size_t lanes, std::uint32_t to) {
    std::vector<LaneRule> rules;
    std::vector<double> widths;
    for (const std::uint32_t type : types) {
        if (problem.traits[type].urgent && problem.types[type].count > 0 && rules.size() < lanes / 3) {
            rules.push_back({LaneRule::Kind::type, 0, type});
        } else {
            // Long vehicles take more of the yard.
            const double share =
                problem.types[type].count * problem.types[type].bay_length / problem.mean_length;
            widths.insert(widths.end(), static_cast<std::size_t>(std::ceil(share)),
                          problem.types[type].width);
        }
    }
    for (std::size_t k = 0, rest = lanes - rules.size(); k < rest; ++k) {
        rules.push_back({LaneRule::Kind::width,
                         widths.empty() ? 0 : widths[(2 * k + 1) * widths.size() / (2 * rest)], 0, to});
    }
    return rules;
}

std::vector<Gene> ad_hoc_genes(const Problem& problem, const Decoder& decoder, std::span<const Step> steps) {
    std::vector<std::size_t> gone(problem.yard.size());
    std::vector<Gene> genes;
    std::size_t step = 0;
    for (auto [gene, end] : decoder.runs()) {
        for (double thickest = 0; step < end; ++step) {
            const std::uint32_t lane = steps[step].lane;
            const std::uint32_t type = decoder.queues().lanes[lane][gone[lane]++].type;
            if (const double its = thickness(problem.traits[type], gene.cut); its > thickest) {
                thickest = its;
                gene.choice = type;
            }
        }
        gene.kind = Gene::Kind::ad_hoc;
        genes.push_back(gene);
    }
    // Two more rows take whatever the cuts have kept out.
    const auto longest =
        std::ranges::max_element(problem.traits, {}, &Traits::length) - problem.traits.begin();
    for (const Cut cut : {Cut::row, Cut::starboard_row}) {
        genes.push_back({Gene::Kind::ad_hoc, cut, 0, 1, static_cast<std::uint32_t>(longest)});
    }
    return genes;
}

}  // namespace

std::vector<std::uint32_t> ports_with_vehicles(const Problem& problem, std::uint32_t first) {
    std::vector<std::uint32_t> ports;
    for (std::uint32_t port = first; port < problem.legs(); ++port) {
        if (problem.booked_at[port] > 0) {
            ports.push_back(port);
        }
    }
    return ports;
}

std::vector<std::uint32_t> ports_with_policy(const Problem& problem) {
    return ports_with_vehicles(problem, problem.first_port + (problem.has_given_queues() ? 1 : 0));
}

Policy even_policy(const Problem& problem, std::uint32_t port) {
    const std::size_t lanes = problem.yard.size();
    const auto shares = lanes_for_ports(problem, port);
    std::vector<LaneRule> rules;
    for (std::uint32_t to = port + 1; to <= problem.legs(); ++to) {
        std::vector<std::uint32_t> types(problem.types.size());
        std::iota(types.begin(), types.end(), 0);
        std::erase_if(types, [&](std::uint32_t type) {
            return problem.types[type].from != port || problem.types[type].to != to;
        });
        std::ranges::stable_sort(types, {}, [&](std::uint32_t type) { return problem.types[type].width; });
        std::ranges::copy(even_rules(problem, types, shares[to], port + 1 < problem.legs() ? to : 0),
                          std::back_inserter(rules));
    }
    std::vector<std::size_t> narrowest_first(lanes);
    std::iota(narrowest_first.begin(), narrowest_first.end(), 0);
    std::ranges::stable_sort(narrowest_first, {}, [&](std::size_t lane) { return problem.yard[lane].width; });
    std::ranges::stable_sort(rules, {}, [&](const LaneRule& rule) {
        return rule.kind == LaneRule::Kind::type ? problem.types[rule.type].width : rule.target;
    });
    Policy policy{.lanes = rules, .balance = variation_settings.first_balance};
    for (std::size_t k = 0; k < lanes; ++k) {
        policy.lanes[narrowest_first[k]] = rules[k];
    }
    return policy;
}

Policy random_policy(const Problem& problem, std::uint32_t port, Random& random) {
    Policy policy{
        .tie_break = static_cast<TieBreak>(random.below(3)),
        .balance = random.log_uniform(variation_settings.least_balance, variation_settings.most_balance)};
    std::generate_n(std::back_inserter(policy.lanes), problem.yard.size(),
                    [&] { return random_rule(problem, port, random); });
    return policy;
}

void mutate(const Problem& problem, std::uint32_t port, Policy& policy, Random& random) {
    if (policy.lanes.empty()) {
        policy = even_policy(problem, port);
    }
    LaneRule& rule = policy.lanes[random.below(policy.lanes.size())];
    const double lot = random.uniform();
    if (lot < variation_settings.nudges_target && rule.kind != LaneRule::Kind::type) {
        rule.target *= std::exp(variation_settings.target_step * random.normal());
    } else if (lot < variation_settings.new_rule) {
        rule = random_rule(problem, port, random);
    } else if (lot < variation_settings.swaps_rules) {
        std::swap(rule, policy.lanes[random.below(policy.lanes.size())]);
    } else if (lot < variation_settings.new_balance) {
        policy.balance = random.log_uniform(variation_settings.least_balance, 1);
    } else {
        policy.tie_break = static_cast<TieBreak>(random.below(3));
    }
}

void mutate_policy(const Problem& problem, VoyagePlan& plans, Random& random) {
    const std::uint32_t port = one_of(ports_with_policy(problem), random);
    mutate(problem, port, plans[port].policy, random);
}

std::vector<Gene> random_genes(const Problem& problem, std::uint32_t port, Gene::Kind kind, Random& random) {
    double count = 0;
    for (const CarDeck& deck : problem.decks) {
        count += 0.5 * deck.bounds.length() / problem.mean_length + deck.bounds.width() / problem.mean_width;
    }
    std::vector<Gene> genes(
        static_cast<std::size_t>(std::clamp(count, 4.0, 4.0 + static_cast<double>(problem.booked_at[port]))));
    std::ranges::generate(genes, [&] { return random_gene(problem, port, kind, random); });
    return genes;
}

void mutate(Weights& weights, Random& random) {
    const double scale = random.log_uniform(variation_settings.least_scale, variation_settings.most_scale);
    for (std::size_t k = 0; k < terms; ++k) {
        weights[k] += (k < basic_terms || weights[k] != 0) && random.chance(variation_settings.changes_weight)
                          ? scale * term_infos[k].step * random.normal()
                          : 0;
    }
}

void randomise_packing(const Problem& problem, std::uint32_t port, Plan& plan, Random& random) {
    if (!plan.rule) {
        plan.genes = random_genes(problem, port, plan.genes[0].kind, random);
        return;
    }
    for (std::size_t k = 0; k < terms; ++k) {
        if (double& weight = (*plan.rule)[k]; k < basic_terms || weight != 0) {
            weight = term_infos[k].start + term_infos[k].step * random.normal();
        }
    }
}

void mutate_packing(const Judge& judge, VoyagePlan& plans, Random& random) {
    const Problem& problem = judge.problem();
    const bool may_close_up = problem.shift_cost && problem.legs() > 1;
    if (judge.takes_choices() && (problem.hoistable != 0 || may_close_up) &&
        random.chance(variation_settings.changes_choice)) {
        mutate_choices(problem, may_close_up, plans, random);
        return;
    }
    const auto ports = ports_with_vehicles(problem, judge.first_port());
    if (ports.empty()) {
        return;
    }
    const std::uint32_t port = one_of(ports, random);
    Plan& plan = plans[port];
    if (plan.rule) {
        const bool has_blocks = port + 1 < problem.legs() || !plan.blocks.blocks.empty();
        has_blocks&& random.chance(variation_settings.changes_blocks)
            ? mutate_blocks(problem, port, plans, random)
            : mutate(*plan.rule, random);
        return;
    }
    do {
        mutate(problem, port, plan.genes, random);
    } while (random.chance(variation_settings.another_gene));
}

void make_ad_hoc(const Problem& problem, const Scenario& scenario, const Stowage* start, VoyagePlan& plans) {
    Decoder decoder(problem);
    start != nullptr ? decoder.begin(*start) : decoder.begin(choices_of(plans));
    do {
        Plan& plan = plans[decoder.port()];
        const Plan strips{.genes = plan.genes};
        decoder.line_up(plan.policy, scenario);
        plan.genes = ad_hoc_genes(problem, decoder, decoder.load(strips).steps());
    } while (decoder.sail_on());
}

}  // namespace deckplan::ferry
