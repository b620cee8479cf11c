#include "reading.hpp"

#include <fmt/core.h>

#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_InterfaceModel.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <array>
#include <stdexcept>
#include <string_view>

namespace deckplan::cad {
namespace {

/// IGES types of surfaces, trimmed surfaces, faces, shells and solids.
constexpr std::array iges_surface_types{114, 118, 120, 122, 128, 140, 143, 144, 186, 510, 514};

bool is_surface(const Handle(Standard_Transient) & entity) {
    if (const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity)) {
        return std::ranges::count(iges_surface_types, iges->TypeNumber()) > 0;
    }
    const std::string_view type = entity->DynamicType()->Name();
    return type.ends_with("Face") || type.ends_with("Shell") || type.ends_with("Brep");
}

std::string entity_name(const Interface_InterfaceModel& model, const Handle(Standard_Transient) & entity) {
    return model.Contains(entity) ? fmt::format("entity {}", model.StringLabel(entity)->ToCString())
                                  : "an entity";
}

/// An entity that was read in part would give a hull of another shape, with no sign of it.
void refuse_damage(XSControl_Reader& reader) {
    const Interface_InterfaceModel& model = *reader.Model();
    for (int number = 1; number <= model.NbEntities(); ++number) {
        const auto& entity = model.Value(number);
        const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity);
        // Types from 200 to 499 are annotations and properties, which many programs write loosely.
        const bool matters = !iges || iges->TypeNumber() < 200 || iges->TypeNumber() >= 500;
        const auto& check = model.Check(number, true);
        if (check->HasFailed() && matters &&
            (iges || std::string_view(entity->DynamicType()->Name()).starts_with("StepGeom") ||
             std::string_view(entity->DynamicType()->Name()).starts_with("StepShape"))) {
            throw std::runtime_error(
                fmt::format("{} is damaged: {}", entity_name(model, entity), check->CFail(1)));
        }
    }
}

void refuse_lost_surfaces(XSControl_Reader& reader) {
    const auto process = reader.WS()->TransferReader()->TransientProcess();
    const Interface_CheckIterator checks = process->CheckList(true);
    for (checks.Start(); checks.More(); checks.Next()) {
        const auto& check = checks.Value();
        if (check->HasFailed() && check->HasEntity() && is_surface(check->Entity()) &&
            TransferBRep::ShapeResult(process, check->Entity()).IsNull()) {
            throw std::runtime_error(fmt::format("the surface of {} cannot be built: {}",
                                                 entity_name(*reader.Model(), check->Entity()),
                                                 check->CFail(1)));
        }
    }
}

Surfaces transferred(XSControl_Reader& reader) {
    refuse_damage(reader);
    reader.TransferRoots();
    refuse_lost_surfaces(reader);
    Surfaces surfaces{reader.OneShape()};
    if (surfaces.shape.IsNull() || !TopExp_Explorer(surfaces.shape, TopAbs_FACE).More()) {
        throw std::runtime_error("it has no surfaces; export the hull's surfaces, and not only its lines");
    }
    int curves = 0;
    for (TopExp_Explorer edge(surfaces.shape, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) {
        ++curves;
    }
    if (curves > 0) {
        surfaces.notes.push_back(fmt::format("{} curves bound no surface, and are left out", curves));
    }
    return surfaces;
}

}  // namespace

Surfaces read_iges(const std::string& file) {
    IGESControl_Reader reader;
    if (reader.ReadFile(file.c_str()) != IFSelect_RetDone) {
        throw std::runtime_error("its records are not those of an IGES file");
    }
    const IGESData_IGESModel& model = *reader.IGESModel();
    if (const int unit = model.GlobalSection().UnitFlag(); unit < 1 || unit > 11) {
        throw std::runtime_error(fmt::format("its unit has the flag {}, which IGES does not know", unit));
    }
    int hidden = 0;
    for (int number = 1; number <= model.NbEntities(); ++number) {
        const auto entity = model.Entity(number);
        hidden +=
            entity->BlankStatus() == 1 && entity->SubordinateStatus() == 0 && is_surface(entity) ? 1 : 0;
    }
    reader.SetReadVisible(true);
    Surfaces surfaces = transferred(reader);
    if (hidden > 0) {
        surfaces.notes.push_back(fmt::format("{} surfaces are hidden, and are left out", hidden));
    }
    return surfaces;
}

Surfaces read_step(const std::string& file) {
    STEPControl_Reader reader;
    if (reader.ReadFile(file.c_str()) != IFSelect_RetDone) {
        throw std::runtime_error("its records are not those of a STEP file");
    }
    if (const auto& check = reader.Model()->GlobalCheck(); check->HasFailed()) {
        throw std::runtime_error(fmt::format("it is damaged: {}", check->CFail(1)));
    }
    TColStd_SequenceOfAsciiString lengths;
    TColStd_SequenceOfAsciiString angles;
    TColStd_SequenceOfAsciiString solid_angles;
    reader.FileUnits(lengths, angles, solid_angles);
    Surfaces surfaces = transferred(reader);
    if (lengths.IsEmpty()) {
        surfaces.notes.emplace_back("it names no unit of length, so it is taken to be in millimetres");
    }
    return surfaces;
}

}  // namespace deckplan::cad
