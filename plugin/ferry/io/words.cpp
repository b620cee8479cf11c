#include "ferry/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ferry/search/statistics.hpp"

namespace deckplan::ferry {
namespace {

std::string figures_line(const Problem& problem, const char* name, const Outcomes& outcomes) {
    const Spread use = spread_of(outcomes.utilisation);
    const std::string interval =
        outcomes.scenarios > 1 ? fmt::format("{:.1f}% to {:.1f}%", 100 * use.low, 100 * use.high) : "";
    std::string line = fmt::format("{:<12}{:>10}{:>12.1f}%{:>17}{:>7.1f}%", name, outcomes.scenarios,
                                   100 * use.mean, interval, 100 * use.worst);
    if (std::ranges::any_of(problem.types,
                            [](const VehicleType& type) { return type.fare + type.forfeit > 0; })) {
        line += fmt::format("{:>11.0f}", spread_of(outcomes.revenue).mean);
    }
    return line;
}

using Lines = std::vector<std::string>;

/// Of one column of a table whose rows are the scenarios.
template <class Record>
double mean_of(const Outcomes& outcomes, const std::vector<Record>& records, std::size_t column,
               double Record::*value) {
    double sum = 0;
    for (std::size_t k = column; k < records.size(); k += records.size() / outcomes.scenarios) {
        sum += records[k].*value;
    }
    return sum / static_cast<double>(outcomes.scenarios);
}

/// A line for each port and the leg from it, with means over the scenarios.
void add_ports(const Problem& problem, const Study& study, Lines& lines) {
    const Outcomes& outcomes = study.judged();
    for (std::uint32_t port = problem.first_port; port <= problem.legs(); ++port) {
        const std::size_t call = port - problem.first_port;
        Lines facts;
        if (port < problem.legs()) {
            facts.push_back(fmt::format("{:.0f} lane changes",
                                        mean_of(outcomes, outcomes.ports, call, &PortOutcome::lane_changes)));
        }
        if (problem.shift_cost && call > 0 && port < problem.legs()) {
            double shifts = 0;
            for (const auto& own : outcomes.shifts) {
                shifts += static_cast<double>(std::ranges::count(own, port, &Shift::port));
            }
            facts.push_back(
                fmt::format("{:.1f} vehicles shifted", shifts / static_cast<double>(outcomes.scenarios)));
        }
        if (problem.times) {
            facts.push_back(
                fmt::format("{:.1f} min in port",
                            mean_of(outcomes, outcomes.ports, call, &PortOutcome::turnaround) / 60));
        }
        if (port < problem.legs()) {
            facts.push_back(fmt::format("leaves {:.1f}% full", 100 * mean_of(outcomes, outcomes.legs, call,
                                                                             &LegOutcome::utilisation)));
            if (problem.ship.chooses_ballast) {
                facts.push_back(fmt::format("with {:.0f} t of ballast",
                                            mean_of(outcomes, outcomes.legs, call, &LegOutcome::ballast)));
            }
            for (const std::uint32_t deck : decks_in(problem.ship, problem.hoistable)) {
                facts.push_back(
                    problem.ship.decks[deck].name +
                    ((hoist_of(problem.ship, deck) & study.choices.hoisted[port]) != 0 ? " up" : " down"));
            }
        }
        if (!facts.empty()) {
            const std::string name = !problem.ports.empty() ? problem.ports[port]
                                     : port == 0            ? "Loading"
                                                            : "Unloading";
            lines.push_back(fmt::format("{}: {}", name, fmt::join(facts, ", ")));
        }
    }
    if (!problem.ports.empty()) {
        lines.push_back(fmt::format("{:.1f}% of the area of those who come is carried.",
                                    100 * spread_of(outcomes.carried).mean));
    }
}

void add_trade(const Problem& problem, std::span<const TradeOff> trade, Lines& lines) {
    if (!trade.empty()) {
        lines.push_back(fmt::format("{:>16}{:>14}{:>13}", "lane_change_cost", "lane changes", "utilisation"));
    }
    for (const TradeOff& point : trade) {
        lines.push_back(fmt::format("{:>16g}{:>14.0f}{:>12.1f}%{}", point.cost, point.lane_changes,
                                    100 * point.utilisation,
                                    point.cost == problem.lane_change_cost ? "  this plan" : ""));
    }
}

void add_notice(const Tree& result, Lines& lines) {
    std::string heading;
    for (const Tree& row : result.children_of("notice")) {
        const std::string its = row.find("port") != nullptr
                                    ? fmt::format("Notice for the gate at {}:", row["port"].text())
                                    : "Notice for the gate:";
        if (std::exchange(heading, its) != its) {
            lines.push_back(heading);
        }
        lines.push_back("  " + row["sentence"].text());
    }
}

void add_deck_lines(const Problem& problem, Lines& lines) {
    for (const CarDeck& deck : problem.decks) {
        const ship::Deck& stated = problem.ship.decks[deck.index];
        const Box ramp = deck.to_ship({deck.bounds.x1, deck.ramp.low, deck.bounds.x1, deck.ramp.high});
        std::string line = fmt::format("{} is entered at x = {:.2f} m, over {:.2f} m", in_quotes(stated.name),
                                       ramp.x0, ramp.width());
        if (stated.ramp_via) {
            line += fmt::format(", from {}", in_quotes(problem.ship.decks[stated.ramp_via->deck].name));
        }
        if (stated.exit) {
            line += fmt::format("; its exit is at x = {:.2f} m", stated.exit->ends[0].x);
        }
        if (const auto walkways =
                std::ranges::count(stated.keep_outs, ship::KeepOut::Kind::walkway, &ship::KeepOut::kind);
            walkways > 0) {
            line += fmt::format("; {} {} kept clear, with {:.0f} m²", walkways,
                                walkways == 1 ? "walkway is" : "walkways are",
                                stated.walkable.area() - stated.usable.area());
        }
        lines.push_back(line + (stated.hoisted_z ? "; it can be hoisted" : ""));
    }
}

void add_voyage_lines(const Problem& problem, Lines& lines) {
    if (problem.first_port > 0) {
        lines.push_back(fmt::format(
            "the ship is at {}; of the bookings from earlier ports, only the parked vehicles count",
            in_quotes(problem.ports[problem.first_port])));
    }
    for (std::uint32_t leg = problem.first_port; leg < problem.legs(); ++leg) {
        double area = 0;
        std::size_t count = 0;
        for (const VehicleType& type : problem.types) {
            area += type.sails_on(leg) ? type.count * type.area() : 0;
            count += type.sails_on(leg) ? type.count : 0;
        }
        const std::string who = problem.ports.empty()
                                    ? fmt::format("{} vehicles of {} types", count, problem.types.size())
                                    : fmt::format("from {} to {}, {} vehicles", in_quotes(problem.ports[leg]),
                                                  in_quotes(problem.ports[leg + 1]), count);
        lines.push_back(fmt::format("{} cover {:.1f} m², {:.1f}% of the {:.1f} m² of {} car {}", who, area,
                                    100 * area / problem.deck_area, problem.deck_area, problem.decks.size(),
                                    problem.decks.size() == 1 ? "deck" : "decks"));
    }
}

/// The first type that may never be on board together with this one; null if there is none.
const VehicleType* rival_of(const Problem& problem, std::size_t type) {
    const VehicleType& one = problem.types[type];
    for (std::size_t k = 0; k <= type && !one.dangerous.classes.empty(); ++k) {
        const VehicleType& other = problem.types[k];
        bool is_barred = other.count > (k == type ? 1U : 0U) && one.from < other.to && other.from < one.to;
        for (std::size_t pair = 0; is_barred && pair < problem.decks.size() * problem.decks.size(); ++pair) {
            const std::size_t deck = pair / problem.decks.size();
            const std::size_t other_deck = pair % problem.decks.size();
            const auto apart = problem.segregation_of(type, deck, k, other_deck);
            is_barred = !problem.takes(deck, type) || !problem.takes(other_deck, k) ||
                        apart == geometry::Point{infinity, infinity};
        }
        if (is_barred && problem.traits[k].fits) {
            return &other;
        }
    }
    return nullptr;
}

/// The usual reason why vehicles of the type are left behind.
const char* usual_fate(const Outcomes& outcomes, std::size_t type) {
    std::array<std::size_t, fate_infos.size()> counts{};
    for (std::size_t k = 0; k < outcomes.fate.size(); ++k) {
        const bool has_come = outcomes.fate[k] != static_cast<std::uint8_t>(Fate::no_show);
        if (static_cast<std::size_t>(outcomes.type[k]) == type && outcomes.order[k] < 0 && has_come) {
            ++counts.at(outcomes.fate[k]);
        }
    }
    return fate_infos.at(static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin())).words;
}

/// Tries the lightest vehicle in the middle of the first deck, and then at its corners.
std::string why_nothing_is_loaded(const Problem& problem) {
    const auto lightest = static_cast<std::uint32_t>(
        std::ranges::min_element(problem.types, {}, &VehicleType::mass) - problem.types.begin());
    const std::uint32_t deck = problem.decks[0].index;
    const Box plan = problem.ship.decks[deck].outline.bounds();
    geometry::Ring places = geometry::ring_of(plan);
    places.insert(places.begin(), plan.centre());
    for (std::size_t k = 0; problem.ship.hull && !problem.ship.chooses_ballast && k < places.size(); ++k) {
        const std::array alone{Standing{lightest, deck, places[k]}};
        const std::string fault =
            first_breach(problem.ship, problem.ship.conditions, cargo_of(problem.ship, problem.types, alone));
        if (!fault.empty()) {
            return fmt::format("NOTHING IS LOADED: with just one vehicle {}, {}",
                               k == 0 ? "amidships" : "in a corner of the deck", fault);
        }
    }
    if (!problem.ship.hull ||
        std::ranges::none_of(problem.traits, [](const auto& one) { return one.fits; })) {
        return "NOTHING IS LOADED; the warnings say which vehicles have no place";
    }
    return "NOTHING IS LOADED; the empty ship may be too near a limit: " + tightest_limit(problem.ship);
}

void add_chances(const Problem& problem, const Outcomes& outcomes, Lines& lines) {
    constexpr std::size_t most_shown = 8;
    const auto chances = chances_left_behind(outcomes, problem.types.size());
    std::vector<std::size_t> types;
    for (std::size_t type = 0; type < chances.size(); ++type) {
        if (chances[type] > 0) {
            types.push_back(type);
        }
    }
    std::ranges::stable_sort(types, std::greater{}, [&](std::size_t type) {
        return std::pair(problem.types[type].priority, chances[type]);
    });
    lines.push_back(types.empty() ? "No vehicle is left behind." : "Most often left behind:");
    for (std::size_t k = 0; k < std::min(types.size(), most_shown); ++k) {
        lines.push_back(fmt::format(
            "{:>7.1f}%  {}{}: {}", 100 * chances[types[k]], problem.types[types[k]].name,
            problem.types[types[k]].priority ? ", which has priority" : "", usual_fate(outcomes, types[k])));
    }
    if (!types.empty() && problem.types[types[0]].priority && problem.traits[types[0]].fits) {
        lines.emplace_back(
            R"(On the day, "queues" plans the loading again, which often carries more than a plan for all orders.)");
    }
}

}  // namespace

