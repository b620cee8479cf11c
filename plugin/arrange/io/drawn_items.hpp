// Which item a block of a drawing stands for.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "arrange/model/item.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::arrange {

/// It refers to the items.
class DrawnItems {
  public:
    explicit DrawnItems(std::span<const Item> items);

    /// By the attribute NAME or, without one, by the name of the block. Nothing for a block of someone else's
    /// that names no item. Throws BadInput.
    [[nodiscard]] std::optional<std::size_t> item_of(const Tree& row) const;

  private:
    std::span<const Item> items_;
    std::map<std::string, std::vector<std::size_t>> by_digest_;
    std::map<std::string, std::vector<std::size_t>> by_attribute_;
};

}  // namespace deckplan::arrange
