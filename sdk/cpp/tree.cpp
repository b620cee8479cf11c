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

bool same_entries(const Tree& one, const Tree& other) {
    const auto keys = one.keys();
    if (keys.size() != other.keys().size()) {
        return false;
    }
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const Tree* counterpart = keys[i] == other.keys()[i] ? &other.children()[i] : other.find(keys[i]);
        if (counterpart == nullptr || !(one.children()[i] == *counterpart)) {
            return false;
        }
    }
    return true;
}

}  // namespace

Tree::Tree() = default;
Tree::Tree(bool value) : value_(std::in_place_type<bool>, value) {}
Tree::Tree(std::int64_t value) : value_(std::in_place_type<std::int64_t>, value) {}
Tree::Tree(double value) : value_(std::in_place_type<double>, value) {}
Tree::Tree(const char* text) : Tree(std::string(text)) {}
Tree::Tree(std::string_view text) : Tree(std::string(text)) {}
Tree::Tree(std::string text) : value_(std::in_place_type<std::string>, std::move(text)) {}
Tree::Tree(Array array) : value_(std::make_shared<const Array>(std::move(array))) {
    check_consistent(this->array());
}

Tree Tree::bytes(std::string content) {
    Tree tree;
    tree.value_.emplace<Bytes>(Bytes{std::move(content)});
    return tree;
}

// The caller may still hold a reference into an element, here as in `append`, so the list is not shared.
Tree Tree::list(std::vector<Tree> elements) {
    Tree tree = shared_list(std::move(elements));
    if (!tree.children().empty()) {
        std::get<List>(tree.value_).expose();
    }
    return tree;
}

Tree Tree::shared_list(std::vector<Tree> elements) {
    Tree tree;
    tree.value_.emplace<List>(List(std::move(elements)));
    return tree;
}

Tree Tree::map(std::initializer_list<std::pair<std::string_view, Tree>> entries) {
    Tree tree;
    tree.value_.emplace<Map>(Map{});
    if (entries.size() != 0) {
        tree.reserve(entries.size());
    }
    for (const auto& [key, value] : entries) {
        tree.set(key, value);
    }
    return tree;
}

Tree Tree::row(std::span<const std::string_view> keys, std::vector<Tree> values, const Tree& above) {
    if (keys.size() != values.size()) {
        throw std::invalid_argument(
            fmt::format("a row of {} keys has {} values", keys.size(), values.size()));
    }
    using Keys = SharedVector<std::string>;
    const Map* model = std::get_if<Map>(&above.value_);
    const bool is_alike = model != nullptr && std::ranges::equal(keys, model->keys.view());
    Tree tree;
    tree.value_.emplace<Map>(
        Map{is_alike ? model->keys : Keys(std::vector<std::string>(keys.begin(), keys.end())),
            std::move(values)});
    return tree;
}

// The alternative is copied before the variant is made, for the reason that Array::Values gives.
Tree::Tree(const Tree& other)
    : value_(
          std::visit([]<class Held>(const Held& held) { return Value(std::in_place_type<Held>, Held(held)); },
                     other.value_)),
      location_(other.location_) {}
Tree::Tree(Tree&& other) noexcept = default;
Tree::~Tree() = default;

// Taking the other tree first lets a tree be assigned one of its own children.
Tree& Tree::operator=(Tree&& other) noexcept {
    Tree taken(std::move(other));
    value_ = std::move(taken.value_);
    location_ = std::move(taken.location_);
    return *this;
}

Tree& Tree::operator=(const Tree& other) {
    *this = Tree(other);
    return *this;
}

void Tree::refuse(const char* wanted) const {
    throw BadInput(location_, fmt::format("expected {}, but this is {}", wanted, in_words(*this)));
}

void Tree::require(Kind kind, const char* wanted) const {
    if (this->kind() != kind) {
        refuse(wanted);
    }
}

bool Tree::boolean() const {
    require(Kind::boolean, "true or false");
    return std::get<bool>(value_);
}

