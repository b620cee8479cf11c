// Checking a tree against the fields that describe it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "deckplan/description.hpp"
#include "deckplan/problem.hpp"
#include "deckplan/tree.hpp"

namespace deckplan {

/// The content of the file that `path` names, for `field`: a text, or a map with a `file`. Throws BadInput.
using FileLoader = std::function<Tree(const Tree& path, const Field& field)>;

struct ConformOptions {
    std::string owner = "this stage";  // with `noun`, as in `optimize-decks has no parameter "x"`
    std::string noun = "parameter";
    std::string path;      // of the given map in a larger tree, such as "stages/start/with"
    FileLoader load_file;  // without one, a path in place of a file's content is a problem
};

struct Conformed {
    Tree tree;  // fit for use only if there are no problems
    std::vector<InputProblem> problems;
    std::vector<InputProblem> warnings;
};

/// Checks a map, or null for an empty one, and finds all its problems at once. In the result each value
/// has its field's name and type, defaults are filled in, files are loaded and nulls are left out.
/// Locations are kept; a value without one gets its path, such as `items/3/mass`.
/// Conforming the result again changes nothing.
Conformed conform(const Tree& given, const std::vector<Field>& fields, const ConformOptions& options = {});

}  // namespace deckplan
