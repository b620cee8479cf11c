#include "ferry/search/genetic.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "ferry/search/variation.hpp"

namespace deckplan::ferry {
namespace {

using search::Random;

/// One-point crossover: `string` gets the end of `other`.
template <class String>
void cross(String& string, const String& other, Random& random) {
    const std::size_t common = std::min(string.size(), other.size());
    for (std::size_t k = random.below(common + 1); k < common; ++k) {
        string[k] = other[k];
    }
}

void cross_plans(Plan& plan, const Plan& mate, bool policy, Random& random) {
    if (policy) {
        cross(plan.policy.lanes, mate.policy.lanes, random);
    } else if (plan.rule && mate.rule) {
        const auto cut = static_cast<std::ptrdiff_t>(random.below(basic_terms + 1));
        std::copy(mate.rule->begin() + cut, mate.rule->end(), plan.rule->begin() + cut);
    } else {
        cross(plan.genes, mate.genes, random);
    }
}

class Evolution {
  public:
    Evolution(Judge& judge, const GeneticOptions& options, Pace& pace, Random random)
        : judge_(judge), problem_(judge.problem()), options_(options), pace_(pace), random_(random) {}

    Scored run(const VoyagePlan& start, bool policy_is_free) {
        best_.plans = start;
        population_.assign(options_.population, best_);
        for (std::size_t k = 1; k < population_.size(); ++k) {
            randomise(population_[k].plans, false);
            if (policy_is_free) {
                randomise(population_[k].plans, true);
            }
        }
        evaluate();
        std::int64_t generation = 0;
        search::Rounds rounds(pace_,
                              [&](search::Transfer& io) { io(generation, random_, best_, population_); });
        for (; rounds.go_on(pace_.goes_on()); ++generation) {
            const bool policy = policy_is_free && generation / options_.turn % 2 == 1;
            if (generation % options_.turn == 0) {
                begin_turn(policy);
            }
            evaluate();
            breed(policy);
        }
        return best_;
    }

  private:
    void begin_turn(bool policy) {
        population_.assign(options_.population, best_);
        const auto fresh =
            static_cast<std::size_t>(options_.randomised * static_cast<double>(population_.size()));
        for (std::size_t k = 0; k < fresh; ++k) {
            randomise(population_[k].plans, policy);
        }
    }

    void randomise(VoyagePlan& plans, bool policy) {
        for (const std::uint32_t port :
             policy ? ports_with_policy(problem_) : ports_with_vehicles(problem_, judge_.first_port())) {
            if (policy) {
                plans[port].policy = random_policy(problem_, port, random_);
            } else {
                randomise_packing(problem_, port, plans[port], random_);
            }
        }
    }

    void evaluate() {
        population_.resize(std::min(population_.size(), static_cast<std::size_t>(pace_.left())));
        tbb::parallel_for(std::size_t{0}, population_.size(), [&](std::size_t k) {
            population_[k].mean = -infinity;
            if (!pace_.interrupted()) {
                judge_.score(population_[k]);
            }
        });
        if (const Scored& best = *std::ranges::max_element(population_, {}, &Scored::mean);
            best.mean > best_.mean) {
            best_ = best;
        }
        pace_.count(std::ssize(population_),
                    best_.mean > -infinity ? std::optional(best_.mean) : std::nullopt);
    }

    const VoyagePlan& tournament() {
        const Scored& one = population_[random_.below(population_.size())];
        const Scored& other = population_[random_.below(population_.size())];
        return (one.mean >= other.mean ? one : other).plans;
    }

    void breed(bool policy) {
        children_.resize(population_.size());
        for (Scored& child : children_) {
            VoyagePlan& plans = child.plans = tournament();
            const VoyagePlan& mates = tournament();
            for (std::size_t port = judge_.first_port(); port < plans.size(); ++port) {
                cross_plans(plans[port], mates[port], policy, random_);
            }
            if (random_.chance(options_.mutation)) {
                policy ? mutate_policy(problem_, plans, random_) : mutate_packing(judge_, plans, random_);
            }
        }
        population_.swap(children_);
    }

    Judge& judge_;
    const Problem& problem_;
    const GeneticOptions& options_;
    Pace& pace_;
    Random random_;
    Scored best_;
    std::vector<Scored> population_;
    std::vector<Scored> children_;
};

}  // namespace

Scored evolve_plan(Judge& judge, const VoyagePlan& start, bool policy_is_free, const GeneticOptions& options,
                   Pace& pace, Random random) {
    return Evolution(judge, options, pace, random).run(start, policy_is_free);
}

}  // namespace deckplan::ferry
