#include "readers/dxf.hpp"

#include <fmt/format.h>

#include <numbers>

#include "deckplan/text.hpp"
#include "readers/dxf/marks.hpp"
#include "readers/dxf/outlines.hpp"
#include "readers/dxf/references.hpp"
#include "readers/dxf/scale.hpp"

namespace deckplan::runner {
namespace {

constexpr double default_tolerance = 0.001;  // m
constexpr std::size_t most_layers_listed = 60;
constexpr std::size_t most_named_outlines = 500;
constexpr const char* named_outline = "an entry's outline";  // which may be far smaller than a ship

[[noreturn]] void refuse_layer(const std::string& cause, const std::set<std::string>& drawn) {
    if (drawn.empty()) {
        throw BadInput({}, "nothing but annotation is drawn in its model space");
    }
    std::vector<std::string> names(drawn.begin(), drawn.end());
    if (names.size() > most_layers_listed) {
        names.resize(most_layers_listed);
        names.push_back(fmt::format("and {} more", drawn.size() - most_layers_listed));
    }
    throw BadInput({}, fmt::format("{}; give the file as {{file: NAME, layer: LAYER}}, with one of {}", cause,
                                   fmt::join(names, ", ")));
}

/// The one or several that an option gives.
std::vector<std::string> names_in(const Reading& reading, const char* option) {
    std::vector<std::string> names;
    if (const Tree* given = reading.options.find(option)) {
        for (const Tree& one : given->kind() == Tree::Kind::list ? given->children() : std::span(given, 1)) {
            names.push_back(one.kind() == Tree::Kind::text ? one.text() : fmt::format("{}", one.number()));
        }
    }
    return names;
}

/// Without those that a CAD program makes for itself, such as the ones of dimensions.
std::vector<std::string> block_names(const dxf::Document& document) {
    std::vector<std::string> names;
    for (const auto& [key, block] : document.blocks) {
        if (!key.starts_with('*') && !key.starts_with('_') && !block.entities.empty()) {
            names.push_back(block.header.text(2));
        }
    }
    return names;
}

const dxf::Block& block_named(const dxf::Document& document, const std::string& name) {
    const auto found = document.blocks.find(lower_case(name));
    if (found == document.blocks.end()) {
        auto names = block_names(document);
        names.resize(std::min(names.size(), most_layers_listed));
        throw BadInput({}, fmt::format("it has no block {}{}{}", in_quotes(name),
                                       names.empty() ? "" : "; there are ", fmt::join(names, ", ")));
    }
    return found->second;
}

/// In lower case.
std::set<std::string> chosen_layers(const dxf::Document& document, const Reading& reading) {
    const bool in_block = reading.options.find("block") != nullptr;
    std::set<std::string> drawn = dxf::drawn_layers(document);
    for (const dxf::Entity& entity : document.model) {
        if (entity.type() == "POINT" && dxf::marks_of(reading.field) == dxf::Marks::places) {
            drawn.insert(entity.layer());
        }
    }
    const auto given = names_in(reading, "layer");
    if (given.empty() && !in_block) {
        if (drawn.size() != 1) {
            refuse_layer("it is drawn on several layers", drawn);
        }
        return {lower_case(*drawn.begin())};
    }
    std::set<std::string> layers;
    for (const std::string& name : given) {
        if (!in_block && std::ranges::none_of(drawn, [&](const std::string& layer) {
                return lower_case(layer) == lower_case(name);
            })) {
            refuse_layer("nothing is drawn on layer " + in_quotes(name), drawn);
        }
        layers.insert(lower_case(name));
    }
    return layers;
}

dxf::Point point_option(const Tree& value, const char* wanted) {
    const auto coordinate = [&](std::size_t k) {
        const Tree* part =
            value.kind() == Tree::Kind::list && value.children().size() == 2 ? &value.children()[k] : nullptr;
        const auto number = part == nullptr                    ? std::nullopt
                            : part->kind() == Tree::Kind::text ? parse_number(part->text())
                                                               : part->number();
        if (!number || !(std::abs(*number) < 1e12)) {
            throw BadInput(value.location(), wanted);
        }
        return *number;
    };
    return {coordinate(0), coordinate(1)};
}

dxf::Selection selection_of(const dxf::Document& document, const Reading& reading) {
    const Tree* tolerance = reading.options.find("tolerance");
    dxf::Selection selection{.document = document,
                             .reading = reading,
                             .layers = chosen_layers(document, reading),
                             .metres_per_unit = dxf::metres_per_unit(document, reading),
                             .tolerance = tolerance != nullptr ? tolerance->number() : default_tolerance,
                             .ignores_loose = reading.option("loose") == "ignore"};
    if (const Tree* pick = reading.options.find("pick")) {
        if (reading.field.type == Field::Type::list) {
            throw BadInput(pick->location(),
                           fmt::format(R"({} takes all the areas on a layer, so "pick" means nothing here)",
                                       in_quotes(reading.field.name)));
        }
        selection.picks_largest = *pick == Tree("largest");
        if (!selection.picks_largest) {
            selection.picked =
                point_option(*pick, R"("pick" must be "largest", or a point [x, y] of the drawing)") *
                selection.metres_per_unit;
        }
    }
    return selection;
}

dxf::Placement placement_on_ship(const Reading& reading) {
    const Tree* origin = reading.options.find("origin");
    const Tree* rotation = reading.options.find("rotation");
    return dxf::Placement::turned(
        rotation != nullptr ? rotation->number() * std::numbers::pi / 180 : 0,
        origin != nullptr ? point_option(*origin, R"("origin" must be [x, y], in metres)") : dxf::Point{});
}

Tree outline_tree(const dxf::Figure& area, const dxf::Placement& placement, const Location& file) {
    Tree outline = Tree::list();
    outline.set_location({file.file, area.line});
    for (const dxf::Point corner : area.path) {
        const auto [x, y] = placement(corner);
        Tree point = Tree::list({x, y});
        point.set_location(outline.location());
        outline.append(std::move(point));
    }
    return outline;
}

Tree read_areas(const dxf::Document& document, const Reading& reading) {
    const Location file = named_location(reading.file);
    const dxf::Selection selection = selection_of(document, reading);
    const dxf::Placement placement = placement_on_ship(reading);
    const auto blocks = names_in(reading, "block");
    if (blocks.size() > 1) {
        throw BadInput(reading.options["block"].location(), R"("block" must name one block here)");
    }
    auto [figures, unreadable, remarks] =
        blocks.empty() ? dxf::read_layers(document, selection.layers, selection.metres_per_unit)
                       : dxf::read_block(document, block_named(document, blocks[0]), selection.layers,
                                         selection.metres_per_unit);
    if (!unreadable.empty() && (!selection.ignores_loose || figures.empty())) {
        throw BadInput(unreadable[0].location,
                       unreadable[0].text + (figures.empty() ? "" : R"(. "loose: ignore" leaves it out)"));
    }
    if (figures.empty() && !blocks.empty()) {
        throw BadInput({}, fmt::format("nothing in block {} has a length", in_quotes(blocks[0])));
    }
    const dxf::Marks marks = dxf::marks_of(reading.field);
    if (figures.empty() && marks != dxf::Marks::places) {
        refuse_layer("nothing on that layer has a length", dxf::drawn_layers(document));
    }
    remarks.insert(remarks.end(), unreadable.begin(), unreadable.end());
    for (const InputProblem& remark : remarks) {
        selection.note(remark.location.line, remark.text);
    }
    if (blocks.empty() && reading.field.name != named_outline && marks != dxf::Marks::places) {
        dxf::check_scale(document, figures, reading);
    }
    if (marks != dxf::Marks::none) {
        return dxf::marks_tree(figures, selection, placement);
    }
    if (reading.field.type != Field::Type::list) {
        return outline_tree(dxf::one_outline(std::move(figures), selection), placement, file);
    }
    Tree areas = Tree::list();
    for (const dxf::Figure& figure : dxf::all_areas(std::move(figures), selection)) {
        Tree area = Tree::map({{"name", fmt::format("{} {}", figure.layer, areas.children().size() + 1)},
                               {"outline", outline_tree(figure, placement, file)}});
        area.set_location({file.file, figure.line});
        areas.append(std::move(area));
    }
    if (areas.children().empty()) {
        throw BadInput(file, "what is drawn on that layer encloses no area");
    }
    areas.set_location(areas.children()[0].location());
    return areas;
}

/// Whether the field is a list whose entries have nothing but a name of their own and an outline.
bool takes_named_outlines(const Field& field) {
    if (field.type != Field::Type::list || field.fields.empty()) {
        return false;
    }
    const auto& keys = field.fields[0].fields;
    return keys.size() == 2 && keys[0].name == "name" && keys[0].required && keys[1].name == "outline";
}

/// One for each block or layer that the options name. If they name none, for each that has an outline.
Tree read_named_outlines(const dxf::Document& document, const Reading& reading) {
    std::vector<std::pair<const char*, std::string>> sources;
    const bool takes_all = names_in(reading, "block").empty() && names_in(reading, "layer").empty();
    for (const std::string& name : takes_all ? block_names(document) : names_in(reading, "block")) {
        sources.emplace_back("block", name);
    }
    const auto drawn = dxf::drawn_layers(document);
    for (const std::string& name : takes_all         ? std::vector(drawn.begin(), drawn.end())
                                   : sources.empty() ? names_in(reading, "layer")
                                                     : std::vector<std::string>()) {
        if (!takes_all || !document.blocks.contains(lower_case(name))) {
            sources.emplace_back("layer", name);
        }
    }
    if (sources.size() > most_named_outlines) {
        throw BadInput(
            {}, fmt::format(
                    R"(it has more than {} blocks and layers; name those to read with "block" or "layer")",
                    most_named_outlines));
    }
    dxf::metres_per_unit(document, reading);  // a fault in that concerns them all
    const Field outline{.name = named_outline, .type = Field::Type::points};
    Tree entries = Tree::list();
    entries.set_location(named_location(reading.file));
    for (const auto& [option, name] : sources) {
        Tree options = reading.options;
        options.set(option, name);
        try {
            const Tree points = read_areas(document, {reading.file, outline, options, reading.notes});
            Tree label(name);
            label.set_location(points.location());
            Tree entry = Tree::map({{"name", label}, {"outline", points}});
            entry.set_location(points.location());
            entries.append(std::move(entry));
        } catch (const BadInput& bad) {
            if (!takes_all) {
                throw;
            }
            const auto& [where, text] = bad.problems()[0];
            reading.note({named_location(reading.file).file, where.line},
                         fmt::format("{} {} gives no outline: {}", option, in_quotes(name), text));
        }
    }
    return entries;
}

void refuse_options(const Reading& reading, std::initializer_list<const char*> options) {
    for (const char* option : options) {
        if (const Tree* given = reading.options.find(option)) {
            throw BadInput(given->location(), fmt::format("{} means nothing for {}", in_quotes(option),
                                                          in_quotes(reading.field.name)));
        }
    }
}

Tree read_references(const dxf::Document& document, const Reading& reading) {
    refuse_options(reading, {"layer", "block", "tolerance", "loose", "pick"});
    const double unit = dxf::metres_per_unit(document, reading);
    return dxf::references_table(document, reading,
                                 placement_on_ship(reading) * dxf::Placement{{unit, 0}, {0, unit}});
}

}  // namespace

std::vector<Field> dxf_options() {
    using Type = Field::Type;
    return {{.name = "layer"},
            {.name = "block"},
            {.name = "unit", .type = Type::text},
            {.name = "tolerance", .type = Type::number, .unit = "m", .minimum = 0, .maximum = 100},
            {.name = "loose", .type = Type::text, .choices = {"ignore"}},
            {.name = "pick"},
            {.name = "partial", .type = Type::boolean},
            {.name = "origin"},
            {.name = "rotation", .type = Type::number, .unit = "degrees"}};
}

Tree read_dxf(std::string_view content, const Reading& reading) {
    try {
        const dxf::Document document(content, reading);
        if (dxf::takes_references(reading.field)) {
            return read_references(document, reading);
        }
        refuse_options(reading, {"partial"});
        return takes_named_outlines(reading.field) ? read_named_outlines(document, reading)
                                                   : read_areas(document, reading);
    } catch (const BadInput& bad) {
        // The geometry knows its lines, but not the file's name.
        const auto& [where, text] = bad.problems()[0];
        throw BadInput(where.file ? where : Location{named_location(reading.file).file, where.line}, text);
    }
}

}  // namespace deckplan::runner
