#include "step_export.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <Interface_Static.hxx>
#include <NCollection_UtfIterator.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Compound.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_Pln.hxx>
#include <sstream>
#include <stdexcept>

#include "reading.hpp"

namespace deckplan::cad {
namespace {

double length_of(const YAML::Node& metres) {
    return metres.as<double>() * units_per_metre;
}

TopoDS_Wire wire_of(const YAML::Node& ring, double z) {
    BRepBuilderAPI_MakePolygon polygon;
    for (const YAML::Node& corner : ring) {
        polygon.Add(gp_Pnt(length_of(corner[0]), length_of(corner[1]), z));
    }
    polygon.Close();
    return polygon.Wire();
}

/// `rings` are an outline and then its holes. With no height it is a face.
TopoDS_Shape prism_of(const YAML::Node& rings, double bottom, double height) {
    BRepBuilderAPI_MakeFace face(gp_Pln(gp_Pnt(0, 0, bottom), gp::DZ()), wire_of(rings[0], bottom), false);
    for (std::size_t hole = 1; hole < rings.size(); ++hole) {
        face.Add(wire_of(rings[hole], bottom));
    }
    return height > 0 ? BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, height)).Shape() : face.Shape();
}

TopoDS_Shape shape_of(const YAML::Node& solid) {
    const double bottom = length_of(solid["bottom"]);
    const double height = length_of(solid["height"]);
    if (const YAML::Node pieces = solid["pieces"]) {
        if (pieces.size() == 1) {
            return prism_of(pieces[0], bottom, height);
        }
        const BRep_Builder builder;
        TopoDS_Compound all;
        builder.MakeCompound(all);
        for (const YAML::Node& rings : pieces) {
            builder.Add(all, prism_of(rings, bottom, height));
        }
        return all;
    }
    const double radius = length_of(solid["radius"]);
    const gp_Pnt foot(length_of(solid["centre"][0]), length_of(solid["centre"][1]), bottom);
    if (solid["ball"].as<bool>()) {
        return BRepPrimAPI_MakeSphere(foot.Translated({0, 0, radius}), radius).Shape();
    }
    return BRepPrimAPI_MakeCylinder(gp_Ax2(foot, gp::DZ()), radius, height).Shape();
}

/// ISO 10303-21 has only printable ASCII in its texts. Open CASCADE would write UTF-8, or turn a space into
/// an underscore, so names pass through it as placeholders.
class Names {
  public:
    void give(const TDF_Label& label, const YAML::Node& name) {
        TDataStd_Name::Set(label, fmt::format("@{}@", names_.size()).c_str());
        names_.push_back(encoded(name.as<std::string>()));
    }

    [[nodiscard]] std::string put_into(std::string_view text) const {
        std::string whole;
        for (std::size_t start = 0; (start = text.find("'@")) != std::string_view::npos;) {
            const std::size_t end = text.find('@', start + 2);
            whole.append(text.substr(0, start + 1));
            whole.append(names_.at(std::stoul(std::string(text.substr(start + 2, end - start - 2)))));
            text.remove_prefix(end + 1);
        }
        return whole.append(text);
    }

  private:
    static std::string encoded(const std::string& name) {
        std::string text;
        for (NCollection_Utf8Iter letter(name.c_str()); *letter != 0; ++letter) {
            const auto code = static_cast<std::uint32_t>(*letter);
            if (code >= ' ' && code <= '~') {
                text.append(code == '\'' || code == '\\' ? 2 : 1, static_cast<char>(code));
            } else {
                text += code > 0xFFFF ? fmt::format(R"(\X4\{:08X}\X0\)", code)
                                      : fmt::format(R"(\X2\{:04X}\X0\)", code);
            }
        }
        return text;
    }

    std::vector<std::string> names_;
};

std::string text_of(const Handle(TDocStd_Document) & document) {
    STEPCAFControl_Writer writer;
    Interface_Static::SetIVal("write.surfacecurve.mode", 0);
    if (!writer.Transfer(document)) {
        throw std::runtime_error("Open CASCADE cannot turn the solids into STEP");
    }
    StepData_StepWriter records(writer.ChangeWriter().Model());
    records.SendModel(Handle(StepData_Protocol)::DownCast(writer.Writer().WS()->Protocol()));
    std::ostringstream text;
    records.Print(text);
    return text.str();
}

}  // namespace

std::string write_step(std::istream& request) {
    const YAML::Node model = YAML::Load(request);
    const Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    const auto shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
    Names names;
    const TDF_Label whole = shapes->NewShape();
    names.give(whole, model["name"]);
    for (const YAML::Node& group : model["groups"]) {
        const TDF_Label assembly = shapes->NewShape();
        names.give(assembly, group["name"]);
        for (const YAML::Node& solid : group["solids"]) {
            const TDF_Label part = shapes->AddShape(shape_of(solid), false);
            names.give(part, solid["name"]);
            names.give(shapes->AddComponent(assembly, part, TopLoc_Location()), solid["name"]);
        }
        names.give(shapes->AddComponent(whole, assembly, TopLoc_Location()), group["name"]);
    }
    shapes->UpdateAssemblies();
    return "\n" + names.put_into(text_of(document));
}

}  // namespace deckplan::cad
