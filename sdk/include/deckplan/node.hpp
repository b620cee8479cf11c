// Between Tree and the deckplan_node of the C ABI.
#pragma once

#include <algorithm>
#include <cstring>
#include <deque>
#include <vector>

#include "deckplan/tree.h"
#include "deckplan/tree.hpp"

namespace deckplan {

/// A struct of the ABI as these headers know it: fields that its writer lacks are zero.
template <class Struct>
Struct read_sized(const Struct& given) {
    Struct known{};
    std::memcpy(&known, &given, std::min<std::size_t>(given.size, sizeof(Struct)));
    return known;
}

/// Copies a tree that someone else owns; a null pointer gives a null tree.
/// Throws Error with DECKPLAN_BAD_CALL, naming the node, if the tree breaks a rule of tree.h.
Tree copy_tree(const deckplan_node* root);

/// A tree and its nodes, which point into it. They are valid for as long as this object lives.
class LentTree {
  public:
    explicit LentTree(Tree tree);
    LentTree(const LentTree&) = delete;
    LentTree& operator=(const LentTree&) = delete;

    [[nodiscard]] const Tree& tree() const { return tree_; }
    [[nodiscard]] const deckplan_node* node() const { return nodes_.data(); }

  private:
    const deckplan_node* lend(const Tree& tree, const char* key);
    void lend_array(const Array& array, deckplan_node& node);
    const char* const* lend_names(const std::vector<std::string>& names);

    Tree tree_;
    std::vector<deckplan_node> nodes_;
    std::vector<const deckplan_node*> children_;
    std::deque<std::vector<const char*>> names_;
};

}  // namespace deckplan
