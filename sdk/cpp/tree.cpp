#include "deckplan/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace deckplan {
namespace {

void check_consistent(const Array& array) {
    std::uint64_t count = 1;
    for (const auto length : array.shape) {
        count *= length;
    }
    const auto size = std::visit([](const auto& values) { return values.size(); }, array.values);
    if (count != size) {
        throw std::invalid_argument(
            fmt::format("an array of shape [{}] has {} values", fmt::join(array.shape, ", "), size));
    }
    if (!array.columns.empty() && (array.shape.empty() || array.columns.size() != array.shape.back())) {
        throw std::invalid_argument("an array needs a column name for each index of its last dimension");
    }
    if (!array.units.empty() && array.units.size() != std::max<std::size_t>(array.columns.size(), 1)) {
        throw std::invalid_argument("an array needs a unit for each column, or without columns one in all");
    }
}

}  // namespace

Tree::Tree() = default;
Tree::Tree(bool value) : kind_(Kind::boolean), integer_(value ? 1 : 0) {}
Tree::Tree(std::int64_t value) : kind_(Kind::integer), integer_(value) {}
Tree::Tree(double value) : kind_(Kind::number), number_(value) {}
Tree::Tree(const char* text) : Tree(std::string(text)) {}
Tree::Tree(std::string_view text) : Tree(std::string(text)) {}
Tree::Tree(std::string text) : kind_(Kind::text), text_(std::move(text)) {}
Tree::Tree(Array array) : kind_(Kind::array), array_(std::make_shared<const Array>(std::move(array))) {
    check_consistent(*array_);
}

Tree Tree::bytes(std::string content) {
    Tree tree(std::move(content));
    tree.kind_ = Kind::bytes;
    return tree;
}

Tree Tree::list(std::vector<Tree> elements) {
    Tree tree;
    tree.kind_ = Kind::list;
    tree.children_ = std::move(elements);
    return tree;
}

Tree Tree::map(std::initializer_list<std::pair<std::string_view, Tree>> entries) {
    Tree tree;
    tree.kind_ = Kind::map;
    tree.reserve(entries.size());
    for (const auto& [key, value] : entries) {
        tree.set(key, value);
    }
    return tree;
}

Tree::Tree(const Tree& other) = default;
Tree::Tree(Tree&& other) noexcept = default;
Tree& Tree::operator=(Tree&& other) noexcept = default;
Tree::~Tree() = default;

// Copying first lets a tree be assigned one of its own children.
Tree& Tree::operator=(const Tree& other) {
    *this = Tree(other);
    return *this;
}

void Tree::require(Kind kind, const char* wanted) const {
    if (kind_ != kind) {
        throw BadInput(location_, fmt::format("expected {}, but this is {}", wanted, in_words(*this)));
    }
}

bool Tree::boolean() const {
    require(Kind::boolean, "true or false");
    return integer_ != 0;
}

std::int64_t Tree::integer() const {
    require(Kind::integer, "a whole number");
    return integer_;
}

double Tree::number() const {
    if (kind_ == Kind::integer) {
        return static_cast<double>(integer_);
    }
    require(Kind::number, "a number");
    return number_;
}

const std::string& Tree::text() const {
    if (kind_ != Kind::bytes) {
        require(Kind::text, "text");
    }
    return text_;
}

const Array& Tree::array() const {
    require(Kind::array, "an array");
    return *array_;
}

const Tree* Tree::find(std::string_view key) const {
    const auto found = std::find(keys_.begin(), keys_.end(), key);
    return found == keys_.end() ? nullptr : &children_[static_cast<std::size_t>(found - keys_.begin())];
}

Tree* Tree::find(std::string_view key) {
    return const_cast<Tree*>(std::as_const(*this).find(key));
}

const Tree& Tree::operator[](std::string_view key) const {
    require(Kind::map, "a map");
    const Tree* value = find(key);
    if (value == nullptr) {
        throw BadInput(location_, in_quotes(key) + " is missing");
    }
    return *value;
}

std::span<const Tree> Tree::children_of(std::string_view key) const {
    const Tree* value = find(key);
    return value != nullptr ? value->children() : std::span<const Tree>();
}

Tree& Tree::set(std::string_view key, Tree value) {
    if (Tree* stored = find(key)) {
        return *stored = std::move(value);
    }
    add(std::string(key), std::move(value));
    return children_.back();
}

void Tree::add(std::string key, Tree value) {
    require(Kind::map, "a map");
    keys_.push_back(std::move(key));
    try {
        children_.push_back(std::move(value));
    } catch (...) {
        keys_.pop_back();
        throw;
    }
}

void Tree::append(Tree element) {
    require(Kind::list, "a list");
    children_.push_back(std::move(element));
}

void Tree::erase(std::size_t index) {
    const auto at = &children_.at(index) - children_.data();
    children_.erase(children_.begin() + at);
    if (kind_ == Kind::map) {
        keys_.erase(keys_.begin() + at);
    }
}

void Tree::erase(std::string_view key) {
    if (const Tree* found = find(key)) {
        erase(static_cast<std::size_t>(found - children_.data()));
    }
}

void Tree::reserve(std::size_t count) {
    children_.reserve(count);
    if (kind_ == Kind::map) {
        keys_.reserve(count);
    }
}

bool Tree::operator==(const Tree& other) const {
    if (kind_ != other.kind_ || children_.size() != other.children_.size()) {
        return false;
    }
    for (std::size_t i = 0; i < children_.size(); ++i) {
        const bool in_step = kind_ == Kind::list || keys_[i] == other.keys_[i];
        const Tree* counterpart = in_step ? &other.children_[i] : other.find(keys_[i]);
        if (counterpart == nullptr || !(children_[i] == *counterpart)) {
            return false;
        }
    }
    const bool same_number = number_ == other.number_ || (std::isnan(number_) && std::isnan(other.number_));
    return same_number && integer_ == other.integer_ && text_ == other.text_ &&
           (array_ == other.array_ || *array_ == *other.array_);
}

std::string in_words(const Tree& value) {
    switch (value.kind()) {
        case Tree::Kind::null:
            break;
        case Tree::Kind::boolean:
            return value.boolean() ? "true" : "false";
        case Tree::Kind::integer:
            return std::to_string(value.integer());
        case Tree::Kind::number:
            return fmt::format("{}", value.number());
        case Tree::Kind::text:
            return in_quotes(value.text());
        case Tree::Kind::bytes:
            return "binary data";
        case Tree::Kind::list:
            return "a list";
        case Tree::Kind::map:
            return "a map";
        case Tree::Kind::array:
            return fmt::format("an array of shape [{}]", fmt::join(value.array().shape, ", "));
    }
    return "empty";
}

}  // namespace deckplan
