// Faults in the user's input, and where they are.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace deckplan {

struct Location {
    std::shared_ptr<const std::string> file;  // null if unknown
    std::uint32_t line = 0;                   // from 1; 0 if unknown
    std::uint32_t column = 0;
};

/// A place that has a name but no lines: a whole file, an option, or a path in a tree.
Location named_location(std::string name);

struct InputProblem {
    Location location;
    std::string text;  // the value at fault and the way out

    /// As in `items.csv:14: "mass" is -3.2; it must be 0 t or more`.
    [[nodiscard]] std::string message() const;
};

/// One or more problems; `what()` has a line for each.
class BadInput : public std::runtime_error {
  public:
    BadInput(Location location, std::string text);
    explicit BadInput(std::vector<InputProblem> problems);

    [[nodiscard]] const std::vector<InputProblem>& problems() const { return problems_; }

  private:
    std::vector<InputProblem> problems_;
};

/// A user's text for a message: in double quotes, on one line, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// `; did you mean "generations"?` if one of `known` is close to `given`, or else nothing.
std::string suggestion(const std::string& given, const std::vector<std::string>& known);

}  // namespace deckplan
