// One design as the content of a file. In each format a user's text stays plain text.
#pragma once

#include <string>

#include "present/scene/scene.hpp"
#include "present/scene/table.hpp"
#include "present/sheet/sheet.hpp"

namespace deckplan::present {

std::string write_csv(const Table& table);

/// A workbook with a sheet for each table.
std::string write_xlsx(std::span<const Table> tables);

/// AutoCAD 2007's DXF, in metres.
std::string write_dxf(const Scene& scene);

std::string write_svg(const Scene& scene);

/// The model is in ship coordinates and metres, and the sheet is a layout with a viewport for each view.
std::string write_dxf(const Sheet& sheet);

std::string write_svg(const Sheet& sheet);

/// One page, with its font inside.
std::string write_pdf(const Sheet& sheet);

/// The first text with a letter that the font lacks, and which a PDF shows as a box; empty if there is none.
std::string letters_missing_in_pdf(const Sheet& sheet);

/// Binary glTF 2.0. Its y is up, so our (x, y, z) is its (x, z, −y).
std::string write_glb(const Scene& scene);

/// What the service `step_file` takes: the things and the floors of each layer.
Tree step_solids(const Scene& scene);

/// For XML and HTML. Control characters, which XML cannot hold, become spaces.
std::string escaped(std::string_view text);

}  // namespace deckplan::present
