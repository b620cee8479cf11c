// Two elitist genetic algorithms on strings of bits. Both keep the best N of parents and children.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "search/control/random.hpp"

namespace deckplan::search {

struct ChcOptions {
    std::size_t population = 100;
    /// Eshelman's CHC (1991): half-uniform crossover, no mating of near relatives, no mutation, and restarts.
    /// If not, parents are drawn in proportion to their fitness, and these two apply:
    bool eshelman = false;
    double crossover = 0.9;  // the chance, at one point
    double mutation = 0.05;  // the chance for each bit
};

class Chc {
  public:
    using Bits = std::vector<std::uint8_t>;
    /// Not negative; more is better.
    using Fitness = std::function<double(const Bits&)>;

    struct Member {
        Bits bits;
        double fitness = 0;

        void transfer(auto& io) { io(bits, fitness); }
    };

    Chc(std::size_t length, Fitness fitness, const ChcOptions& options, Random random);

    /// Makes the first generation, or the next, with at most `most` evaluations; returns their number.
    std::size_t advance(std::size_t most);

    /// From the fittest on.
    [[nodiscard]] std::span<const Member> members() const { return members_; }

    void transfer(auto& io) { io(random_, members_, threshold_); }

  private:
    [[nodiscard]] const Bits& by_fitness(double total);
    std::vector<Bits> random_strings();
    std::vector<Bits> one_point_children();
    std::vector<Bits> half_uniform_children();
    std::vector<Bits> restart();

    std::size_t length_;
    Fitness fitness_;
    ChcOptions options_;
    Random random_;
    std::vector<Member> members_;
    std::ptrdiff_t threshold_;  // half of the bits in which parents differ must be more than this
};

}  // namespace deckplan::search
