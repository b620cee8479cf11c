#include "deckplan/problem.hpp"

#include <algorithm>
#include <utility>

#include "deckplan/text.hpp"

namespace deckplan {
namespace {

constexpr std::size_t longest_quote = 120;  // bytes

std::string one_per_line(const std::vector<InputProblem>& problems) {
    std::string lines;
    for (const auto& problem : problems) {
        lines += (lines.empty() ? "" : "\n") + problem.message();
    }
    return lines;
}

/// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t edit_distance(const std::string& a, const std::string& b) {
    const std::size_t width = b.size() + 1;
    std::vector<std::size_t> table((a.size() + 1) * width);
    const auto at = [&](std::size_t i, std::size_t j) -> std::size_t& { return table[i * width + j]; };
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                at(i, j) = i + j;
                continue;
            }
            const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
            at(i, j) = std::min({at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                at(i, j) = std::min(at(i, j), at(i - 2, j - 2) + 1);
            }
        }
    }
    return table.back();
}

}  // namespace

Location named_location(std::string name) {
    return {std::make_shared<const std::string>(std::move(name))};
}

std::string InputProblem::message() const {
    if (!location.file) {
        return text;
    }
    std::string place = printable(*location.file);
    if (location.line != 0) {
        place += ':' + std::to_string(location.line);
        if (location.column != 0) {
            place += ':' + std::to_string(location.column);
        }
    }
    return place + ": " + text;
}

BadInput::BadInput(Location location, std::string text)
    : BadInput(std::vector<InputProblem>{{std::move(location), std::move(text)}}) {}

BadInput::BadInput(std::vector<InputProblem> problems)
    : std::runtime_error(one_per_line(problems)), problems_(std::move(problems)) {}

std::string in_quotes(std::string_view text) {
    if (text.size() <= longest_quote) {
        return '"' + printable(text) + '"';
    }
    std::size_t cut = longest_quote;
    while (cut > 0 && (static_cast<unsigned char>(text[cut]) & 0xC0U) == 0x80) {
        --cut;
    }
    return '"' + printable(text.substr(0, cut)) + "...\"";
}

std::string suggestion(const std::string& given, const std::vector<std::string>& known) {
    if (given.size() > longest_quote) {
        return {};
    }
    const std::string* best = nullptr;
    std::size_t least = 3;
    for (const auto& name : known) {
        if (name.size() > given.size() + 2 || given.size() > name.size() + 2) {
            continue;
        }
        // Short names are all close to each other: "z" is no slip for "x", nor "date" for "mass".
        const std::size_t length = std::max(given.size(), name.size());
        const std::size_t allowed = length >= 7 ? 2 : length >= 3 ? 1 : 0;
        const std::size_t distance = edit_distance(lower_case(given), lower_case(name));
        if (distance <= allowed && distance < least) {
            best = &name;
            least = distance;
        }
    }
    return best != nullptr ? "; did you mean " + in_quotes(*best) + "?" : std::string();
}

}  // namespace deckplan
