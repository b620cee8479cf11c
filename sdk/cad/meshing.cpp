#include "meshing.hpp"

#include <fmt/format.h>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_ShapeTolerance.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <array>
#include <stdexcept>

namespace deckplan::cad {
namespace {

// Each of these is a share of the longest side of the box around the surfaces.
constexpr double usual_tolerance = 2e-5;
constexpr double least_tolerance = 1e-6;
constexpr double largest_sliver = 1e-4;     // the side of a square of its area
constexpr double largest_lost_face = 0.02;  // likewise
// The narrow seams come first, so that an edge is joined to its true neighbour.
constexpr std::array seam_widths{1e-5, 1e-4, 5e-4};

constexpr double largest_turn = 0.5;  // radians, from one triangle to the next

double size_of(const TopoDS_Shape& shape) {
    Bnd_Box box;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        BRepBndLib::AddOptimal(face.Current(), box, false);
    }
    if (box.IsVoid() || box.IsOpen() || !(box.SquareExtent() < 1e20)) {
        throw std::runtime_error("one of its surfaces has no bounds");
    }
    const gp_XYZ sides = box.CornerMax().XYZ() - box.CornerMin().XYZ();
    return std::max({sides.X(), sides.Y(), sides.Z()});
}

/// Solids that touch have corners in common, which would later be welded into one tangled surface. So each
/// moves off the others by far less than the tolerance.
TopLoc_Location nudge(int solid, double size) {
    const int row = solid / 5 % 5;
    gp_Trsf shift;
    shift.SetTranslation(gp_Vec(solid % 5, 0, row) * (2e-7 * size));
    return shift;
}

/// Solids are whole already.
TopoDS_Shape sewn(const TopoDS_Shape& shape, double size) {
    const BRep_Builder builder;
    TopoDS_Compound loose;
    builder.MakeCompound(loose);
    for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next()) {
        builder.Add(loose, face.Current());
    }
    TopoDS_Shape joined = loose;
    for (const double width : seam_widths) {
        BRepBuilderAPI_Sewing sewing(width * size);
        sewing.Add(joined);
        sewing.Perform();
        if (!sewing.SewedShape().IsNull()) {
            joined = sewing.SewedShape();
        }
    }
    TopoDS_Compound all;
    builder.MakeCompound(all);
    builder.Add(all, joined);
    int count = 0;
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
        builder.Add(all, solid.Current().Moved(nudge(count++, size)));
    }
    return all;
}

bool is_meshed(const TopoDS_Face& face) {
    TopLoc_Location place;
    const auto mesh = BRep_Tool::Triangulation(face, place);
    return !mesh.IsNull() && mesh->NbTriangles() > 0;
}

/// The chords of two edges that lie close together may cross, and then a face gets no mesh. Other chords
/// may not.
TopoDS_Face meshed_alone(const TopoDS_Face& face, double deflection) {
    for (const double factor : {1.0 / 4, 1.0 / 16, 2.0, 4.0}) {
        for (const bool mends : {false, true}) {
            const TopoDS_Face copy = TopoDS::Face(BRepBuilderAPI_Copy(face).Shape());
            ShapeFix_Face mender(copy);
            mender.SetPrecision(deflection);
            mender.SetMaxTolerance(10 * deflection);
            TopoDS_Face tried = mends && mender.Perform() ? mender.Face() : copy;
            const BRepMesh_IncrementalMesh mesher(tried, factor * deflection, false, largest_turn);
            if (is_meshed(tried)) {
                return tried;
            }
        }
    }
    return face;
}

/// What to say of a face that has no mesh; nothing if it is a sliver. A large one is refused.
std::string note_on_lost(const TopoDS_Face& face, double size) {
    GProp_GProps measures;
    BRepGProp::SurfaceProperties(face, measures);
    const double side = std::sqrt(std::abs(measures.Mass()));
    const gp_XYZ at = measures.CentreOfMass().XYZ() / units_per_metre;
    const std::string fact =
        fmt::format("the surface of {:.3g} m² around x = {:.4g}, y = {:.4g}, z = {:.4g} m cannot be meshed",
                    std::pow(side / units_per_metre, 2), at.X(), at.Y(), at.Z());
    if (side > largest_lost_face * size) {
        throw std::runtime_error(fact + "; its trimming curves may cross each other");
    }
    return side > largest_sliver * size ? fmt::format("# note: {}, and is left as a hole\n", fact) : "";
}

}  // namespace

std::string mesh_as_obj(const Surfaces& surfaces, double tolerance) {
    const double size = size_of(surfaces.shape);
    const double deflection = tolerance > 0 ? tolerance * units_per_metre : usual_tolerance * size;
    if (deflection < least_tolerance * size) {
        throw std::runtime_error(fmt::format(
            R"("tolerance" is {:g} m; for surfaces that are {:.4g} m long it must be {:.2g} m or more)",
            tolerance, size / units_per_metre, 1.05 * least_tolerance * size / units_per_metre));
    }
    const TopoDS_Shape shape = sewn(surfaces.shape, size);
    // The mesher would let a face be as coarse as its widest seam.
    ShapeFix_ShapeTolerance().LimitTolerance(shape, 0, deflection / 4);
    const BRepMesh_IncrementalMesh mesher(shape, deflection, false, largest_turn, true);

    std::string obj = fmt::format("\n# tolerance: {:.3g}\n", deflection / units_per_metre);
    const auto out = std::back_inserter(obj);
    for (const std::string& note : surfaces.notes) {
        fmt::format_to(out, "# note: {}\n", note);
    }
    int written = 0;
    for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next()) {
        const TopoDS_Face& given = TopoDS::Face(each.Current());
        const TopoDS_Face face = is_meshed(given) ? given : meshed_alone(given, deflection);
        if (!is_meshed(face)) {
            obj += note_on_lost(face, size);
            continue;
        }
        TopLoc_Location place;
        const auto mesh = BRep_Tool::Triangulation(face, place);
        for (int node = 1; node <= mesh->NbNodes(); ++node) {
            const gp_XYZ at = mesh->Node(node).Transformed(place).XYZ() / units_per_metre;
            fmt::format_to(out, "v {} {} {}\n", at.X(), at.Y(), at.Z());
        }
        const bool is_flipped =
            (face.Orientation() == TopAbs_REVERSED) != place.Transformation().IsNegative();
        for (int index = 1; index <= mesh->NbTriangles(); ++index) {
            const Poly_Triangle& corners = mesh->Triangle(index);
            fmt::format_to(out, "f {} {} {}\n", written + corners(1), written + corners(is_flipped ? 3 : 2),
                           written + corners(is_flipped ? 2 : 3));
        }
        written += mesh->NbNodes();
    }
    return obj;
}

}  // namespace deckplan::cad