Validation sailing_in_words(const Problem& problem, const Tree& statement) {
    Validation words{.warnings = problem.ship.warnings};
    const double widest_lane = std::ranges::max(problem.yard, {}, &YardLane::width).width;
    bool has_low_places = false;
    for (std::size_t deck = 0; deck < problem.decks.size(); ++deck) {
        has_low_places |=
            problem.ship.decks[problem.decks[deck].index].height || !problem.ceilings[deck].empty();
    }
    for (std::size_t k = 0; k < problem.types.size(); ++k) {
        const VehicleType& type = problem.types[k];
        const auto warn = [&](const std::string& text) {
            if (type.count > 0) {
                words.warnings.push_back(
                    {type.location, fmt::format("{} ({:g} x {:g} m) {}", in_quotes(type.name), type.length,
                                                type.width, text)});
            }
        };
        if (const VehicleType* rival = problem.traits[k].fits ? rival_of(problem, k) : nullptr) {
            warn(fmt::format("may not travel together with {}, by the table of segregation",
                             rival == &type ? "another of its type" : in_quotes(rival->name)));
        }
        if (!problem.traits[k].fits && type.from >= problem.first_port) {
            warn(std::string("can never be loaded, ") +
                 (problem.has_given_queues(type.from) ? "so send it out of its lane: "
                                                      : "so it gets no lane: ") +
                 problem.why_not(k) + (type.width > 50 ? "; are its sizes in mm?" : ""));
        } else if (!problem.has_given_queues(type.from) && type.from >= problem.first_port &&
                   std::ranges::none_of(problem.yard, [&](const YardLane& lane) {
                       return type.length <= lane.length + rounding && type.width <= lane.width + rounding;
                   })) {
            warn(fmt::format("can never be loaded: it is too {} for the lanes of the yard",
                             type.width > widest_lane ? "wide" : "long"));
        } else if (has_low_places && statement["vehicles"].children()[k].find("height") == nullptr) {
            warn(R"(has no "height", so it is taken to fit under anything)");
        }
    }
    add_voyage_lines(problem, words.summary);
    add_deck_lines(problem, words.summary);
    return words;
}

