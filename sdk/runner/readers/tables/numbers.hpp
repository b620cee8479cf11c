// Decimal marks and thousands separators, which are decided once for a whole file.
#pragma once

#include <optional>
#include <string>

#include "readers/sheet.hpp"

namespace deckplan::runner {

class NumberStyle {
  public:
    explicit NumberStyle(const Reading& reading);

    /// Looks at a cell that should hold a number. Throws BadInput if it contradicts an earlier one.
    void learn(const std::string& text, const Location& where);

    /// After all cells are learnt. Throws BadInput if one could still be read in two ways.
    void settle(char delimiter);

    /// With a point for decimals and no separators, and with what follows the number. Other text stays as it
    /// is.
    [[nodiscard]] std::string plain(const std::string& text) const;

  private:
    struct Example {
        std::string text;
        Location where;
    };

    char decimal_ = 0;
    bool is_given_ = false;
    Example settling_;
    std::optional<Example> open_comma_;  // such as 1,250
    std::optional<Example> open_point_;
};

}  // namespace deckplan::runner
