// Trees as C++ values.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "deckplan/array.hpp"
#include "deckplan/problem.hpp"
#include "deckplan/shared_vector.hpp"
#include "deckplan/tree.h"

namespace deckplan {

/// A value of the data model, with the place where the user wrote it.
/// Copies share their arrays, and may share a list until one of them changes it. A change to one copy never
/// shows in another. A const reference into a shared list goes on showing the value from before the change.
/// An accessor that meets another kind, or a missing key, throws BadInput with that place.
class Tree {
  public:
    enum class Kind : std::uint8_t {
        null = DECKPLAN_NULL,
        boolean = DECKPLAN_BOOLEAN,
        integer = DECKPLAN_INTEGER,
        number = DECKPLAN_NUMBER,
        text = DECKPLAN_TEXT,
        bytes = DECKPLAN_BYTES,
        list = DECKPLAN_LIST,
        map = DECKPLAN_MAP,
        array = DECKPLAN_ARRAY,
    };

    Tree();
    Tree(bool value);
    Tree(std::int64_t value);
    template <std::integral Integer>
    Tree(Integer value) : Tree(static_cast<std::int64_t>(value)) {}
    Tree(double value);
    Tree(const char* text);
    Tree(std::string_view text);
    Tree(std::string text);
    Tree(Array array);  // throws std::invalid_argument if its shape, columns or units do not fit
    static Tree bytes(std::string content);
    static Tree list(std::vector<Tree> elements = {});
    /// A list whose copies cost the same however long it is. No reference from before the call may be used to
    /// change an element.
    static Tree shared_list(std::vector<Tree> elements);
    static Tree map(std::initializer_list<std::pair<std::string_view, Tree>> entries = {});
    /// A map with one value for each key; the keys must differ. If `above` has the same keys, as the row
    /// above in a table often does, the two share them.
    static Tree row(std::span<const std::string_view> keys, std::vector<Tree> values, const Tree& above);

    Tree(const Tree& other);
    Tree(Tree&& other) noexcept;
    Tree& operator=(const Tree& other);
    Tree& operator=(Tree&& other) noexcept;
    ~Tree();

    [[nodiscard]] Kind kind() const { return static_cast<Kind>(value_.index()); }
    [[nodiscard]] bool is_null() const { return kind() == Kind::null; }
    [[nodiscard]] const Location& location() const { return location_; }
    void set_location(Location location) { location_ = std::move(location); }

    [[nodiscard]] bool boolean() const;
    [[nodiscard]] std::int64_t integer() const;
    [[nodiscard]] double number() const;            // of an integer too
    [[nodiscard]] const std::string& text() const;  // of bytes too
    [[nodiscard]] const Array& array() const;

    /// The elements of a list or the values of a map; none for any other kind.
    [[nodiscard]] std::span<const Tree> children() const;
    Tree& child(std::size_t index);
    /// A map's keys, in the order of `children`.
    [[nodiscard]] std::span<const std::string> keys() const;

    /// Null when this is no map, or lacks the key.
    [[nodiscard]] const Tree* find(std::string_view key) const;
    Tree* find(std::string_view key);
    const Tree& operator[](std::string_view key) const;
    /// The children of the value at `key`; none when there is no such key.
    [[nodiscard]] std::span<const Tree> children_of(std::string_view key) const;

    /// Adds or replaces an entry of a map, and returns the stored value.
    Tree& set(std::string_view key, Tree value);
    /// Adds an entry whose key the caller knows to be new. Unlike `set`, it takes constant time.
    void add(std::string key, Tree value);
    void append(Tree element);
    /// Takes a child out of a list or a map.
    void erase(std::size_t index);
    /// Takes an entry out of a map, if it has it.
    void erase(std::string_view key);
    /// Makes room for so many children in all.
    void reserve(std::size_t count);

    /// Compares content, and neither locations nor the order of a map's keys. NaN equals NaN.
    bool operator==(const Tree& other) const;

  private:
    struct Bytes {
        std::string content;
    };
    using List = SharedVector<Tree>;
    struct Map {
        SharedVector<std::string> keys;
        std::vector<Tree> values;
    };
    /// In the order of `Kind`.
    using Value = std::variant<std::monostate, bool, std::int64_t, double, std::string, Bytes, List, Map,
                               std::shared_ptr<const Array>>;

    [[noreturn]] void refuse(const char* wanted) const;
    void require(Kind kind, const char* wanted) const;

    Value value_;
    Location location_;
};

/// A value as a message shows it: `-3.2`, `"heavy"`, `a list`.
std::string in_words(const Tree& value);

}  // namespace deckplan
