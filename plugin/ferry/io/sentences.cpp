#include "ferry/io/sentences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "deckplan/text.hpp"

namespace deckplan::ferry {
namespace {

bool is_small_letter(char letter) {
    return letter >= 'a' && letter <= 'z';
}

/// A user's name for a type, as a noun in a sentence. A name that is no plain noun is quoted.
std::string noun_for(std::string name, bool is_plural) {
    const auto is_plain = [](char letter) {
        return is_small_letter(letter) || (letter >= 'A' && letter <= 'Z') || letter == ' ' || letter == '-';
    };
    const auto has = [&](const char* word) { return name.find(word) != std::string::npos; };
    if (name.size() < 3 || name[name.size() - 2] == ' ' || !std::ranges::all_of(name, is_plain) ||
        has(" and ") || has(" with ") || has(" for ") || has(" of ")) {
        return fmt::format(R"({} of the type "{}")", is_plural ? "vehicles" : "vehicle", name);
    }
    if (is_small_letter(name[1])) {
        name.replace(0, 1, lower_case(name.substr(0, 1)));
    }
    if (!is_plural || (name.ends_with('s') && !name.ends_with("us"))) {
        return name;
    }
    if (name.ends_with('y') &&
        std::string_view("aeiou").find(name[name.size() - 2]) == std::string_view::npos) {
        return name.substr(0, name.size() - 1) + "ies";
    }
    return name + (name.ends_with('s') || name.ends_with('x') || name.ends_with("ch") || name.ends_with("sh")
                       ? "es"
                       : "s");
}

/// As in `a, b or c`.
std::string listed(std::span<const std::string> words, const char* last) {
    std::string text;
    for (std::size_t k = 0; k < words.size(); ++k) {
        text += (k == 0 ? "" : k + 1 < words.size() ? ", " : last) + words[k];
    }
    return text;
}

std::string lanes_in_words(std::span<const std::uint32_t> lanes) {
    std::vector<std::string> numbers(lanes.size());
    std::ranges::transform(lanes, numbers.begin(),
                           [](std::uint32_t lane) { return std::to_string(lane + 1); });
    return "lane " + listed(numbers, " or ");
}

std::string bound_for(const Problem& problem, const VehicleType& type) {
    return type.from + 1 < problem.legs() ? " for " + problem.ports[type.to] : "";
}

/// As in `cars`, or `cars with priority` if there are others too.
std::string group_in_words(const Problem& problem, const VehicleType& type) {
    const bool is_special =
        type.priority && std::ranges::any_of(problem.types, [&](const VehicleType& other) {
            return other.is_namesake_of(type) && !other.priority;
        });
    return noun_for(type.stated_name, true) + (is_special ? " with priority" : "");
}

}  // namespace

std::string run_in_words(const Problem& problem, std::span<const std::uint32_t> types) {
    constexpr std::array numbers{"",       "",       "two ",  "three ", "four ",   "five ",  "six ",
                                 "seven ", "eight ", "nine ", "ten ",   "eleven ", "twelve "};
    const VehicleType& first = problem.types[types[0]];
    const auto all_have = [&](auto field) {
        return std::ranges::all_of(
            types, [&](std::uint32_t type) { return problem.types[type].*field == first.*field; });
    };
    return fmt::format(
        "the next {}{}{}",
        types.size() < numbers.size() ? numbers[types.size()] : fmt::format("{} ", types.size()),
        all_have(&VehicleType::stated_name) ? noun_for(first.stated_name, types.size() > 1) : "vehicles",
        all_have(&VehicleType::to) ? bound_for(problem, first) : "");
}

std::vector<std::string> notice_in_words(const Problem& problem, std::uint32_t port, const Policy& notice) {
    const auto key = [&](std::uint32_t type) {
        return std::tie(problem.types[type].to, notice.directions[type].lanes,
                        notice.directions[type].overflow);
    };
    std::vector<std::uint32_t> types;
    std::vector<std::string> never;
    for (std::uint32_t type = 0; type < notice.directions.size(); ++type) {
        const VehicleType& one = problem.types[type];
        const auto is_namesake = [&](const VehicleType& other) { return other.is_namesake_of(one); };
        if (!notice.directions[type].lanes.empty()) {
            if (std::ranges::none_of(types, [&](std::uint32_t other) {
                    return problem.traits[other].first_namesake == problem.traits[type].first_namesake;
                })) {
                types.push_back(type);
            }
        } else if (one.from == port && one.count > 0 && !problem.traits[type].fits) {
            const std::string which = std::ranges::count_if(problem.types, is_namesake) > 1
                                          ? fmt::format(" of {:g} x {:g} x {:g} m and {:g} t", one.length,
                                                        one.width, one.height, one.mass)
                                          : "";
            never.push_back(noun_for(one.stated_name, true) + which + bound_for(problem, one));
        }
    }
    std::ranges::stable_sort(types, {}, key);
    std::vector<std::string> sentences;
    for (auto first = types.begin(); first != types.end();) {
        const auto last =
            std::find_if(first, types.end(), [&](std::uint32_t type) { return key(type) != key(*first); });
        std::vector<std::string> nouns;
        std::transform(first, last, std::back_inserter(nouns),
                       [&](std::uint32_t type) { return group_in_words(problem, problem.types[type]); });
        const auto& [lanes, overflow] = notice.directions[*first];
        sentences.push_back(fmt::format(
            "Send {}{} to {}{}.{}", listed(nouns, " and "), bound_for(problem, problem.types[*first]),
            lanes_in_words(lanes),
            lanes.size() == 1   ? ""
            : lanes.size() == 2 ? ", whichever has the shorter queue"
                                : ", whichever has the shortest queue",
            overflow.empty() ? ""
                             : fmt::format(" When {} full, use {}.", lanes.size() == 1 ? "it is" : "they are",
                                           lanes_in_words(overflow))));
        first = last;
    }
    if (!never.empty()) {
        sentences.push_back(
            fmt::format("Turn away {}, as they do not fit on the ship.", listed(never, " and ")));
    }
    sentences.emplace_back("If none of a vehicle's lanes has room for it, use the shortest queue that has.");
    return sentences;
}

}  // namespace deckplan::ferry
