// A text DXF file as its header, its blocks and its entities, before their geometry is read.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "readers/dxf/plane.hpp"
#include "readers/sheet.hpp"

namespace deckplan::runner::dxf {

inline constexpr std::size_t max_nesting = 32;  // of blocks

struct Group {
    std::string_view value;
    std::int32_t code = 0;
    std::uint32_t line = 0;
};

/// Groups that belong together: an entity, or an edge of a hatch. A value that is no number throws BadInput.
struct Record {
    std::span<const Group> groups;

    [[nodiscard]] bool has(int code) const;
    /// The first with that code.
    [[nodiscard]] std::string text(int code) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] unsigned flags(int code) const;
    /// From the codes `code` and `code` + 10.
    [[nodiscard]] Point point(int code) const { return {number(code), number(code + 10)}; }
    [[nodiscard]] std::vector<double> numbers(int code) const;
    /// The parts that each start with `code`.
    [[nodiscard]] std::vector<Record> split(int code) const;
    [[nodiscard]] Path points(int code) const;
    /// Up to the first group with that code.
    [[nodiscard]] Record before(int code) const;
};

struct Entity : Record {
    std::span<const Group> vertices;  // of a POLYLINE, which follow it as records of their own

    [[nodiscard]] std::string_view type() const { return groups[0].value; }
    [[nodiscard]] std::uint32_t line() const { return groups[0].line; }
    [[nodiscard]] std::string layer() const;
};

struct Block {
    Record header;
    std::vector<Entity> entities;
};

/// Its records refer to its own text, so it stays where it is made.
class Document {
  public:
    /// Throws BadInput.
    Document(std::string_view content, const Reading& reading);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    /// Of the header; empty if it is not there.
    [[nodiscard]] Record variable(std::string_view name) const;

    std::vector<Entity> model;            // what is in model space
    std::map<std::string, Block> blocks;  // by their names in lower case

  private:
    std::string text_;
    std::vector<Group> groups_;
    Record header_;
};

}  // namespace deckplan::runner::dxf
