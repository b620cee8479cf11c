#include <fmt/core.h>

#include "deckplan/text.hpp"
#include "present/export/writers.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"
#include "schema/fields.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/presenting.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace present;

class Export final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        return presenting(
            "Writes one design as a table, a drawing or a 3-D model.",
            {schema::required(file_field("Its name, which ends in .csv, .dxf, .svg or .glb.")),
             schema::whole_field("design",
                                 "Its row in the front, or a ferry's scenario. By default, the "
                                 "one that `select` would choose.",
                                 0, 1e9),
             schema::whole_field(
                 "leg", "Of a ferry's voyage, from 1. By default all of them, or in a 3-D model the first.",
                 1, 1e9)},
            "Whose design to write. By default, the last that has any.");
    }

  private:
    static std::string format_of(const Call& call) {
        const std::string name = lower_case(file_name(call));
        for (const char* ending : {".csv", ".dxf", ".svg", ".glb"}) {
            if (name.ends_with(ending)) {
                return ending;
            }
        }
        throw BadInput(call.parameters["file"].location(),
                       in_quotes(file_name(call)) + " must end in .csv, .dxf, .svg or .glb");
    }

    static std::size_t design_of(const Call& call, const std::string& id) {
        const Tree& stage = stages_of(call)[id];
        const Tree* design = call.parameters.find("design");
        if (design_count(stage) == 0) {
            throw BadInput(call.parameters.location(),
                           fmt::format("stage {} has no feasible design to export", in_quotes(id)));
        }
        if (design != nullptr && static_cast<std::size_t>(design->integer()) >= design_count(stage)) {
            throw BadInput(design->location(),
                           fmt::format("there is no design {}; stage {} has designs 0 to {}",
                                       design->integer(), in_quotes(id), design_count(stage) - 1));
        }
        return design != nullptr ? static_cast<std::size_t>(design->integer()) : default_design(stage);
    }

    static std::vector<Leg> legs_to_write(const Call& call, const Tree& stage) {
        const Tree* number = call.parameters.find("leg");
        if (kind_of(stage) != Kind::ferry) {
            return number == nullptr ? std::vector<Leg>()
                                     : throw BadInput(number->location(), R"("leg" is only for a ferry)");
        }
        auto legs = legs_of(stage, number);
        legs.resize(format_of(call) == ".glb" ? 1 : legs.size());
        return legs;
    }

    Validation check(const Call& call) override {
        format_of(call);
        if (has_results(call)) {
            const std::string id = subjects_of(call).back();
            design_of(call, id);
            legs_to_write(call, stages_of(call)[id]);
        }
        return {};
    }

    Tree work(const Call& call) override {
        const std::string id = subjects_of(call).back();
        const Tree& stage = stages_of(call)[id];
        if (design_count(stage) == 0) {
            const auto line =
                fmt::format("{} is not written, as {} has no feasible design", file_name(call), id);
            call.host.log("warning", line + "; any file of its name is from an earlier run");
            return Tree::map({{"summary", Tree::list({line})}});
        }
        const std::size_t design = design_of(call, id);
        const std::string format = format_of(call);
        const auto draw = format == ".dxf" ? write_dxf : format == ".svg" ? write_svg : write_glb;
        const auto poll = stop_if_cancelled(call);
        const auto legs = legs_to_write(call, stage);
        Tree result = hand_over(call, format == ".csv" ? write_csv(stage, design, legs, poll)
                                                       : draw(scene_of(stage, design, legs, poll)));
        result.set("stage", id);
        result.set("design", design);
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_export() {
    return std::make_unique<Export>();
}

}  // namespace deckplan::stages
