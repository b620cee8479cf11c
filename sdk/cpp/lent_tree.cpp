#include <utility>

#include "deckplan/node.hpp"

namespace deckplan {
namespace {

std::size_t count_nodes(const Tree& tree) {
    std::size_t count = 1;
    for (const auto& child : tree.children()) {
        count += count_nodes(child);
    }
    return count;
}

}  // namespace

LentTree::LentTree(Tree tree) : tree_(std::move(tree)) {
    // Nodes point into both vectors, which therefore must never grow.
    const std::size_t count = count_nodes(tree_);
    nodes_.reserve(count);
    children_.reserve(count);
    lend(tree_, nullptr);
}

const deckplan_node* LentTree::lend(const Tree& tree, const char* key) {
    const Location& location = tree.location();
    deckplan_node& node = nodes_.emplace_back();
    node.size = sizeof(deckplan_node);
    node.kind = static_cast<std::int32_t>(tree.kind());
    node.key = key;
    node.file = location.file ? location.file->c_str() : nullptr;
    node.line = location.line;
    node.column = location.column;

    switch (tree.kind()) {
        case Tree::Kind::null:
            break;
        case Tree::Kind::boolean:
            node.integer = tree.boolean() ? 1 : 0;
            break;
        case Tree::Kind::integer:
            node.integer = tree.integer();
            break;
        case Tree::Kind::number:
            node.number = tree.number();
            break;
        case Tree::Kind::bytes:
            node.count = tree.text().size();
            [[fallthrough]];
        case Tree::Kind::text:
            node.data = tree.text().c_str();
            break;
        case Tree::Kind::array:
            lend_array(tree.array(), node);
            break;
        case Tree::Kind::list:
        case Tree::Kind::map: {
            const std::size_t first = children_.size();
            const auto children = tree.children();
            const auto keys = tree.keys();
            node.count = children.size();
            children_.resize(first + node.count);
            node.children = children_.data() + first;
            for (std::size_t i = 0; i < node.count; ++i) {
                children_[first + i] = lend(children[i], keys.empty() ? nullptr : keys[i].c_str());
            }
            break;
        }
    }
    return &node;
}

void LentTree::lend_array(const Array& array, deckplan_node& node) {
    std::visit(
        [&](const auto& values) {
            node.data = values.data();
            node.count = values.size();
        },
        array.values);
    node.element_type = DECKPLAN_FLOAT64 + static_cast<std::int32_t>(array.values.index());
    node.rank = static_cast<std::uint32_t>(array.shape.size());
    node.shape = array.shape.data();
    node.columns = lend_names(array.columns);
    node.units = lend_names(array.units);
}

const char* const* LentTree::lend_names(const std::vector<std::string>& names) {
    if (names.empty()) {
        return nullptr;
    }
    auto& pointers = names_.emplace_back();
    for (const auto& name : names) {
        pointers.push_back(name.c_str());
    }
    return pointers.data();
}

}  // namespace deckplan
