// What is drawn on some layers, in model space and in the blocks that it inserts.
#pragma once

#include <set>

#include "readers/dxf/figures.hpp"

namespace deckplan::runner::dxf {

/// The layers on which anything but annotation is drawn.
std::set<std::string> drawn_layers(const Document& document);

struct LayerContent {
    std::vector<Figure> figures;
    std::vector<InputProblem> unreadable;  // entities that may have an area
    std::vector<InputProblem> remarks;     // on blocks
};

/// `layers` are in lower case. What a block has on layer 0 is on the layer of its INSERT.
/// Throws BadInput, with a line but no file.
LayerContent read_layers(const Document& document, const std::set<std::string>& layers,
                         double metres_per_unit);

/// What a block draws on some layers or, without any, on all. It need not be inserted anywhere.
LayerContent read_block(const Document& document, const Block& block, const std::set<std::string>& layers,
                        double metres_per_unit);

}  // namespace deckplan::runner::dxf
