// Learning which of a few choices pays, so that it is taken more often.
#pragma once

#include <span>
#include <vector>

#include "search/control/random.hpp"

namespace deckplan::search {

class Ledger {
  public:
    struct Entry {
        std::size_t choice;
        double gain;
    };

    /// Adds one round. Only each entry's share of the round's gain counts, as gains shrink while a search
    /// goes on. Earlier rounds fade.
    void book(std::span<const Entry> round);

    /// How much more often than usual to take the choice: 1 if nothing is known, and never near 0.
    [[nodiscard]] double favour(std::size_t choice) const;

    /// In proportion to the usual chances times their favour.
    [[nodiscard]] std::size_t draw(std::span<const double> chances, Random& random) const;

    void transfer(auto& io) { io(accounts_); }

  private:
    struct Account {
        double gain = 0;  // in units of the mean of a round
        double tries = 0;
    };

    std::vector<Account> accounts_;
};

}  // namespace deckplan::search
