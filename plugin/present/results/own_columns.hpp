// The user's own columns, such as maker and tag number, for each thing of a design.
#pragma once

#include <string>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan::present {

/// The exports add these to a layout that fails. In a table that is read back they are out of date.
inline constexpr const char* verdict_heading = "deckplan verdict";
inline constexpr const char* faults_heading = "deckplan faults";

/// The things are a stage's items, objects or mounts, or a ferry's types of vehicle.
class OwnColumns {
  public:
    explicit OwnColumns(const Tree& stage);

    /// As the user wrote them.
    [[nodiscard]] const std::vector<std::string>& headings() const { return headings_; }

    /// Null if the cell is empty.
    [[nodiscard]] Tree cell(std::size_t thing, std::size_t column) const;

    /// These headings, and the names of our own columns that any row has.
    [[nodiscard]] std::vector<std::string> all_headings() const;
    /// The cell under one of those.
    [[nodiscard]] Tree cell(std::size_t thing, const std::string& heading) const;

    /// What stands for the thing on a drawing: its cell in a column such as "Tag no.", or else its number
    /// from 1.
    [[nodiscard]] std::string tag(std::size_t thing) const;

  private:
    struct Source {
        const Tree* row;
        std::int64_t copy;  // from 1, if the row has several; otherwise 0
    };

    std::vector<Source> sources_;
    std::vector<std::string> headings_;
};

}  // namespace deckplan::present
