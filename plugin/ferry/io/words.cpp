#include "ferry/io/words.hpp"

#include <fmt/core.h>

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

std::string vehicle_in_words(const Tree& row) {
    const std::string& label = row["label"].text();
    const std::int64_t lane = row["lane"].integer();
    return (lane > 0 ? fmt::format("lane {}, ", lane) : "") + row["vehicle"].text() +
           (label.empty() ? "" : " " + label);
}

void add_lists(const Tree& result, Tree& lines) {
    std::size_t turn = 0;
    for (const Tree& row : result.children_of("loading_list")) {
        lines.append(fmt::format("{:>3}. {}: {}, {}", ++turn, vehicle_in_words(row), row["deck"].text(),
                                 row["place"].text()));
    }
    for (const Tree& row : result.children_of("left_behind")) {
        lines.append(fmt::format("not loaded: {}: {}", vehicle_in_words(row), row["reason"].text()));
    }
}

void add_chances(const Problem& problem, const Outcomes& outcomes, Tree& lines) {
    constexpr std::size_t most_shown = 8;
    const auto chances = chances_left_behind(outcomes, problem.types.size());
    std::vector<std::size_t> types;
    for (std::size_t type = 0; type < chances.size(); ++type) {
        if (chances[type] > 0) {
            types.push_back(type);
        }
    }
    std::ranges::stable_sort(types, std::greater{}, [&](std::size_t type) { return chances[type]; });
    lines.append(types.empty() ? "No vehicle is left behind." : "Most often left behind:");
    for (std::size_t k = 0; k < std::min(types.size(), most_shown); ++k) {
        lines.append(fmt::format("{:>7.1f}%  {}", 100 * chances[types[k]], problem.types[types[k]].name));
    }
}

}  // namespace

Validation sailing_in_words(const Problem& problem, const Tree& statement) {
    Validation words{.warnings = problem.ship.warnings};
    double area = 0;
    const double widest_lane = std::ranges::max(problem.yard, {}, &YardLane::width).width;
    bool has_low_places = false;
    for (std::size_t deck = 0; deck < problem.decks.size(); ++deck) {
        has_low_places |=
            problem.ship.decks[problem.decks[deck].index].height || !problem.ceilings[deck].empty();
    }
    for (std::size_t k = 0; k < problem.types.size(); ++k) {
        const VehicleType& type = problem.types[k];
        area += type.count * type.area();
        const auto warn = [&](const std::string& text) {
            if (type.count > 0) {
                words.warnings.push_back(
                    {type.location, fmt::format("{} ({:g} x {:g} m) {}", in_quotes(type.name), type.length,
                                                type.width, text)});
            }
        };
        if (!problem.traits[k].fits) {
            warn(std::string("can never be loaded, ") +
                 (problem.has_given_queues() ? "so send it out of its lane: " : "so it gets no lane: ") +
                 problem.why_not(k) + (type.width > 50 ? "; are its sizes in mm?" : ""));
        } else if (!problem.has_given_queues() &&
                   std::ranges::none_of(problem.yard, [&](const YardLane& lane) {
                       return type.length <= lane.length + rounding && type.width <= lane.width + rounding;
                   })) {
            warn(fmt::format("can never be loaded: it is too {} for the lanes of the yard",
                             type.width > widest_lane ? "wide" : "long"));
        } else if (has_low_places && statement["vehicles"].children()[k].find("height") == nullptr) {
            warn(R"(has no "height", so it is taken to fit under anything)");
        }
    }
    words.summary.push_back(
        fmt::format("{} vehicles of {} types cover {:.1f} m², {:.1f}% of the {:.1f} m² of {} car {}",
                    problem.booked, problem.types.size(), area, 100 * area / problem.deck_area,
                    problem.deck_area, problem.decks.size(), problem.decks.size() == 1 ? "deck" : "decks"));
    for (const CarDeck& deck : problem.decks) {
        const Box ramp = deck.to_ship({deck.bounds.x1, deck.ramp.low, deck.bounds.x1, deck.ramp.high});
        words.summary.push_back(fmt::format("{} is entered at x = {:.2f} m, over {:.2f} m",
                                            in_quotes(problem.ship.decks[deck.index].name), ramp.x0,
                                            ramp.width()));
    }
    return words;
}

std::string place_in_words(const Problem& problem, const Outcomes& outcomes, std::size_t vehicle) {
    const auto index = static_cast<std::uint32_t>(outcomes.deck[vehicle]);
    const CarDeck& deck = *std::ranges::find(problem.decks, index, &CarDeck::index);
    const auto body = [&](std::size_t k) {
        const VehicleType& type = problem.types[static_cast<std::size_t>(outcomes.type[k])];
        return deck.to_frame(Box::around({outcomes.x[k], outcomes.y[k]}, type.length, type.width));
    };
    const Box own = body(vehicle);
    std::string text = fmt::format("{:.1f} m in", deck.bounds.x1 - own.x0);
    const double y = outcomes.y[vehicle];
    text += std::abs(y) < 0.05 ? ", on the centreline"
                               : fmt::format(", {:.1f} m to {}", std::abs(y), y > 0 ? "port" : "starboard");

    constexpr double close = 2;  // m
    std::optional<std::size_t> ahead;
    for (std::size_t k = 0; k < outcomes.vehicles; ++k) {
        if (outcomes.deck[k] != outcomes.deck[vehicle] || outcomes.order[k] >= outcomes.order[vehicle]) {
            continue;
        }
        const Box other = body(k);
        if (other.y0 <= own.centre().y && own.centre().y <= other.y1 && std::abs(own.x0 - other.x1) < close &&
            (!ahead || other.x1 > body(*ahead).x1)) {
            ahead = k;
        }
    }
    return ahead ? text + fmt::format(", behind no. {}", outcomes.order[*ahead] + 1) : text;
}

Tree study_in_words(const Problem& problem, const Study& study, const Tree& result) {
    Tree lines = Tree::list();
    add_lists(result, lines);
    const std::string training =
        figures_line(problem, problem.known ? "this plan" : "training", study.training);
    const std::string heading =
        fmt::format("{:<12}{:>10}{:>13}{:>17}{:>8}", "", "scenarios", "utilisation", "95% interval", "worst");
    lines.append(heading + (training.size() > heading.size() ? "    revenue" : ""));
    lines.append(training);
    for (const auto& [name, outcomes] :
         {std::pair("test", &study.test), {"bottom-left", &study.bottom_left}, {"lanes", &study.lanes}}) {
        if (outcomes->scenarios > 0) {
            lines.append(figures_line(problem, name, *outcomes));
        }
    }
    lines.append(fmt::format("No loading can pass {:.1f}%.", 100 * result["bounds"]["upper"].number()));
    if (!problem.known || study.test.scenarios > 0) {
        add_chances(problem, study.test.scenarios > 0 ? study.test : study.training, lines);
    }
    return lines;
}

}  // namespace deckplan::ferry
