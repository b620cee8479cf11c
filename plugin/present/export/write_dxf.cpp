#include <algorithm>

#include "arrange/io/drawing_names.hpp"
#include "present/export/dxf_file.hpp"
#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

class PlainDxf : DxfFile {
  public:
    std::string write(const Scene& scene) {
        std::vector<std::string> names;
        std::ranges::transform(scene.layers, std::back_inserter(names), &Layer::name);
        if (!scene.faults.empty()) {
            names.emplace_back(not_feasible);
        }
        names = arrange::layer_names(names);
        write_tables(names, scene.bounds());
        section("BLOCKS");
        for (const auto& [name, record] : {std::pair("*Model_Space", model_), {"*Paper_Space", paper_}}) {
            entity("BLOCK", record, "0", "AcDbBlockBegin");
            tags(2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, "");
            entity("ENDBLK", record, "0", "AcDbBlockEnd");
        }
        next_section("ENTITIES");
        for (std::size_t k = 0; k < scene.layers.size(); ++k) {
            for (const Figure& figure : scene.layers[k].figures) {
                draw(figure, names[k]);
            }
        }
        if (!scene.faults.empty()) {
            list_faults(scene, names.back());
        }
        next_section("OBJECTS");
        const std::string root = object("DICTIONARY", "0");
        const std::string groups = new_handle();
        tags(100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, groups);
        object("DICTIONARY", root, groups);
        tags(100, "AcDbDictionary", 281, 1);
        return finish();
    }

  private:
    void entity(const char* type, const std::string& owner, const std::string& layer, const char* subclass,
                int colour = 256) {
        object(type, owner);
        tags(100, "AcDbEntity", 8, layer, 62, colour, 100, subclass);
    }

    void write_tables(const std::vector<std::string>& layers, const geometry::Box& view) {
        section("CLASSES");
        next_section("TABLES");
        view_table(view);
        line_type_table(0);
        table("LAYER", layers.size() + 1);
        for (std::size_t k = 0; k <= layers.size(); ++k) {
            record("LAYER", "AcDbLayerTableRecord", k == 0 ? "0" : layers[k - 1]);
            tags(62, 7, 6, "Continuous", 390, 0);
        }
        standard_tables();
        table("DIMSTYLE", 0);
        tags(100, "AcDbDimStyleTable");
        table("BLOCK_RECORD", 2);
        model_ = record("BLOCK_RECORD", "AcDbBlockTableRecord", "*Model_Space");
        paper_ = record("BLOCK_RECORD", "AcDbBlockTableRecord", "*Paper_Space");
        tags(0, "ENDTAB", 0, "ENDSEC");
    }

    /// The verdict goes above the plan, and the faults below it.
    void list_faults(const Scene& scene, const std::string& layer) {
        const geometry::Box box = scene.bounds();
        const double size = box.length() / 120;
        const auto write_line = [&](const std::string& text, double y, double height) {
            entity("TEXT", model_, layer, "AcDbText", info(Role::fault).dxf_colour);
            tags(10, box.x0, 20, y, 30, 0, 40, height, 1, plain_text(text), 100, "AcDbText");
        };
        write_line(not_feasible, box.y1 + size, 3 * size);
        for (std::size_t k = 0; k < scene.faults.size(); ++k) {
            write_line(scene.faults[k], box.y0 - 2 * size * static_cast<double>(k + 1), size);
        }
    }

    void draw(const Figure& figure, const std::string& layer) {
        const int colour = figure.paint().dxf;
        if (figure.rings.empty()) {
            entity("CIRCLE", model_, layer, "AcDbCircle", colour);
            tags(39, figure.height, 10, figure.centre.x, 20, figure.centre.y, 30, figure.bottom, 40,
                 figure.radius);
        }
        for (const geometry::Ring& ring : figure.rings) {
            entity("LWPOLYLINE", model_, layer, "AcDbPolyline", colour);
            tags(90, ring.size(), 70, figure.role == Role::connection ? 0 : 1, 38, figure.bottom, 39,
                 figure.height);
            for (const geometry::Point& point : ring) {
                tags(10, point.x, 20, point.y);
            }
        }
        if (figure.role == Role::thing || figure.role == Role::keep_out || figure.role == Role::tank ||
            figure.role == Role::fault) {
            const auto [size, upright, centre] = lettering(figure);
            // A fault's numbers go beside the name of its thing.
            const auto [x, y] = figure.role == Role::fault
                                    ? geometry::Point{centre.x, figure.bounds().y1 + size / 2}
                                    : centre;
            entity("TEXT", model_, layer, "AcDbText");
            tags(10, x, 20, y, 30, figure.bottom, 40, std::max(0.7 * size, 1e-6), 1, plain_text(figure.name),
                 50, upright && figure.role != Role::fault ? 90 : 0, 72, 1);
            tags(11, x, 21, y, 31, figure.bottom, 100, "AcDbText", 73, 2);
        }
    }

    std::string model_;
    std::string paper_;
};

}  // namespace

std::string write_dxf(const Scene& scene) {
    return PlainDxf().write(scene);
}

}  // namespace deckplan::present
