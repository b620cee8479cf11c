#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "arrange/io/drawing_names.hpp"
#include "deckplan/text.hpp"
#include "present/export/dxf_file.hpp"
#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr std::array line_types{"Continuous", "DASHED", "CENTER"};  // for each Dash
constexpr std::array view_layers{"", " - structure", " - notes", " - faults"};
constexpr std::array layout_names{"Model", "Sheet"};
constexpr std::array layout_blocks{"*Model_Space", "*Paper_Space"};

/// Where marks go: their owner and layer, and how the paper's millimetres turn into its units.
struct Space {
    std::string owner;
    std::string layer;
    bool is_paper = false;
    Point origin;  // on the paper
    double units_per_mm = 1;
    double rotation = 0;  // degrees, that is taken off
    double z = 0;

    [[nodiscard]] Point of(Point on_paper) const {
        const Point own =
            geometry::Pose::turned(geometry::within_a_turn(-rotation))(on_paper - origin) * units_per_mm;
        return {tidy(own.x), tidy(own.y)};
    }

    /// Without the rounding of the way to the paper and back.
    static double tidy(double length) { return std::round(length * 1e9) / 1e9 + 0.0; }
};

class SheetDxf : DxfFile {
  public:
    explicit SheetDxf(const Sheet& sheet) : sheet_(sheet), metres_(1 / sheet.per_metre) {
        // The decks come first, so that they keep their own names.
        for (const char* ending : view_layers) {
            for (const View& view : sheet.views) {
                layers_.push_back(view.name.substr(0, 180) +
                                  (view.kind != ViewKind::plan && *ending == 0 ? " - things" : ending));
            }
        }
        layers_.insert(layers_.end(), {"Sheet", "Viewports"});
        layers_ = arrange::layer_names(layers_);
    }

    std::string write() {
        write_classes();
        write_tables();
        write_blocks();
        next_section("ENTITIES");
        auto block = blocks_.begin();
        for (std::size_t k = 0; k < sheet_.views.size(); ++k) {
            const View& view = sheet_.views[k];
            draw(view.structure, model_space(k, 1));
            for (const Thing& thing : view.things) {
                insert(thing, (block++)->first, model_space(k, 0));
            }
            draw(view.notes, model_space(k, 2));
            draw(view.faults, model_space(k, 3));
        }
        write_viewports();
        draw(sheet_.margin, paper_space());
        insert(blocks_.back().first, paper_space(), {}, 0,
               [&](const Space& own) { title_attributes(own, "ATTRIB"); });
        write_objects();
        return finish([&] {
            tags(9, "$LWDISPLAY", 290, 1, 9, "$PSLTSCALE", 70, 0, 9, "$PSTYLEMODE", 290, 1, 9, "$DIMSTYLE", 2,
                 "Standard");
            // LibreCAD prints by these, and takes them in the model's unit.
            tags(9, "$PLIMMIN", 10, 0, 20, 0, 9, "$PLIMMAX", 10, sheet_.size.x / 1000, 20,
                 sheet_.size.y / 1000, 9, "$PSVPSCALE", 40, sheet_.per_metre / 1000);
        });
    }

  private:
    /// The plans lie in ship coordinates, with the profile above them and the tanks below.
    [[nodiscard]] Space model_space(std::size_t index, std::size_t part) const {
        const View& view = sheet_.views[index];
        double reach = 0;  // m, from any view's origin
        for (const View& any : sheet_.views) {
            reach = std::max(
                {reach, (any.frame.y1 - any.origin.y) * metres_, (any.origin.y - any.frame.y0) * metres_});
        }
        const double lift = 10 * std::ceil(reach / 5) *
                            (view.kind == ViewKind::profile ? 1
                             : view.kind == ViewKind::tanks ? -1
                                                            : 0);
        return {records_[0], layers_[part * sheet_.views.size() + index],
                false,       view.origin - Point{0, lift / metres_},
                metres_,     0,
                view.z};
    }

    [[nodiscard]] Space paper_space() const { return {records_[1], layers_[layers_.size() - 2], true}; }

    std::string entity(const char* type, const Space& space, const Stroke& stroke = {}) {
        std::string handle = object(type, space.owner);
        tags(100, "AcDbEntity");
        if (space.is_paper) {
            tags(67, 1);
        }
        tags(8, space.layer, 6, line_types.at(static_cast<std::size_t>(stroke.dash)), 62, stroke.colour.dxf,
             370, std::lround(100 * stroke.width), 48, Space::tidy(space.units_per_mm / metres_));
        return handle;
    }

