#include "ferry/io/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "deckplan/description.hpp"
#include "ferry/io/labels.hpp"
#include "ferry/io/sentences.hpp"
#include "ferry/model/parking_rules.hpp"

namespace deckplan::ferry {
namespace {

using Entry = PortLog::Entry;

class Lister {
  public:
    Lister(const Problem& problem, const Tree& statement, const Outcomes& outcomes)
        : problem_(problem),
          outcomes_(outcomes),
          bookings_(statement["vehicles"].children()),
          labels_(vehicle_labels(statement, outcomes.vehicles)),
          aboard_(parked_stays(problem)),
          numbers_(outcomes.vehicles),
          reads_in_runs_(problem.lane_change_cost > 0 || !problem.ports.empty()) {
        for (const Stay& stay : aboard_) {
            numbers_[stay.vehicle] = ++last_number_;
        }
    }

    /// Where the queues are not known, only the unloading is listed.
    void add_port(std::uint32_t port, const PortLog& log) {
        port_ = port;
        if (!problem_.ports.empty()) {
            lines.push_back(fmt::format("At {}:", problem_.ports[port]));
        }
        const bool is_known = !problem_.draws_arrivals(port);
        std::size_t next = 0;
        while (next < log.moves.size() && (is_known || !is_from_yard(log.moves[next]))) {
            next = add_run(log, next);
        }
        if (is_known) {
            add_ballast(log, log.moves.size(), "before departure");
            add_left_behind();
        }
    }

    std::vector<std::string> lines;
    Tree loading = Tree::list();
    Tree unloading = Tree::list();
    Tree runs = Tree::list();
    Tree left = Tree::list();
    Tree ballast = Tree::list();

  private:
    [[nodiscard]] bool is_from_yard(const Entry& entry) const {
        return entry.move.boards && problem_.types[entry.move.stay.type].from == port_;
    }

    /// From 1; 0 for one that is in none.
    [[nodiscard]] std::int32_t lane_of(std::size_t vehicle) const {
        const auto& known = problem_.known;
        return std::max(
            (known && vehicle < known->lanes.size() ? known->lanes[vehicle] : outcomes_.lane[vehicle]) + 1,
            0);
    }

    [[nodiscard]] Tree row_for(std::size_t vehicle, std::int32_t lane) const {
        const VehicleType& type = problem_.types[static_cast<std::size_t>(outcomes_.type[vehicle])];
        Tree row = Tree::map({{"lane", lane}, {"vehicle", type.kind}, {"label", labels_[vehicle]}});
        if (!problem_.ports.empty()) {
            row.set("port", problem_.ports[port_]);
            row.set("to", problem_.ports[type.to]);
        }
        return row;
    }

    [[nodiscard]] Tree row_for(const Stay& stay, std::int32_t lane) const {
        Tree row = row_for(stay.vehicle, lane);
        const Standing place = stay.standing(problem_);
        row.set("deck", problem_.ship.decks[place.deck].name);
        row.set("x", place.centre.x);
        row.set("y", place.centre.y);
        if (problem_.plans_unloading) {
            row.set("number", numbers_[stay.vehicle]);
        }
        return row;
    }

    /// The first few of the user's own cells, if the vehicle has a booking to itself.
    [[nodiscard]] std::string booking_in_words(std::size_t vehicle) const {
        const auto type = static_cast<std::size_t>(outcomes_.type[vehicle]);
        const Tree& booking = bookings_[type];
        std::vector<std::string> cells;
        for (const std::string& key : booking.keys()) {
            if (key.starts_with(own_prefix) && problem_.types[type].count == 1 && cells.size() < 2) {
                cells.push_back(booking[key].text());
            }
        }
        return cells.empty() ? "" : fmt::format(" ({})", fmt::join(cells, ", "));
    }

    [[nodiscard]] std::string vehicle_in_words(std::size_t vehicle, const Tree& row, bool with_lane) const {
        const VehicleType& type = problem_.types[static_cast<std::size_t>(outcomes_.type[vehicle])];
        const std::string& label = labels_[vehicle];
        const std::int64_t lane = row["lane"].integer();
        const bool has_choice_of_ports = port_ + 1 < problem_.legs();
        return (lane > 0 && with_lane ? fmt::format("lane {}, ", lane) : "") +
               (label.empty() ? type.kind + booking_in_words(vehicle) : type.stated_name + " " + label) +
               (has_choice_of_ports ? " for " + row["to"].text() : "");
    }

