// A layout's energy: the squares of all that it breaks, plus a pressure times its objectives.
#pragma once

#include <vector>

#include "balance/phi.hpp"
#include "balance/problem.hpp"
#include "search/annealing/descent.hpp"

namespace deckplan::balance {

struct Aim {
    std::array<double, objective_count> weights{};
    double pressure = 0;   // m
    double on_limits = 1;  // their weight, against that of overlaps
};

/// m: the weighted objectives, each as a length.
double cost(const Problem& problem, const Measures& values, const Aim& aim);

/// It refers to the problem, and is for one thread at a time.
class Energy {
  public:
    explicit Energy(const Problem& problem);

    /// The variables of a layout, all in metres. Its berths hold for the calls that follow.
    std::vector<double> start(const Layout& layout, const Aim& aim);
    /// m², with its gradient.
    double operator()(std::span<const double> x, std::span<double> gradient);
    void finish(std::span<const double> x, Layout& layout) const;

    /// Moves the layout downhill, and returns its energy.
    double relax(Layout& layout, const Aim& aim, const search::Enough& enough);

    /// Places the bodies, for `crowding`.
    void look_at(const Layout& layout);
    /// The squares of the overlaps that one object would have in this pose, as far as `cutoff`.
    double crowding(std::size_t object, const Pose& pose, double free_size, double cutoff);

  private:
    struct Pair {
        std::uint32_t one;
        std::uint32_t other;
        double least;  // m in plan with racks, or else in space
        double reach;  // m between the centroids in plan, beyond which they keep that
    };

    [[nodiscard]] std::optional<Pair> pair_of(const Body& one, const Body& other, std::size_t i,
                                              std::size_t j) const;
    void list_pairs();
    void add_pair_terms(const Pair& pair, const Body& one, const Body& other);
    /// These two add to the energy and to the forces.
    void press(std::size_t one, std::size_t other);
    void press_measures(double free_size);

    const Problem& problem_;
    Aim aim_;
    std::size_t stride_;  // variables for each object
    std::vector<Body> bodies_;
    Body visitor_;
    std::vector<Pair> pairs_;       // those near each other
    std::vector<Point> listed_at_;  // where the bodies were when those were listed
    std::vector<std::pair<std::uint32_t, std::uint32_t>> tethers_;  // pairs with a largest distance
    std::vector<Phi> terms_;

    double energy_ = 0;
    // Its slopes:
    std::vector<Vector3> by_position_;
    std::vector<double> by_angle_;
    double by_size_ = 0;
};

}  // namespace deckplan::balance