    void point(int code, Point at, double z) { tags(code, at.x, code + 10, at.y, code + 20, z); }

    /// CAD drawings are line work, so only what is filled with ink is filled here.
    void draw(const Path& path, const Space& space) {
        Stroke stroke = path.stroke;
        if (stroke.width == 0) {
            return;
        }
        const bool is_solid = path.fill == stroke.colour;
        stroke.colour = path.fill && path.fill->dxf != ink.dxf ? *path.fill : stroke.colour;
        if (path.radius > 0) {
            entity("CIRCLE", space, stroke);
            tags(100, "AcDbCircle");
            point(10, space.of(path.rings[0][0]), space.z);
            tags(40, Space::tidy(path.radius * space.units_per_mm));
            return;
        }
        const auto corners = [&](const geometry::Ring& ring) {
            for (const Point& corner : ring) {
                tags(10, space.of(corner).x, 20, space.of(corner).y);
            }
        };
        for (const geometry::Ring& ring : path.rings) {
            entity("LWPOLYLINE", space, stroke);
            tags(100, "AcDbPolyline", 90, ring.size(), 70, path.is_closed ? 1 : 0, 38, space.z);
            corners(ring);
        }
        if (is_solid) {
            entity("HATCH", space, stroke);
            tags(100, "AcDbHatch");
            point(10, {}, space.z);
            tags(210, 0, 220, 0, 230, 1, 2, "SOLID", 70, 1, 71, 0, 91, path.rings.size());
            for (const geometry::Ring& ring : path.rings) {
                tags(92, 2, 72, 0, 73, 1, 93, ring.size());
                corners(ring);
                tags(97, 0);
            }
            tags(75, 0, 76, 1, 98, 0);
        }
    }

    /// A TEXT or, with a `tag`, an ATTDEF or an ATTRIB.
    void draw(const Text& text, const Space& space, const char* type = "TEXT", const std::string& tag = "",
              bool is_hidden = false) {
        entity(type, space, {pen::thin, text.colour});
        tags(100, "AcDbText");
        // Readers that do not align a text themselves put it at the first point.
        const Box box = text.bounds();
        point(10, space.of(text.is_upright ? Point{text.at.x, box.y0} : Point{box.x0, text.at.y}), space.z);
        tags(40, Space::tidy(text.height * space.units_per_mm), 1, plain_text(text.text), 50,
             geometry::within_a_turn((text.is_upright ? 90 : 0) - space.rotation), 7, "Standard", 72,
             static_cast<int>(text.align));
        point(11, space.of(text.at), space.z);
        if (tag.empty()) {
            tags(100, "AcDbText");
        } else if (std::string_view(type) == "ATTDEF") {
            tags(100, "AcDbAttributeDefinition", 3, tag, 2, tag, 70, is_hidden ? 1 : 0);
        } else {
            tags(100, "AcDbAttribute", 2, tag, 70, is_hidden ? 1 : 0);
        }
    }

    /// Without the texts that are fields.
    void draw(const Marks& marks, const Space& space) {
        for (const Path& path : marks.paths) {
            draw(path, space);
        }
        for (const Text& text : marks.texts) {
            if (text.field.empty() && !text.text.empty()) {
                draw(text, space);
            }
        }
    }

    /// It is hidden. The label is plain text in the block, which programs that know no attributes show too.
    void name_attribute(const Thing& thing, const Space& space, const char* type) {
        draw({thing.centre, thing.name, letters::small}, space, type, "NAME", true);
    }

    void title_attributes(const Space& space, const char* type) {
        for (const Text& text : sheet_.title_block.texts) {
            std::string tag = text.field;
            std::ranges::transform(tag, tag.begin(),
                                   [](char letter) { return static_cast<char>(letter - 'a' + 'A'); });
            if (!tag.empty()) {
                draw(text, space, type, tag);
            }
        }
    }

    template <class Attributes>
    void insert(const std::string& block, Space space, Point at, double rotation,
                const Attributes& write_attributes) {
        std::string handle = entity("INSERT", space);
        tags(100, "AcDbBlockReference", 66, 1, 2, block);
        point(10, at, space.z);
        tags(50, rotation);
        space.owner = std::move(handle);
        write_attributes(space);
        entity("SEQEND", space);
    }

    void insert(const Thing& thing, const std::string& block, Space space) {
        space.z = thing.z;
        insert(block, space, space.of(thing.centre), thing.rotation,
               [&](const Space& own) { name_attribute(thing, own, "ATTRIB"); });
    }