    /// As in `9.0 m in, 2.1 m to port, behind no. 4`. The sides are the ship's.
    [[nodiscard]] std::string place_in_words(const Stay& stay) const {
        const CarDeck& deck = problem_.way_in(stay.deck, port_);
        const auto body = [&](const Stay& one) {
            return deck.to_frame(problem_.types[one.type].body_in(one.bay));
        };
        const Box own = body(stay);
        const double y = stay.bay.centre().y;
        std::string text = fmt::format("{:.1f} m in", deck.bounds.x1 - own.x0);
        text += std::abs(y) < 0.05
                    ? ", on the centreline"
                    : fmt::format(", {:.1f} m to {}", std::abs(y), y > 0 ? "port" : "starboard");

        constexpr double close = 2;  // m
        const Stay* ahead = nullptr;
        for (const Stay& one : aboard_) {
            const Box other = body(one);
            if (one.deck == stay.deck && other.y0 <= own.centre().y && own.centre().y <= other.y1 &&
                std::abs(own.x0 - other.x1) < close && (ahead == nullptr || other.x1 > body(*ahead).x1)) {
                ahead = &one;
            }
        }
        text += ahead != nullptr ? fmt::format(", behind no. {}", numbers_[ahead->vehicle]) : "";
        const VehicleType& type = problem_.types[stay.type];
        text += type.needs.empty() ? "" : ", by " + type.needs;
        for (const std::uint32_t row : type.dangerous.classes) {
            text += ", dangerous goods of class " + problem_.segregation.classes[row];
        }
        return text;
    }

    /// Of the next move that is to be listed.
    [[nodiscard]] std::string when_in_words(const PortLog& log, std::size_t move) const {
        if (move == log.moves.size()) {
            return "before departure";
        }
        const auto& next = log.moves[move].move;
        return next.boards ? fmt::format("as no. {} boards", last_number_ + 1)
                           : fmt::format("as no. {} leaves", numbers_[next.stay.vehicle]);
    }

    void add_ballast(const PortLog& log, std::size_t move, const char* when) {
        for (const auto& [with_move, fills] : log.ballast) {
            std::vector<std::string> tanks;
            for (std::size_t tank = 0; with_move == move && tank < fills[0].size(); ++tank) {
                if (problem_.ship.tanks[tank].is_ballast) {
                    tanks.push_back(
                        fmt::format("{} {:.1f}%", problem_.ship.tanks[tank].name, 100 * fills[0][tank]));
                }
            }
            if (!tanks.empty()) {
                lines.push_back(fmt::format("ballast {}: {}", when, fmt::join(tanks, ", ")));
                Tree row = Tree::map({{"when", when_in_words(log, move)},
                                      {"fillings", fmt::format("{}", fmt::join(tanks, ", "))}});
                if (!problem_.ports.empty()) {
                    row.set("port", problem_.ports[port_]);
                }
                ballast.append(std::move(row));
            }
        }
    }

    void add_boarding(const Stay& stay, std::int32_t lane) {
        const std::size_t before = std::exchange(numbers_[stay.vehicle], ++last_number_);
        Tree row = row_for(stay, lane);
        row.set("place", place_in_words(stay));
        lines.push_back(fmt::format("{}{:>3}. {}{}: {}, {}", reads_in_runs_ ? "  " : "", last_number_,
                                    vehicle_in_words(stay.vehicle, row, !reads_in_runs_),
                                    before > 0 ? fmt::format(", which was no. {}", before) : "",
                                    row["deck"].text(), row["place"].text()));
        loading.append(std::move(row));
        aboard_.push_back(stay);
    }

    void add_leaving(std::span<const Entry> entries) {
        constexpr std::size_t on_a_line = 16;
        std::vector<std::string> numbers;
        for (const Entry& entry : entries) {
            const Stay& stay = entry.move.stay;
            const bool is_shifted = problem_.types[stay.type].to > port_;
            Tree row = row_for(stay, 0);
            row.erase("lane");
            row.set("shifted", is_shifted);
            unloading.append(std::move(row));
            numbers.push_back(fmt::format("{}{}", numbers_[stay.vehicle], is_shifted ? " (to wait)" : ""));
            std::erase_if(aboard_, [&](const Stay& other) { return other.vehicle == stay.vehicle; });
        }
        for (std::size_t first = 0; first < numbers.size(); first += on_a_line) {
            lines.push_back(fmt::format(
                "{} {}", first == 0 ? "off, in this order: nos." : "   ",
                fmt::join(std::span(numbers).subspan(first, std::min(on_a_line, numbers.size() - first)),
                          ", ")));
        }
    }

