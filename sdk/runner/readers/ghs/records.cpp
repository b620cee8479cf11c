#include "readers/ghs/records.hpp"

#include <fmt/core.h>

#include <cmath>

#include "deckplan/text.hpp"

namespace deckplan::runner::ghs {

Records::Records(std::string_view text, const std::string& file)
    : rest_(text), location_(named_location(file)) {}

std::optional<std::string_view> Records::peek() const {
    return rest_.empty() ? std::nullopt : std::optional(trimmed(rest_.substr(0, rest_.find('\n'))));
}

bool Records::goes_on() const {
    const std::string_view next = peek().value_or("");
    return !next.empty() && !next.starts_with('*');
}

std::string_view Records::line(std::string_view what) {
    const auto next = peek();
    if (!next) {
        refuse(fmt::format("the file is cut off; it ends where {} should follow", what));
    }
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size() - 1) + 1);
    ++location_.line;
    return *next;
}

std::vector<double> Records::numbers(std::string_view what, std::size_t least, std::size_t most) {
    constexpr double largest = 1e6;
    const std::string_view whole_line = line(what);
    std::vector<double> found;
    for (std::string_view rest = whole_line; !rest.empty() && found.size() < most;) {
        const std::string_view word = rest.substr(0, rest.find_first_of(", \t"));
        rest = trimmed(rest.substr(word.size()));
        rest = trimmed(rest.substr(rest.starts_with(',') ? 1 : 0));
        const auto number = parse_number(word);
        if (!number || std::abs(*number) > largest) {
            break;
        }
        found.push_back(*number);
    }
    if (found.size() < least) {
        refuse(fmt::format("this line should hold {}, but it is {}", what, in_quotes(whole_line)));
    }
    return found;
}

int Records::whole(double value, std::string_view what, int least, int most) const {
    if (value != std::floor(value) || value < least || value > most) {
        refuse(fmt::format("{} is {:g}; it must be a whole number from {} to {}", what, value, least, most));
    }
    return static_cast<int>(value);
}

}  // namespace deckplan::runner::ghs
