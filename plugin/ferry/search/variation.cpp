#include "ferry/search/variation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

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
};
constexpr VariationSettings variation_settings;

/// The type of one of the vehicles booked.
std::uint32_t random_type(const Problem& problem, Random& random) {
    std::size_t rank = random.below(problem.booked);
    std::uint32_t type = 0;
    for (; rank >= problem.types[type].count; ++type) {
        rank -= problem.types[type].count;
    }
    return type;
}

LaneRule random_rule(const Problem& problem, Random& random) {
    const std::uint32_t type = random_type(problem, random);
    const double lot = random.uniform();
    if (lot < variation_settings.lane_for_type) {
        return {LaneRule::Kind::type, 0, type};
    }
    return lot < variation_settings.lane_by_width
               ? LaneRule{LaneRule::Kind::width, problem.types[type].width}
               : LaneRule{LaneRule::Kind::length, problem.types[type].length};
}

Gene random_gene(const Problem& problem, Gene::Kind kind, Random& random) {
    return {kind, static_cast<Cut>(random.below(kind == Gene::Kind::strip ? 3 : 4)),
            static_cast<std::uint32_t>(random.below(problem.decks.size())), random.uniform(),
            kind == Gene::Kind::ad_hoc ? random_type(problem, random) : 0};
}

void mutate(const Problem& problem, std::vector<Gene>& genes, Random& random) {
    const auto at = genes.begin() + static_cast<std::ptrdiff_t>(random.below(genes.size()));
    const Gene fresh = random_gene(problem, at->kind, random);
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

}  // namespace

Policy even_policy(const Problem& problem) {
    const std::size_t lanes = problem.yard.size();
    std::vector<std::uint32_t> types(problem.types.size());
    std::iota(types.begin(), types.end(), 0);
    std::ranges::stable_sort(types, {}, [&](std::uint32_t type) { return problem.types[type].width; });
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
        rules.push_back(
            {LaneRule::Kind::width, widths.empty() ? 0 : widths[(2 * k + 1) * widths.size() / (2 * rest)]});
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

Policy random_policy(const Problem& problem, Random& random) {
    Policy policy{
        .tie_break = static_cast<TieBreak>(random.below(3)),
        .balance = random.log_uniform(variation_settings.least_balance, variation_settings.most_balance)};
    std::generate_n(std::back_inserter(policy.lanes), problem.yard.size(),
                    [&] { return random_rule(problem, random); });
    return policy;
}

void mutate(const Problem& problem, Policy& policy, Random& random) {
    if (policy.lanes.empty()) {
        policy = even_policy(problem);
    }
    LaneRule& rule = policy.lanes[random.below(policy.lanes.size())];
    const double lot = random.uniform();
    if (lot < variation_settings.nudges_target && rule.kind != LaneRule::Kind::type) {
        rule.target *= std::exp(variation_settings.target_step * random.normal());
    } else if (lot < variation_settings.new_rule) {
        rule = random_rule(problem, random);
    } else if (lot < variation_settings.swaps_rules) {
        std::swap(rule, policy.lanes[random.below(policy.lanes.size())]);
    } else if (lot < variation_settings.new_balance) {
        policy.balance = random.log_uniform(variation_settings.least_balance, 1);
    } else {
        policy.tie_break = static_cast<TieBreak>(random.below(3));
    }
}

std::vector<Gene> random_genes(const Problem& problem, Gene::Kind kind, Random& random) {
    double count = 0;
    for (const CarDeck& deck : problem.decks) {
        count += 0.5 * deck.bounds.length() / problem.mean_length + deck.bounds.width() / problem.mean_width;
    }
    std::vector<Gene> genes(
        static_cast<std::size_t>(std::clamp(count, 4.0, 4.0 + static_cast<double>(problem.booked))));
    std::ranges::generate(genes, [&] { return random_gene(problem, kind, random); });
    return genes;
}

void mutate(Weights& weights, Random& random) {
    const double scale = random.log_uniform(variation_settings.least_scale, variation_settings.most_scale);
    for (std::size_t k = 0; k < terms; ++k) {
        weights[k] += random.chance(variation_settings.changes_weight)
                          ? scale * term_infos[k].step * random.normal()
                          : 0;
    }
}

void randomise_packing(const Problem& problem, Plan& plan, Random& random) {
    if (!plan.rule) {
        plan.genes = random_genes(problem, plan.genes[0].kind, random);
        return;
    }
    for (std::size_t k = 0; k < terms; ++k) {
        (*plan.rule)[k] = term_infos[k].start + term_infos[k].step * random.normal();
    }
}

void mutate_packing(const Problem& problem, Plan& plan, Random& random) {
    if (plan.rule) {
        mutate(*plan.rule, random);
        return;
    }
    do {
        mutate(problem, plan.genes, random);
    } while (random.chance(variation_settings.another_gene));
}

std::vector<Gene> as_ad_hoc(const Problem& problem, const Plan& plan, const Scenario& scenario) {
    Decoder decoder(problem);
    const auto steps = decoder.decode({plan.policy, {}, plan.genes}, scenario).steps();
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

}  // namespace deckplan::ferry
