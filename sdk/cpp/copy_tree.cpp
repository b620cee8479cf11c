#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <unordered_set>

#include "deckplan/node.hpp"
#include "deckplan/status.hpp"
#include "deckplan/text.hpp"

namespace deckplan {
namespace {

constexpr std::size_t max_depth = 100;
constexpr std::uint64_t max_nodes = 5'000'000;  // a node counts each time that it is reached
constexpr std::uint64_t short_map = 32;
constexpr std::uint32_t max_rank = 32;
constexpr std::uint64_t max_elements = std::uint64_t{1} << 40U;

class Copier {
  public:
    /// `above` is the copy of the node before it in a list, whose keys it may share.
    Tree copy(const deckplan_node* given, const Tree& above) {
        check_header(given);
        return given->size >= sizeof(deckplan_node) ? copy(given, *given, above)
                                                    : copy(given, read_sized(*given), above);
    }

  private:
    struct Step {
        const char* key;  // null in a list
        std::uint64_t index;
    };

    [[noreturn]] void refuse(const std::string& fault) const {
        std::string path;
        for (const auto& step : steps_) {
            path += (path.empty() ? "" : "/") + (step.key ? step.key : std::to_string(step.index));
        }
        throw Error(DECKPLAN_BAD_CALL,
                    (steps_.empty() ? "the root node" : "the node " + in_quotes(path)) + " " + fault);
    }

    void check_header(const deckplan_node* given) const {
        if (given == nullptr) {
            refuse("is a null pointer");
        }
        if (given->size < offsetof(deckplan_node, key)) {
            refuse(fmt::format("has size {}; set it to sizeof(deckplan_node)", given->size));
        }
    }

    /// `node` has the fields of `given` that these headers know.
    Tree copy(const deckplan_node* given, const deckplan_node& node, const Tree& above) {
        if (std::find(ancestors_.begin(), ancestors_.end(), given) != ancestors_.end()) {
            refuse("contains itself");
        }
        if (ancestors_.size() >= max_depth) {
            refuse(fmt::format("is nested more than {} deep", max_depth));
        }
        ancestors_.push_back(given);
        Tree tree = content(node, above);
        ancestors_.pop_back();
        tree.set_location({file(node.file), node.line, node.column});
        return tree;
    }

    std::string_view text(const void* data, const char* what) const {
        if (data == nullptr) {
            refuse(fmt::format("has a null pointer for {}", what));
        }
        const std::string_view result(static_cast<const char*>(data));
        if (find_invalid_text(result) != std::string::npos) {
            refuse(fmt::format("has {} that is not UTF-8", what));
        }
        return result;
    }

    // Neighbours nearly always come from one file, so they share its name.
    std::shared_ptr<const std::string> file(const char* name) {
        if (name == nullptr) {
            return nullptr;
        }
        if (name != last_name_ && (!last_file_ || *last_file_ != name)) {
            last_file_ = std::make_shared<const std::string>(name);
        }
        last_name_ = name;
        return last_file_;
    }

    Tree content(const deckplan_node& node, const Tree& above) {
        switch (node.kind) {
            case DECKPLAN_NULL:
                return {};
            case DECKPLAN_BOOLEAN:
                return node.integer != 0;
            case DECKPLAN_INTEGER:
                return node.integer;
            case DECKPLAN_NUMBER:
                return node.number;
            case DECKPLAN_TEXT:
                return text(node.data, "text");
            case DECKPLAN_BYTES:
                return Tree::bytes(elements<std::string>(node));
            case DECKPLAN_LIST:
                return list(node);
            case DECKPLAN_MAP:
                return map(node, above);
            case DECKPLAN_ARRAY:
                return array(node);
            default:
                refuse(fmt::format("has the unknown kind {}", node.kind));
        }
    }

    void count_children(const deckplan_node& node) {
        if (node.count > max_nodes - nodes_) {
            refuse(fmt::format("takes the tree past {} nodes", max_nodes));
        }
        if (node.count != 0 && node.children == nullptr) {
            refuse("has a null pointer for children");
        }
        nodes_ += node.count;
    }

