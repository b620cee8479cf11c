// One walk from basin to basin (basin hopping), among layouts whose objects are pressed a little into each
// other.
#pragma once

#include <functional>
#include <optional>

#include "balance/hops.hpp"

namespace deckplan::balance {

/// A layout that has been verified.
struct Design {
    Layout layout;
    Measures values{};

    void transfer(auto& io) { io(layout, values); }
};

class Chain {
  public:
    /// It refers to its arguments. `stop` is asked often.
    Chain(const Problem& problem, const Hops& hops, const std::function<bool()>& stop);

    /// Begins anew from `layout`, or else from a random one.
    void restart(const Layout* layout, const Aim& aim, search::Random& random);

    /// Returns the best feasible design met, if it costs less than `cost_to_beat`.
    std::optional<Design> walk(std::int64_t hops, double cost_to_beat, search::Random& random);

    /// Hops since the energy was last at a new low.
    [[nodiscard]] std::int64_t idle() const { return idle_; }
    [[nodiscard]] const Aim& aim() const { return aim_; }

    /// The lowest layout so far with the pressure taken off, and its overlaps cleared even at the cost of the
    /// limits; and its energy then.
    std::pair<Layout, double> nearest_miss();

    /// What one walk hands to the next.
    void transfer(auto& io) {
        io(aim_, present_, lowest_, present_energy_, lowest_energy_, temperature_, is_fresh_, idle_);
    }

    // What `search::anneal` calls.
    double step(search::Random& random, double limit);
    void keep();
    void undo() {}
    void remember() {}

  private:
    /// It gives up once it is plain that the energy will stay above `limit`.
    double relax(Layout& layout, const Aim& aim, double limit);
    /// Takes the pressure off by steps, and keeps the design if it is feasible and costs less than the bar.
    void harden(Layout layout);

    const Problem& problem_;
    const Hops& hops_;
    const std::function<bool()>& stop_;
    Energy energy_;
    Aim aim_;
    Layout present_;
    Layout candidate_;
    Layout lowest_;
    double present_energy_ = infinity;
    double candidate_energy_ = infinity;
    double lowest_energy_ = infinity;
    double temperature_ = 0;
    bool is_fresh_ = false;
    std::int64_t idle_ = 0;
    double cost_to_beat_ = infinity;
    std::optional<Design> found_;
};

}  // namespace deckplan::balance
