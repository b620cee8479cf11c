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
    Tree copy(const deckplan_node* given) {
        const deckplan_node node = read(given);
        if (std::find(ancestors_.begin(), ancestors_.end(), given) != ancestors_.end()) {
            refuse("contains itself");
        }
        if (ancestors_.size() >= max_depth) {
            refuse(fmt::format("is nested more than {} deep", max_depth));
        }
        ancestors_.push_back(given);
        Tree tree = content(node);
        ancestors_.pop_back();
        tree.set_location({file(node.file), node.line, node.column});
        return tree;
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

    deckplan_node read(const deckplan_node* given) const {
        if (given == nullptr) {
            refuse("is a null pointer");
        }
        if (given->size < offsetof(deckplan_node, key)) {
            refuse(fmt::format("has size {}; set it to sizeof(deckplan_node)", given->size));
        }
        return read_sized(*given);
    }

    std::string text(const void* data, const char* what) const {
        if (data == nullptr) {
            refuse(fmt::format("has a null pointer for {}", what));
        }
        std::string result(static_cast<const char*>(data));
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
        if (!last_file_ || *last_file_ != name) {
            last_file_ = std::make_shared<const std::string>(name);
        }
        return last_file_;
    }

    Tree content(const deckplan_node& node) {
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
            case DECKPLAN_MAP:
                return container(node);
            case DECKPLAN_ARRAY:
                return array(node);
            default:
                refuse(fmt::format("has the unknown kind {}", node.kind));
        }
    }

    Tree container(const deckplan_node& node) {
        if (node.count > max_nodes - nodes_) {
            refuse(fmt::format("takes the tree past {} nodes", max_nodes));
        }
        if (node.count != 0 && node.children == nullptr) {
            refuse("has a null pointer for children");
        }
        nodes_ += node.count;
        Tree tree = node.kind == DECKPLAN_MAP ? Tree::map() : Tree::list();
        tree.reserve(node.count);
        std::unordered_set<std::string_view> keys;  // of a long map only
        for (std::uint64_t i = 0; i < node.count; ++i) {
            steps_.push_back({nullptr, i});
            if (node.kind == DECKPLAN_LIST) {
                tree.append(copy(node.children[i]));
            } else {
                const char* given_key = read(node.children[i]).key;
                std::string key = text(given_key, "a key");
                steps_.back().key = given_key;
                if (node.count <= short_map ? tree.find(key) != nullptr : !keys.insert(given_key).second) {
                    refuse("repeats a key");
                }
                tree.add(std::move(key), copy(node.children[i]));
            }
            steps_.pop_back();
        }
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
            result.columns.push_back(text(node.columns[i], "a column name"));
        }
        for (std::uint64_t i = 0; node.units != nullptr && i < width; ++i) {
            result.units.push_back(text(node.units[i], "a unit"));
        }
        return result;
    }

    std::vector<const deckplan_node*> ancestors_;
    std::vector<Step> steps_;
    std::uint64_t nodes_ = 0;
    std::shared_ptr<const std::string> last_file_;
};

}  // namespace

Tree copy_tree(const deckplan_node* root) {
    return root != nullptr ? Copier().copy(root) : Tree();
}

}  // namespace deckplan
