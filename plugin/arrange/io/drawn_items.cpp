#include "arrange/io/drawn_items.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/io/drawing_names.hpp"
#include "deckplan/text.hpp"

namespace deckplan::arrange {
namespace {

/// An attribute is one line.
std::string as_attribute(std::string name) {
    std::ranges::replace_if(
        name, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    return printable(trimmed(name));
}

/// A long name is cut short in a drawing, the sooner the more of its letters need a code.
bool spells(const std::string& attribute, const std::string& name) {
    constexpr std::size_t shortest_cut = 75;
    const std::string whole = as_attribute(name);
    return whole == attribute || (attribute.size() >= shortest_cut && whole.starts_with(attribute));
}

}  // namespace

DrawnItems::DrawnItems(std::span<const Item> items) : items_(items) {
    for (std::size_t i = 0; i < items.size(); ++i) {
        by_digest_[name_digest(items[i].name)].push_back(i);
        by_attribute_[as_attribute(items[i].name)].push_back(i);
    }
}

std::optional<std::size_t> DrawnItems::item_of(const Tree& row) const {
    const std::string& name = row["name"].text();
    const std::string& block = row["cad_block"]["name"].text();
    const auto key = read_block_name(block);
    const std::vector<std::size_t>* found = nullptr;
    if (const auto keyed = key ? by_digest_.find(key->digest) : by_digest_.end();
        keyed != by_digest_.end() && (name == block || spells(name, items_[keyed->second[0]].name))) {
        found = &keyed->second;
    } else if (const auto named = by_attribute_.find(name); named != by_attribute_.end()) {
        found = &named->second;
    } else if (!lower_case(block).starts_with("item_")) {
        return std::nullopt;
    } else {
        std::vector<std::string> names;
        std::ranges::transform(items_, std::back_inserter(names), &Item::name);
        const std::string hint = names.size() <= 1000 ? suggestion(name, names) : "";
        throw BadInput(
            row.location(),
            fmt::format("the drawing has a block for {}, but there is no such item{}", in_quotes(name),
                        hint.empty() ? "; delete the block, or add the item" : hint));
    }
    if (found->size() == 1) {
        return found->front();
    }
    if (key && std::ranges::binary_search(*found, key->index)) {
        return key->index;
    }
    throw BadInput(row.location(),
                   fmt::format("{} items are named {}, and this block does not tell which it is; give each a "
                               "name of its own, and export the sheet again",
                               found->size(), in_quotes(items_[found->front()].name)));
}

}  // namespace deckplan::arrange