    void write_classes() {
        section("CLASSES");
        for (const auto& [name, type] : {std::pair("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"),
                                         {"ACDBPLACEHOLDER", "AcDbPlaceHolder"},
                                         {"LAYOUT", "AcDbLayout"}}) {
            tags(0, "CLASS", 1, name, 2, type, 3, "ObjectDBX Classes", 90, 0, 91, 0, 280, 0, 281, 0);
        }
    }

    /// Of each thing, and then of the title block.
    [[nodiscard]] std::vector<std::string> block_names() const {
        std::vector<std::string> names;
        std::set<std::string> taken;
        for (const View& view : sheet_.views) {
            for (const Thing& thing : view.things) {
                // A vehicle is drawn once for each leg.
                const std::string name = arrange::block_name(thing.number, thing.name);
                names.push_back(taken.insert(name).second ? name : fmt::format("{}_{}", name, names.size()));
            }
        }
        names.emplace_back("TITLE_BLOCK");
        return names;
    }

    void write_tables() {
        next_section("TABLES");
        Box all{0, 0, 1, 1};
        for (std::size_t k = 0; k < sheet_.views.size(); ++k) {
            const Box& frame = sheet_.views[k].frame;
            all = (k == 0 ? Box{} : all)
                      .joined(model_space(k, 0).of({frame.x0, frame.y0}))
                      .joined(model_space(k, 0).of({frame.x1, frame.y1}));
        }
        view_table(all);
        line_type_table(line_types.size() - 1);
        for (const Dash dash : {Dash::dashed, Dash::centreline}) {
            const auto pattern = pattern_of(dash);
            record("LTYPE", "AcDbLinetypeTableRecord", line_types.at(static_cast<std::size_t>(dash)));
            tags(3, "", 72, 65, 73, pattern.size(), 40,
                 Space::tidy(std::reduce(pattern.begin(), pattern.end()) * metres_));
            for (std::size_t k = 0; k < pattern.size(); ++k) {
                tags(49, Space::tidy((k % 2 == 0 ? 1 : -1) * pattern[k] * metres_), 74, 0);
            }
        }
        table("LAYER", layers_.size() + 1);
        for (std::size_t k = 0; k <= layers_.size(); ++k) {
            layer_handles_.push_back(
                record("LAYER", "AcDbLayerTableRecord", k < layers_.size() ? layers_[k] : "0"));
            tags(62, 7, 6, "Continuous", 290, k + 1 == layers_.size() ? 0 : 1, 370, -3, 390, plot_style_);
        }
        standard_tables();
        table("DIMSTYLE", 1);
        tags(100, "AcDbDimStyleTable");
        record("DIMSTYLE", "AcDbDimStyleTableRecord", "Standard");
        tags(40, metres_, 41, letters::usual, 140, letters::usual, 147, 0.625, 77, 1, 271, 3);

        const std::vector<std::string> names = block_names();
        table("BLOCK_RECORD", layout_blocks.size() + names.size());
        for (std::size_t k = 0; k < layout_blocks.size(); ++k) {
            records_.at(k) = record("BLOCK_RECORD", "AcDbBlockTableRecord", layout_blocks.at(k));
            tags(340, layouts_.at(k));
        }
        for (const std::string& name : names) {
            blocks_.emplace_back(name, record("BLOCK_RECORD", "AcDbBlockTableRecord", name));
        }
        tags(0, "ENDTAB");
    }

    void write_blocks() {
        next_section("BLOCKS");
        const auto define = [&](const std::string& name, const Space& space, const auto& content) {
            object("BLOCK", space.owner);
            tags(100, "AcDbEntity", 8, "0", 100, "AcDbBlockBegin", 2, name, 70, name.starts_with('*') ? 0 : 2,
                 10, 0, 20, 0, 30, 0, 3, name, 1, "");
            content();
            object("ENDBLK", space.owner);
            tags(100, "AcDbEntity", 8, "0", 100, "AcDbBlockEnd");
        };
        define(layout_blocks[0], {records_[0]}, [] {});
        define(layout_blocks[1], {records_[1]}, [] {});
        auto block = blocks_.begin();
        for (const View& view : sheet_.views) {
            for (const Thing& thing : view.things) {
                const Space own{block->second, "0", false, thing.centre, metres_, thing.rotation};
                define((block++)->first, own, [&] {
                    draw(thing.marks, own);
                    name_attribute(thing, own, "ATTDEF");
                });
            }
        }
        const Space own{block->second, "0"};
        define(block->first, own, [&] {
            draw(sheet_.title_block, own);
            title_attributes(own, "ATTDEF");
        });
    }

