#include "store/packed.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <stdexcept>

namespace deckplan::runner {
namespace {

using Kind = Tree::Kind;

class Packer {
  public:
    Packer(const std::function<void(std::string_view)>& take, const Packing& packing)
        : take_(take), packing_(packing) {}

    void tree(const Tree& node) {
        const Kind kind = &node == packing_.left_out ? Kind::null : node.kind();
        plain(kind);
        switch (kind) {
            case Kind::null:
                break;
            case Kind::boolean:
                plain(node.boolean());
                break;
            case Kind::integer:
                plain(node.integer());
                break;
            case Kind::number:
                plain(node.number());
                break;
            case Kind::text:
            case Kind::bytes:
                run(node.text());
                break;
            case Kind::array:
                array(node.array());
                break;
            default:
                children(node);
        }
    }

  private:
    template <class Value>
    void plain(Value value) {
        take_({reinterpret_cast<const char*>(&value), sizeof value});
    }

    template <class Values>
    void run(const Values& values) {
        plain(std::uint64_t{values.size()});
        if (!values.empty()) {
            take_({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(values[0])});
        }
    }

    void array(const Array& array) {
        plain(static_cast<std::uint8_t>(array.values.index()));
        std::visit([&](const auto& values) { run(values); }, array.values);
        run(array.shape);
        for (const auto* texts : {&array.units, &array.columns}) {
            plain(std::uint64_t{texts->size()});
            std::ranges::for_each(*texts, [&](const std::string& text) { run(text); });
        }
    }

    void children(const Tree& parent) {
        std::vector<std::size_t> order(parent.children().size());
        std::iota(order.begin(), order.end(), 0);
        if (packing_.sorted && parent.kind() == Kind::map) {
            std::ranges::sort(order, {},
                              [&](std::size_t k) -> const std::string& { return parent.keys()[k]; });
        }
        plain(std::uint64_t{order.size()});
        for (const std::size_t k : order) {
            if (parent.kind() == Kind::map) {
                run(parent.keys()[k]);
            }
            tree(parent.children()[k]);
        }
    }

    const std::function<void(std::string_view)>& take_;
    const Packing& packing_;
};

class Unpacker {
  public:
    explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

    Tree tree() {
        switch (const auto kind = plain<Kind>(); kind) {
            case Kind::boolean:
                return plain<std::uint8_t>() != 0;
            case Kind::integer:
                return plain<std::int64_t>();
            case Kind::number:
                return plain<double>();
            case Kind::text:
                return run<std::string>();
            case Kind::bytes:
                return Tree::bytes(run<std::string>());
            case Kind::array:
                return array();
            case Kind::list:
            case Kind::map:
                return children(kind == Kind::map);
            default:
                return {};
        }
    }

  private:
    const char* next(std::uint64_t count, std::size_t size) {
        if (count > bytes_.size() / size) {
            throw std::runtime_error("a side file ends too soon");
        }
        const char* start = bytes_.data();
        bytes_.remove_prefix(count * size);
        return start;
    }

    template <class Value>
    Value plain() {
        Value value{};
        std::memcpy(&value, next(1, sizeof value), sizeof value);
        return value;
    }

    template <class Values>
    Values run() {
        constexpr std::size_t size = sizeof(typename Values::value_type);
        const auto count = plain<std::uint64_t>();
        const char* start = next(count, size);
        Values values(count, {});
        if (count > 0) {
            std::memcpy(values.data(), start, count * size);
        }
        return values;
    }

    template <std::size_t Index = 0>
    Array::Values values(std::size_t index) {
        if constexpr (Index + 1 < std::variant_size_v<Array::Vectors>) {
            if (index != Index) {
                return values<Index + 1>(index);
            }
        }
        return run<std::variant_alternative_t<Index, Array::Vectors>>();
    }

    Array array() {
        Array array{values(plain<std::uint8_t>())};
        array.shape = run<std::vector<std::uint64_t>>();
        for (auto* texts : {&array.units, &array.columns}) {
            for (auto left = plain<std::uint64_t>(); left > 0; --left) {
                texts->push_back(run<std::string>());
            }
        }
        return array;
    }

    Tree children(bool is_map) {
        Tree parent = is_map ? Tree::map() : Tree::list();
        for (auto left = plain<std::uint64_t>(); left > 0; --left) {
            if (is_map) {
                auto key = run<std::string>();
                parent.add(std::move(key), tree());
            } else {
                parent.append(tree());
            }
        }
        return parent;
    }

    std::string_view bytes_;
};

}  // namespace

void pack(const Tree& tree, const std::function<void(std::string_view)>& take, const Packing& packing) {
    Packer(take, packing).tree(tree);
}

Tree unpack(std::string_view bytes) {
    return Unpacker(bytes).tree();
}

}  // namespace deckplan::runner