    /// Lists the moves from `first` on that are of one kind and one lane, up to a change of ballast. Returns
    /// where they end.
    std::size_t add_run(const PortLog& log, std::size_t first) {
        const auto kind = [&](std::size_t k) {
            const Entry& entry = log.moves[k];
            return !entry.move.boards ? -1 : is_from_yard(entry) ? lane_of(entry.move.stay.vehicle) : 0;
        };
        std::size_t last = first + 1;
        while (last < log.moves.size() && kind(last) == kind(first) &&
               std::ranges::count(log.ballast, last, &PortLog::BallastChange::with_move) == 0) {
            ++last;
        }
        const auto entries = std::span(log.moves).subspan(first, last - first);
        add_ballast(log, first, "with the next vehicle");
        if (kind(first) < 0) {
            add_leaving(entries);
            return last;
        }
        std::vector<std::uint32_t> types(entries.size());
        std::ranges::transform(entries, types.begin(),
                               [](const Entry& entry) { return entry.move.stay.type; });
        const std::string words = kind(first) > 0
                                      ? fmt::format("lane {}: {}", kind(first), run_in_words(problem_, types))
                                      : "from the quay: those who were shifted";
        Tree run = Tree::map({{"lane", kind(first)},
                              {"first", last_number_ + 1},
                              {"count", entries.size()},
                              {"words", words}});
        if (!problem_.ports.empty()) {
            run.set("port", problem_.ports[port_]);
        }
        runs.append(std::move(run));
        if (reads_in_runs_) {
            lines.push_back(words);
        }
        for (const Entry& entry : entries) {
            add_boarding(entry.move.stay, kind(first));
        }
        return last;
    }

    void add_left_behind() {
        for (std::size_t k = 0; k < outcomes_.vehicles; ++k) {
            if (outcomes_.order[k] < 0 &&
                problem_.types[static_cast<std::size_t>(outcomes_.type[k])].from == port_) {
                Tree row = row_for(k, lane_of(k));
                row.set("reason", fate_infos[outcomes_.fate[k]].words);
                lines.push_back(
                    fmt::format("not loaded: {}: {}", vehicle_in_words(k, row, true), row["reason"].text()));
                if (problem_.types[static_cast<std::size_t>(outcomes_.type[k])].priority &&
                    outcomes_.fate[k] == static_cast<std::uint8_t>(Fate::stuck)) {
                    lines.emplace_back(
                        "  it has priority: take those ahead of it out of its lane, and plan again");
                }
                left.append(std::move(row));
            }
        }
    }

    const Problem& problem_;
    const Outcomes& outcomes_;
    std::span<const Tree> bookings_;
    std::vector<std::string> labels_;
    std::vector<Stay> aboard_;
    std::vector<std::size_t> numbers_;  // of each vehicle in the list, from 1
    std::size_t last_number_ = 0;
    std::uint32_t port_ = 0;
    bool reads_in_runs_;
};

}  // namespace

std::vector<std::string> add_lists(const Problem& problem, const Tree& statement, const Outcomes& outcomes,
                                   Tree& result) {
    Lister lister(problem, statement, outcomes);
    // With given queues, who leaves at the next port is settled too.
    const std::size_t ports = problem.has_one_order() ? outcomes.first_voyage.size() : 2;
    for (std::uint32_t call = 0; call < ports; ++call) {
        lister.add_port(problem.first_port + call, outcomes.first_voyage[call]);
    }
    result.set("loading_list", std::move(lister.loading));
    result.set("runs", std::move(lister.runs));
    result.set("left_behind", std::move(lister.left));
    if (!lister.ballast.children().empty()) {
        result.set("ballast_steps", std::move(lister.ballast));
    }
    if (problem.plans_unloading) {
        result.set("unloading_list", std::move(lister.unloading));
    }
    return std::move(lister.lines);
}

}  // namespace deckplan::ferry