    Tree list(const deckplan_node& node) {
        count_children(node);
        std::vector<Tree> elements;
        elements.reserve(node.count);
        for (std::uint64_t i = 0; i < node.count; ++i) {
            steps_.push_back({nullptr, i});
            elements.push_back(copy(node.children[i], i == 0 ? none_ : elements.back()));
            steps_.pop_back();
        }
        return Tree::shared_list(std::move(elements));
    }

    Tree map(const deckplan_node& node, const Tree& above) {
        count_children(node);
        std::vector<Tree> values;
        values.reserve(node.count);
        const std::size_t first = keys_.size();
        const auto keys = [&] { return std::span(keys_).subspan(first); };
        std::unordered_set<std::string_view> seen;  // in a long map only
        for (std::uint64_t i = 0; i < node.count; ++i) {
            const deckplan_node* child = node.children[i];
            steps_.push_back({nullptr, i});
            check_header(child);
            const std::string_view key =
                text(child->size >= sizeof(deckplan_node) ? child->key : read_sized(*child).key, "a key");
            steps_.back().key = key.data();
            if (node.count <= short_map ? std::ranges::count(keys(), key) != 0 : !seen.insert(key).second) {
                refuse("repeats a key");
            }
            keys_.push_back(key);
            values.push_back(copy(child, none_));
            steps_.pop_back();
        }
        Tree tree = Tree::row(keys(), std::move(values), above);
        keys_.resize(first);
        return tree;
    }

    template <class Container>
    Container elements(const deckplan_node& node) const {
        if (node.count > max_elements) {
            refuse(fmt::format("has a count of {}, which no memory holds", node.count));
        }
        if (node.count == 0) {
            return {};
        }
        if (node.data == nullptr) {
            refuse("has a null pointer for data");
        }
        Container values(node.count, {});
        std::memcpy(values.data(), node.data, node.count * sizeof(values[0]));
        return values;
    }

    Array::Values values(const deckplan_node& node) const {
        switch (node.element_type) {
            case DECKPLAN_FLOAT64:
                return elements<std::vector<double>>(node);
            case DECKPLAN_FLOAT32:
                return elements<std::vector<float>>(node);
            case DECKPLAN_INT64:
                return elements<std::vector<std::int64_t>>(node);
            case DECKPLAN_INT32:
                return elements<std::vector<std::int32_t>>(node);
            case DECKPLAN_UINT8:
                return elements<std::vector<std::uint8_t>>(node);
            default:
                refuse(fmt::format("has the unknown element type {}", node.element_type));
        }
    }

    Array array(const deckplan_node& node) const {
        if (node.rank > max_rank) {
            refuse(fmt::format("has rank {}; the most is {}", node.rank, max_rank));
        }
        if (node.rank != 0 && node.shape == nullptr) {
            refuse("has a null pointer for shape");
        }
        Array result;
        result.shape.assign(node.shape, node.shape + node.rank);
        double product = 1;  // exact up to max_elements, and it cannot wrap around
        for (const auto length : result.shape) {
            product *= static_cast<double>(length);
        }
        if (product != static_cast<double>(node.count)) {
            refuse(fmt::format("has a count of {}, but a shape of {} elements", node.count, product));
        }
        result.values = values(node);
        if (node.columns != nullptr && node.rank == 0) {
            refuse("has columns, but no dimension");
        }
        const std::uint64_t width = node.columns != nullptr ? result.shape.back() : 1;
        for (std::uint64_t i = 0; node.columns != nullptr && i < width; ++i) {
            result.columns.emplace_back(text(node.columns[i], "a column name"));
        }
        for (std::uint64_t i = 0; node.units != nullptr && i < width; ++i) {
            result.units.emplace_back(text(node.units[i], "a unit"));
        }
        return result;
    }

    std::vector<const deckplan_node*> ancestors_;
    std::vector<Step> steps_;
    std::vector<std::string_view> keys_;  // so far, of each map among the ancestors
    std::uint64_t nodes_ = 0;
    const Tree none_;
    const char* last_name_ = nullptr;
    std::shared_ptr<const std::string> last_file_;
};

}  // namespace

Tree copy_tree(const deckplan_node* root) {
    return root != nullptr ? Copier().copy(root, Tree()) : Tree();
}

}  // namespace deckplan