    /// The first viewport is the paper itself. Each of the others freezes the layers of all views but its
    /// own.
    void write_viewports() {
        const auto viewport = [&](std::size_t id, const Box& frame, Point centre, double height) {
            entity("VIEWPORT", {records_[1], layers_.back(), true});
            tags(100, "AcDbViewport");
            point(10, frame.centre(), 0);
            constexpr int locked = 0xC000;
            tags(40, frame.length(), 41, frame.width(), 68, id, 69, id, 12, centre.x, 22, centre.y, 16, 0, 26,
                 0, 36, 1, 17, 0, 27, 0, 37, 0, 42, 50, 45, height, 72, 1000);
            for (std::size_t k = 0; id > 1 && k + 2 < layers_.size(); ++k) {
                if (k % sheet_.views.size() != id - 2) {
                    tags(331, layer_handles_[k]);
                }
            }
            tags(90, id > 1 ? locked : 0x8000, 281, 0, 71, 1);
        };
        const Box paper{0, 0, sheet_.size.x, sheet_.size.y};
        viewport(1, paper, paper.centre(), paper.width());
        for (std::size_t k = 0; k < sheet_.views.size(); ++k) {
            const Box& frame = sheet_.views[k].frame;
            viewport(k + 2, frame, model_space(k, 0).of(frame.centre()), frame.width() * metres_);
        }
    }

    void write_objects() {
        next_section("OBJECTS");
        const std::string root = object("DICTIONARY", "0");
        const std::array<std::string, 4> own{new_handle(), new_handle(), new_handle(), new_handle()};
        tags(100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, own[0], 3, "ACAD_LAYOUT", 350, own[1], 3,
             "ACAD_PLOTSETTINGS", 350, own[2], 3, "ACAD_PLOTSTYLENAME", 350, own[3]);
        for (const std::string& empty : {own[0], own[2]}) {
            object("DICTIONARY", root, empty);
            tags(100, "AcDbDictionary", 281, 1);
        }
        object("DICTIONARY", root, own[1]);
        tags(100, "AcDbDictionary", 281, 1, 3, layout_names[0], 350, layouts_[0], 3, layout_names[1], 350,
             layouts_[1]);
        object("ACDBDICTIONARYWDFLT", root, own[3]);
        tags(100, "AcDbDictionary", 281, 1, 3, "Normal", 350, plot_style_, 100, "AcDbDictionaryWithDefault",
             340, plot_style_);
        object("ACDBPLACEHOLDER", own[3], plot_style_);
        for (std::size_t k = 0; k < layouts_.size(); ++k) {
            const bool is_model = k == 0;
            const auto [x, y] = sheet_.size;
            object("LAYOUT", own[1], layouts_.at(k));
            // The flags ask for line weights and a standard scale; 16 is the scale 1:1, and 5 plots the
            // layout.
            tags(100, "AcDbPlotSettings", 1, "", 2, "DWG To PDF.pc3", 4,
                 fmt::format("ISO_full_bleed_{}_({:.2f}_x_{:.2f}_MM)", sheet_.paper, x, y), 6, "", 40, 0, 41,
                 0, 42, 0, 43, 0, 44, x, 45, y, 46, 0, 47, 0, 142, 1, 143, 1);
            tags(70, is_model ? 1712 : 688, 72, 1, 73, 0, 74, is_model ? 1 : 5, 7, "", 75, is_model ? 0 : 16,
                 147, 1);
            tags(100, "AcDbLayout", 1, layout_names.at(k), 70, 0, 71, k, 10, 0, 20, 0, 11, x, 21, y);
            tags(12, 0, 22, 0, 32, 0, 14, 0, 24, 0, 34, 0, 15, x, 25, y, 35, 0, 146, 0, 13, 0, 23, 0, 33, 0);
            tags(16, 1, 26, 0, 36, 0, 17, 0, 27, 1, 37, 0, 76, 0, 330, records_[k]);
        }
    }

    const Sheet& sheet_;
    double metres_;                    // for a millimetre of paper
    std::vector<std::string> layers_;  // [part, view], and then two of the paper
    std::vector<std::string> layer_handles_;
    std::vector<std::pair<std::string, std::string>>
        blocks_;  // name and record, of each thing and then the title block
    std::array<std::string, layout_blocks.size()> records_;  // of the layouts' blocks
    std::array<std::string, layout_names.size()> layouts_{new_handle(), new_handle()};
    std::string plot_style_ = new_handle();
};

}  // namespace

std::string write_dxf(const Sheet& sheet) {
    return SheetDxf(sheet).write();
}

}  // namespace deckplan::present