std::int64_t Tree::integer() const {
    require(Kind::integer, "a whole number");
    return std::get<std::int64_t>(value_);
}

double Tree::number() const {
    if (kind() == Kind::integer) {
        return static_cast<double>(integer());
    }
    require(Kind::number, "a number");
    return std::get<double>(value_);
}

const std::string& Tree::text() const {
    if (const Bytes* bytes = std::get_if<Bytes>(&value_)) {
        return bytes->content;
    }
    require(Kind::text, "text");
    return std::get<std::string>(value_);
}

const Array& Tree::array() const {
    require(Kind::array, "an array");
    return *std::get<std::shared_ptr<const Array>>(value_);
}

std::span<const Tree> Tree::children() const {
    if (const Map* map = std::get_if<Map>(&value_)) {
        return map->values;
    }
    const List* list = std::get_if<List>(&value_);
    return list != nullptr ? list->view() : std::span<const Tree>();
}

Tree& Tree::child(std::size_t index) {
    if (index >= children().size()) {
        throw std::out_of_range(fmt::format("{} has no child {}", in_words(*this), index));
    }
    return (kind() == Kind::map ? std::get<Map>(value_).values : std::get<List>(value_).expose())[index];
}

std::span<const std::string> Tree::keys() const {
    const Map* map = std::get_if<Map>(&value_);
    return map != nullptr ? map->keys.view() : std::span<const std::string>();
}

const Tree* Tree::find(std::string_view key) const {
    const auto all = keys();
    const auto found = std::find(all.begin(), all.end(), key);
    return found == all.end() ? nullptr : &children()[static_cast<std::size_t>(found - all.begin())];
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
    return std::get<Map>(value_).values.back();
}

void Tree::add(std::string key, Tree value) {
    require(Kind::map, "a map");
    Map& map = std::get<Map>(value_);
    std::vector<std::string>& keys = map.keys.edit();
    keys.push_back(std::move(key));
    try {
        map.values.push_back(std::move(value));
    } catch (...) {
        keys.pop_back();
        throw;
    }
}

void Tree::append(Tree element) {
    require(Kind::list, "a list");
    std::get<List>(value_).expose().push_back(std::move(element));
}

void Tree::erase(std::size_t index) {
    if (index >= children().size()) {
        throw std::out_of_range(fmt::format("{} has no child {}", in_words(*this), index));
    }
    const auto erase_from = [&](auto& all) { all.erase(all.begin() + static_cast<std::ptrdiff_t>(index)); };
    if (Map* map = std::get_if<Map>(&value_)) {
        erase_from(map->keys.edit());
        erase_from(map->values);
    } else {
        erase_from(std::get<List>(value_).edit());
    }
}

void Tree::erase(std::string_view key) {
    if (const Tree* found = find(key)) {
        erase(static_cast<std::size_t>(found - children().data()));
    }
}

void Tree::reserve(std::size_t count) {
    if (Map* map = std::get_if<Map>(&value_)) {
        map->values.reserve(count);
        map->keys.edit().reserve(count);
    } else if (List* list = std::get_if<List>(&value_)) {
        list->edit().reserve(count);
    }
}

bool Tree::operator==(const Tree& other) const {
    if (kind() != other.kind()) {
        return false;
    }
    switch (kind()) {
        case Kind::null:
            return true;
        case Kind::boolean:
            return boolean() == other.boolean();
        case Kind::integer:
            return integer() == other.integer();
        case Kind::number:
            return number() == other.number() || (std::isnan(number()) && std::isnan(other.number()));
        case Kind::text:
        case Kind::bytes:
            return text() == other.text();
        case Kind::array:
            return &array() == &other.array() || array() == other.array();
        case Kind::list:
            return children().data() == other.children().data() ||
                   std::ranges::equal(children(), other.children());
        case Kind::map:
            break;
    }
    return same_entries(*this, other);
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
