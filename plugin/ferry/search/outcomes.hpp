// What becomes of every vehicle in each of some scenarios.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "ferry/loading/boarding.hpp"
#include "ferry/loading/replay.hpp"

namespace deckplan::ferry {

enum class Fate : std::uint8_t {
    loaded,
    no_room,
    stuck,
    turned_away,
    never_fits,
    ship_limits,
    no_show,
    other_ports
};

struct FateInfo {
    const char* name;
    const char* words;
};

inline constexpr std::array<FateInfo, 8> fate_infos{{
    {"loaded", "loaded"},
    {"no_room", "no place that it may use is left on board"},
    {"stuck", "stuck behind another in its lane"},
    {"turned_away", "no lane of the yard has room"},
    {"never_fits", "it fits on no deck"},
    {"ship_limits", "the ship would pass its limits"},
    {"no_show", "it has not come"},
    {"other_ports", "it would be in the way of vehicles for other ports"},
}};

/// A vehicle that drives off and on again at a port that is not its own.
struct Shift {
    std::uint32_t port;
    std::uint32_t vehicle;
    std::int32_t leave_order;
    std::int32_t order;
    Standing place;
};

/// The ballast from some move on.
struct Filling {
    std::uint32_t port;
    std::size_t move;  // how many have left and boarded in this port before it
    std::size_t condition;
    std::size_t tank;
    double fill;
};

/// How the ship floats after each vehicle has moved.
struct FloatingArrays {
    std::vector<double> heel;
    std::vector<double> trim;
    std::vector<double> gm;

    void transfer(auto& io) { io(heel, trim, gm); }
};

struct LegOutcome {
    double utilisation = 0;
    Floating floating;
    double largest_moment = 0;  // kN·m
    double ballast = 0;         // t
};

struct PortOutcome {
    double lane_changes = 0;
    double turnaround = 0;  // s
};

struct Outcomes {
    std::size_t scenarios = 0;
    std::size_t vehicles = 0;
    // [scenarios, vehicles], in order of arrival. One that is not loaded has -1 or NaN from `order` on.
    std::vector<std::int32_t> type;
    std::vector<std::int32_t> lane;
    std::vector<std::uint8_t> fate;
    std::vector<std::int32_t> order;
    std::vector<std::int32_t> leave_order;  // empty unless the unloading is planned
    std::vector<std::int32_t> deck;
    std::vector<double> x;
    std::vector<double> y;
    FloatingArrays boarding;  // empty without a hull
    FloatingArrays leaving;
    // [scenarios, legs] and [scenarios, ports], from the port at which the plan starts
    std::vector<LegOutcome> legs;
    std::vector<PortOutcome> ports;
    // [scenarios]
    std::vector<double> utilisation;
    std::vector<double> revenue;
    std::vector<double> carried;  // the share of the area of those who came
    std::vector<double> lane_changes;
    std::vector<std::uint8_t> feedable;  // a Feed::Verdict; empty without a packing
    std::vector<std::uint8_t> is_stuck;  // the ship cannot finish its voyage, and the rest means nothing
    std::vector<std::vector<Shift>> shifts;
    std::vector<std::vector<Filling>> fillings;
    /// Of each port in the first scenario.
    std::vector<PortLog> first_voyage;

    [[nodiscard]] bool has_stuck() const { return std::ranges::count(is_stuck, 1) > 0; }
    void resize(const Problem& problem, std::size_t count, bool has_packing);

    void transfer(auto& io) {
        io(type, lane, fate, order, leave_order, deck, x, y, boarding, leaving, legs, ports, utilisation,
           revenue, carried, lane_changes, feedable, is_stuck, shifts, fillings, first_voyage);
    }
};

/// Writes one scenario's row of the outcomes, port by port. Other threads may write other rows.
class Recorder {
  public:
    /// It refers to its arguments.
    Recorder(const Stowage& start, const Scenario& scenario, std::size_t row, Outcomes& outcomes);

    /// The lanes at a port, and why each there stays behind if it does.
    void add_queues(const Queues& queues, const Boarding& state);
    void add_port(std::uint32_t port, const PortLog& log);
    void finish();

  private:
    void add_move(std::uint32_t port, const PortLog::Entry& entry);
    void put_on_board(const Stay& stay);
    [[nodiscard]] double turnaround(std::uint32_t port, const PortLog& log, double lane_changes) const;
    void set_fate(std::size_t vehicle, Fate fate) {
        outcomes_.fate[first_ + vehicle] = static_cast<std::uint8_t>(fate);
    }

    const Problem& problem_;
    VoyageChoices choices_;
    const Scenario& scenario_;
    std::size_t row_;
    std::size_t first_;
    Outcomes& outcomes_;
    std::int32_t boarded_ = 0;
    std::int32_t left_ = 0;
};

}  // namespace deckplan::ferry
