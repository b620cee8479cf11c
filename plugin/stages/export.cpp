#include <fmt/core.h>

#include "deckplan/text.hpp"
#include "present/export/writers.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"
#include "present/scene/shown_columns.hpp"
#include "schema/fields.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/presenting.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace present;

Field title_block_field() {
    Field field{
        .name = "title_block", .type = Field::Type::map, .doc = "What to write in a drawing's title block."};
    for (const auto& [key, caption] : title_fields) {
        field.fields.push_back(schema::text_field(key, fmt::format(R"(For the box "{}".)", caption)));
    }
    return field;
}

class Export final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        const auto undecided = [](Field field) { return schema::with_default(std::move(field), Tree()); };
        return presenting(
            "Writes one design as a table, a workbook, a drawing or a 3-D model.",
            {schema::required(
                 file_field("Its name, which ends in .csv, .xlsx, .dxf, .svg, .pdf, .glb, .step or .stp.")),
             schema::whole_field(
                 "design",
                 "Its row in the front, or a ferry's scenario. By default, the "
                 "one that `select` would choose. If none is feasible, its row in the population.",
                 0, 1e9),
             schema::whole_field(
                 "leg", "Of a ferry's voyage, from 1. By default all of them, or in a 3-D model the first.",
                 1, 1e9),
             undecided(
                 schema::choice_field("style",
                                      "`drawing` is a sheet to hand to a client, which a PDF always is. By "
                                      "default, DXF and SVG are `plain`.",
                                      std::array{"plain", "drawing"})),
             undecided(schema::choice_field(
                 "paper", "Of a drawing. By default, the smallest that has room for its labels.",
                 paper_names)),
             schema::whole_field(
                 "scale", "Of a drawing: 100 is 1:100. By default, the largest standard scale that fits.", 1,
                 1e7),
             schema::text_field("deck",
                                "Of a drawing: the only deck to show. By default all, with the profile."),
             schema::at_most(6,
                             {.name = "list_columns",
                              .type = Field::Type::list,
                              .doc = "Of a drawing: further columns of `items` or `vehicles` to show in its "
                                     "list, such as one of your own.",
                              .fields = {schema::text_field("", "")}}),
             schema::text_field("mark_by",
                                "Of a drawing: a column of `items`, such as the class of dangerous goods. "
                                "Items with a value there show it, in a colour of its own."),
             title_block_field()},
            "Whose design to write. By default, the last that has any.");
    }

  private:
    static std::string format_of(const Call& call) {
        const std::string name = lower_case(file_name(call));
        for (const char* ending : {".csv", ".xlsx", ".dxf", ".svg", ".pdf", ".glb", ".step", ".stp"}) {
            if (name.ends_with(ending)) {
                return ending == std::string_view(".stp") ? ".step" : ending;
            }
        }
        throw BadInput(
            call.parameters["file"].location(),
            in_quotes(file_name(call)) + " must end in .csv, .xlsx, .dxf, .svg, .pdf, .glb, .step or .stp");
    }

    static bool wants_sheet(const Call& call) {
        const std::string format = format_of(call);
        const Tree* style = call.parameters.find("style");
        const bool is_sheet = style != nullptr ? style->text() == "drawing" : format == ".pdf";
        if (style != nullptr && is_sheet != (format == ".pdf") && format != ".dxf" && format != ".svg") {
            throw BadInput(style->location(),
                           fmt::format(R"(a {} file has no "style" {})", format, in_words(*style)));
        }
        for (const char* key : {"paper", "scale", "deck", "list_columns", "mark_by", "title_block"}) {
            if (const Tree* given = call.parameters.find(key); given != nullptr && !is_sheet) {
                throw BadInput(given->location(),
                               fmt::format(R"("{}" is only for the "style" "drawing")", key));
            }
        }
        return is_sheet;
    }

    static std::size_t design_of(const Call& call, const std::string& id) {
        const Tree& stage = stages_of(call)[id];
        const Tree* design = call.parameters.find("design");
        const std::size_t count = std::max(design_count(stage), failing_count(stage));
        if (count == 0) {
            throw BadInput(call.parameters.location(),
                           fmt::format("stage {} has no feasible design to export", in_quotes(id)));
        }
        if (design != nullptr && static_cast<std::size_t>(design->integer()) >= count) {
            throw BadInput(design->location(),
                           fmt::format("there is no design {}; stage {} has designs 0 to {}",
                                       design->integer(), in_quotes(id), count - 1));
        }
        return design != nullptr         ? static_cast<std::size_t>(design->integer())
               : design_count(stage) > 0 ? default_design(stage)
                                         : least_failing(stage);
    }

    static std::vector<Leg> legs_to_write(const Call& call, const Tree& stage) {
        const Tree* number = call.parameters.find("leg");
        if (kind_of(stage) != Kind::ferry) {
            return number == nullptr ? std::vector<Leg>()
                                     : throw BadInput(number->location(), R"("leg" is only for a ferry)");
        }
        auto legs = legs_of(stage, number);
        legs.resize(format_of(call) == ".glb" || format_of(call) == ".step" ? 1 : legs.size());
        return legs;
    }

    static std::string step_file(const Call& call, const Scene& scene) {
        const Tree reply = call.host.ask(DECKPLAN_SERVICE_STEP_FILE, step_solids(scene));
        if (reply.find("content") == nullptr) {
            throw BadInput(call.parameters["file"].location(),
                           reply.is_null() ? "this host cannot write STEP" : reply["refusal"].text());
        }
        return reply["content"].text();
    }

    static std::string content_of(const Call& call, const Tree& stage, std::size_t design) {
        const std::string format = format_of(call);
        const auto poll = stop_if_cancelled(call);
        const auto legs = legs_to_write(call, stage);
        if (format == ".csv" || format == ".xlsx") {
            return format == ".csv" ? write_csv(things_table(stage, design, legs, poll))
                                    : write_xlsx(schedules(stage, design, legs, poll));
        }
        const bool is_sheet = wants_sheet(call);
        Scene scene = scene_of(stage, design, legs, is_sheet ? Detail::sheet : Detail::shapes, poll);
        if (!is_sheet) {
            return format == ".dxf"    ? write_dxf(scene)
                   : format == ".svg"  ? write_svg(scene)
                   : format == ".step" ? step_file(call, scene)
                                       : write_glb(scene);
        }
        if (!call.parameters.children_of("list_columns").empty()) {
            add_list_columns(stage, call.parameters["list_columns"], scene);
        }
        if (const Tree* heading = call.parameters.find("mark_by")) {
            mark_items(stage, *heading, scene);
        }
        const Sheet sheet = sheet_of(std::move(scene), call.parameters,
                                     format == ".pdf" ? Pages::as_needed : Pages::one, poll);
        for (const std::string& warning : sheet.warnings) {
            call.host.log("warning", warning);
        }
        if (const std::string text = format == ".pdf" ? letters_missing_in_pdf(sheet) : ""; !text.empty()) {
            call.host.log("warning",
                          fmt::format("the PDF's font lacks letters, first in {}; it shows them as boxes, "
                                      "but an SVG or a DXF has them",
                                      in_quotes(text)));
        }
        return format == ".dxf" ? write_dxf(sheet) : format == ".svg" ? write_svg(sheet) : write_pdf(sheet);
    }

    Validation check(const Call& call) override {
        wants_sheet(call);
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
        const bool fails = failing_count(stage) > 0;
        if (design_count(stage) == 0 && !fails) {
            const auto line =
                fmt::format("{} is not written, as {} has no feasible design", file_name(call), id);
            call.host.log("warning", line + "; any file of its name is from an earlier run");
            return Tree::map({{"summary", Tree::list({line})}});
        }
        const std::size_t design = design_of(call, id);
        Tree result = hand_over(call, fails ? content_of(call, with_failing_design(stage, design), 0)
                                            : content_of(call, stage, design));
        if (fails) {
            call.host.log("warning", fmt::format("{} shows a layout that is not feasible", file_name(call)));
            result.set("feasible", false);
        }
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
