// How a stage describes itself. Checking, defaults, file loading and reference docs all come from this.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan {

/// A parameter, a key of a document or a column of a table.
struct Field {
    enum class Type : std::uint8_t {
        boolean,
        integer,
        number,  // always finite
        text,
        list,    // of `fields[0]`
        map,     // with the keys `fields`; others are refused
        table,   // a list of rows with the columns `fields`; any other column gets a warning
        points,  // a list of [a, b] pairs of numbers; an [n, 2] array is turned into one
        any,     // passed on as it is
    };

    std::string name;
    Type type = Type::any;
    std::string doc;
    std::string unit;
    bool required = false;
    Tree default_value;  // null: none
    std::optional<double> minimum;
    std::optional<double> above;  // an exclusive minimum
    std::optional<double> maximum;
    std::vector<std::string> choices;  // of a text
    std::vector<std::string> aliases;  // other names of a column
    bool file = false;                 // text in its place is the path of a file that holds it
    std::vector<Field> fields;
    bool tuning = false;  // of a parameter: it steers the search, and leaves the problem as it is
    bool keeps_others =
        false;  // of a table: other columns are kept as text, with `own_prefix` before their names
};

/// Marks a column that means nothing to a stage, and is only carried through for the user.
inline constexpr std::string_view own_prefix = "own:";

/// Names that a stage's results use, with their meanings.
struct Glossary {
    std::string noun;  // what each name is, such as "rule"
    std::vector<std::pair<std::string, std::string>> terms;
};

struct Description {
    std::string summary;
    std::string takes;            // the kind of tree that it needs from an earlier stage; empty: none
    bool input_optional = false;  // it can also work without one
    std::string default_from;     // what it then gets without `from`: "above", "all" above, or else none
    bool several_inputs = false;
    std::string gives;  // the kind of tree that it makes
    std::vector<Field> parameters;
    bool passes_on = false;  // the runner adds what its first input has, and its result lacks
    std::string merged_by;   // the stage that joins its results for one problem, in a sweep
    std::vector<Glossary> glossaries;
};

/// The name of a type in a description's tree, such as "number".
const char* type_name(Field::Type type);

/// What the limits of a number allow, as in `0 t or more`; empty if it has none.
std::string range_in_words(const Field& field);

/// The form in which a description crosses the ABI.
Tree to_tree(const Description& description);
/// Throws BadInput if the tree is no description. A type that it does not know becomes `any`.
Description read_description(const Tree& tree);

}  // namespace deckplan
