#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/control/matrix.hpp"
#include "search/control/random.hpp"
#include "search/pareto/crowding.hpp"
#include "search/pareto/sorting.hpp"

namespace deckplan::search {

/// NSGA-II's survival and tournament, over designs numbered in the order of their arrival.
///
/// The survivors stay sorted by each objective, so that a generation sorts only its newcomers. After
/// `keep_best`, all that is held follows from the survivors and their order, which lets a search resume.
class Ranking {
  public:
    /// Holds up to `capacity` designs, and compares them by the objectives `optimised`.
    Ranking(std::size_t capacity, std::vector<std::size_t> optimised);

    /// A design is feasible if `violation` is zero; its optimised objectives are then finite.
    void add(double violation, std::span<const double> objectives);

    /// Keeps `count` designs: the feasible by front and then by crowding, the others by violation, with
    /// ties drawn by lot. Returns their old numbers, ascending; they are now numbered from 0.
    std::span<const std::uint32_t> keep_best(std::size_t count, Random random);

    /// The better of two survivors: by violation, then dominance, then crowding, then by lot.
    std::size_t tournament(std::size_t a, std::size_t b, Random& random) const;

    /// Whether a survivor is feasible and non-dominated.
    [[nodiscard]] bool in_first_front(std::size_t design) const { return ranks_[design] == 0; }

  private:
    /// A design of the group that survives only in part; a smaller key is better.
    struct Contender {
        double key;
        std::uint32_t lot;
        std::uint32_t design;
    };

    /// Scratch for one thread, which has its cache line to itself.
    struct alignas(64) Merge {
        Order newcomers;
        Order merged;
    };

    void merge_newcomers();
    void choose_survivors(std::size_t count, Random& random);
    void renumber();

    std::vector<std::size_t> optimised_;
    std::size_t size_ = 0;
    std::size_t merged_ = 0;  // how many designs `orders_` has seen
    std::size_t fronts_ = 0;

    // By design. The infeasible have a rank beyond every front.
    Matrix points_;
    std::vector<double> violations_;
    std::vector<std::uint32_t> ranks_;
    std::vector<double> distances_;

    std::vector<Order> orders_;  // of the feasible designs; the older comes first in a tie

    FrontSorter sorter_;
    Crowding crowding_;
    std::vector<Merge> merges_;  // for each objective
    std::vector<std::size_t> front_sizes_;
    std::vector<Contender> contenders_;
    std::vector<std::uint8_t> survives_;
    std::vector<std::uint32_t> survivors_;
    std::vector<std::uint32_t> new_numbers_;
};

}  // namespace deckplan::search