std::string why_stuck(const Problem& problem) {
    std::string text = "no loading was found with which the ship keeps its limits to the last port";
    if (problem.parked.empty() || !problem.ship.hull || problem.ship.chooses_ballast) {
        return text;
    }
    std::vector<Standing> parked(problem.parked.size());
    std::ranges::transform(problem.parked, parked.begin(), &Parked::standing);
    const std::string fault =
        first_breach(problem.ship, problem.ship.conditions, cargo_of(problem.ship, problem.types, parked));
    return text + (fault.empty() ? "; the parked vehicles break them on a later leg, or while they leave"
                                 : "; with the parked vehicles alone, " + fault);
}

Lines study_in_words(const Problem& problem, const Study& study, const Tree& result) {
    Lines lines;
    const std::string training =
        figures_line(problem, problem.known ? "this plan" : "training", study.training);
    const std::string heading =
        fmt::format("{:<12}{:>10}{:>13}{:>17}{:>8}", "", "scenarios", "utilisation", "95% interval", "worst");
    lines.push_back(heading + (training.size() > heading.size() ? "    revenue" : ""));
    lines.push_back(training);
    if (study.test.scenarios > 0) {
        lines.push_back(figures_line(problem, "test", study.test));
    }
    for (const auto& [name, outcomes] : study.baselines()) {
        lines.push_back(figures_line(problem, name, *outcomes));
    }
    lines.push_back(fmt::format("No loading can pass {:.1f}%.", 100 * result["bounds"]["upper"].number()));
    if (problem.plans_unloading || problem.lane_change_cost > 0 || problem.hoistable != 0 ||
        problem.ship.chooses_ballast) {
        add_ports(problem, study, lines);
    }
    add_trade(problem, study.trade, lines);
    if (!problem.known || study.test.scenarios > 0) {
        add_chances(problem, study.judged(), lines);
    }
    if (spread_of(study.judged().utilisation).mean > 0) {
        add_notice(result, lines);
    } else {
        lines.push_back(why_nothing_is_loaded(problem));
    }
    return lines;
}

}  // namespace deckplan::ferry
