// A table file's cells, before anything is known of what they mean; and the options for reading a file.
#pragma once

#include <string>
#include <vector>

#include "deckplan/description.hpp"

namespace deckplan::runner {

inline constexpr std::size_t max_columns = 1000;
inline constexpr std::size_t max_rows = 250'000;
inline constexpr std::size_t max_cells = 2'000'000;  // that are not empty

struct Cell {
    enum class Kind : std::uint8_t {
        text,
        number,  // a workbook's own, which has a point for decimals
        date,    // or a time of day
        error,   // such as #REF!
        uncalculated,
    };

    std::string text;  // never empty
    std::uint32_t column = 0;
    Kind kind = Kind::text;
    bool is_copy = false;     // of a merged cell above or beside it
    std::uint16_t label = 0;  // an index into the sheet's `labels`
};

struct Row {
    std::uint32_t line = 0;
    std::uint32_t width = 0;  // with the empty cells; 0 in a workbook, whose rows have no end
    std::vector<Cell> cells;  // by column; at least one
    bool is_hidden = false;
    bool is_struck_out = false;
};

/// What a workbook's number format shows beside a number, such as "kg".
struct NumberLabel {
    std::string text;
    double divisor = 1;  // the number is shown in thousands, or in millions
};

struct Sheet {
    std::vector<Row> rows;
    char delimiter = 0;  // of a text file
    std::vector<NumberLabel> labels{{}};
};

/// One file to read, and what for.
struct Reading {
    std::string file;  // only for locations
    const Field& field;
    Tree options = Tree::map();
    std::vector<InputProblem>* notes = nullptr;

    /// Empty if it is not given.
    [[nodiscard]] std::string option(const char* key) const {
        return options.find(key) != nullptr ? options[key].text() : "";
    }
    void note(const Location& where, std::string text) const {
        if (notes != nullptr) {
            notes->push_back({where, std::move(text)});
        }
    }
};

}  // namespace deckplan::runner
