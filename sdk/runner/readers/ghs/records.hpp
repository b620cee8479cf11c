// The lines of a GHS geometry file, and the numbers on them. A fault is thrown as BadInput, with its line.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "deckplan/problem.hpp"

namespace deckplan::runner::ghs {

class Records {
  public:
    /// The lines of `text` end with '\n'.
    Records(std::string_view text, const std::string& file);

    /// The next line, which stays the next. Nothing at the end.
    [[nodiscard]] std::optional<std::string_view> peek() const;
    /// Whether the next line is there, and starts no new record.
    [[nodiscard]] bool goes_on() const;

    /// Takes a line, which may be empty. `what` says in messages what it should hold.
    std::string_view line(std::string_view what);
    /// Takes a line of `least` numbers or more, and gives up to `most`. What follows those may be text.
    std::vector<double> numbers(std::string_view what, std::size_t least, std::size_t most);
    double number(std::string_view what) { return numbers(what, 1, 1)[0]; }
    /// Refuses a `value` that is no whole number from `least` to `most`.
    [[nodiscard]] int whole(double value, std::string_view what, int least, int most) const;

    /// Of the line that was taken last.
    [[nodiscard]] const Location& location() const { return location_; }
    [[noreturn]] void refuse(const std::string& cause) const { throw BadInput(location_, cause); }

  private:
    std::string_view rest_;
    Location location_;
};

}  // namespace deckplan::runner::ghs
