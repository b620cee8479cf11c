// The stages select, report and export.
#include <fmt/format.h>

#include <algorithm>

#include "deckplan/text.hpp"
#include "present/report.hpp"
#include "present/select.hpp"
#include "present/subject.hpp"
#include "present/writers.hpp"
#include "ship/fields.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace present;

Description presenting(std::string summary, std::vector<Field> fields, const char* stage_doc) {
    fields.push_back(
        {.name = "results", .doc = "A results file, in place of the earlier stages.", .file = true});
    fields.push_back(ship::text_field("stage", stage_doc));
    return {.summary = std::move(summary),
            .takes = "any",
            .input_optional = true,
            .default_from = "above",
            .parameters = std::move(fields)};
}

/// A map of ids to results.
const Tree& stages_of(const Call& call) {
    const Tree* results = call.parameters.find("results");
    if (results == nullptr ? call.inputs.keys().empty() : results->find("stages") == nullptr) {
        throw BadInput(call.parameters.location(),
                       R"(this needs an earlier stage, or "results": a results file of deckplan)");
    }
    return results != nullptr ? (*results)["stages"] : call.inputs;
}

/// What compares the cases, if the results are those of a sweep.
const Tree* sweep_of(const Call& call) {
    const Tree* results = call.parameters.find("results");
    return results != nullptr ? results->find("sweep") : nullptr;
}

std::string why_no_designs(const Call& call) {
    if (sweep_of(call) != nullptr) {
        return "this sweep has no one front for all its cases; name a case";
    }
    const Tree* results = call.parameters.find("results");
    const Tree* message = results != nullptr ? results->find("message") : nullptr;
    const bool told = message != nullptr && message->kind() == Tree::Kind::text && !message->text().empty();
    return "no stage here has designs" + (told ? "; the run ended with: " + message->text() : "");
}

/// The one that is named, or else all that have designs to show.
std::vector<std::string> subjects_of(const Call& call, bool may_be_none = false) {
    const Tree& stages = stages_of(call);
    std::vector<std::string> ids;
    std::ranges::copy_if(stages.keys(), std::back_inserter(ids),
                         [&](const std::string& id) { return kind_of(stages[id]).has_value(); });
    if (const Tree* id = call.parameters.find("stage")) {
        if (std::ranges::count(ids, id->text()) == 0) {
            ship::refuse_name(id->text(), "stage with designs named", ids, id->location());
        }
        return {id->text()};
    }
    if (ids.empty() && !may_be_none) {
        throw BadInput(call.parameters.location(), why_no_designs(call));
    }
    return ids;
}

/// A preview has no designs yet, but a results file has.
bool has_results(const Call& call) {
    stages_of(call);
    return call.parameters.find("results") != nullptr;
}

class Select final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        Description description =
            presenting("Chooses designs from a front, and hands them on.", selection_fields(),
                       "Whose front to choose from. By default, the last that has one.");
        description.gives = "any";
        return description;
    }

  private:
    Validation check(const Call& call) override {
        return {.preview = has_results(call) ? work(call) : call.input()};
    }

    Tree work(const Call& call) override {
        const std::string id = subjects_of(call).back();
        const Tree& stage = stages_of(call)[id];
        const auto rows = select(stage, call.parameters);
        if (kind_of(stage) == Kind::arrangement && !rows.empty()) {
            arrangements_of(stage, rows, stop_if_cancelled(call));
        }
        Tree result = with_designs(stage, rows);
        result.set("status", rows.empty() ? "infeasible" : "done");
        if (!rows.empty()) {
            result.set("summary",
                       Tree::list({fmt::format("Chosen from {}: {} {}", id,
                                               kind_of(stage) == Kind::ferry ? "scenario" : "design",
                                               fmt::join(rows, ", "))}));
        } else if (design_count(stage) > 0) {
            result.set("message", fmt::format(R"(none of the {} designs of {} keeps the "limits")",
                                              design_count(stage), in_quotes(id)));
        }
        return result;
    }
};

Field file_field(std::string doc) {
    return ship::text_field("file", std::move(doc) + " It is written beside the results.");
}

const std::string& file_name(const Call& call) {
    const Tree& file = call.parameters["file"];
    if (file.text().find_first_of("/\\") != std::string::npos || file.text().empty()) {
        throw BadInput(file.location(),
                       R"("file" must be a name without a folder; it is written beside the results)");
    }
    return file.text();
}

Tree hand_over(const Call& call, std::string content) {
    call.host.output_file(file_name(call), Tree::bytes(std::move(content)));
    return Tree::map({{"file", file_name(call)}, {"summary", Tree::list({"Wrote " + file_name(call)})}});
}

class Report final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        Description description =
            presenting("Writes one HTML file in which to explore the results.",
                       {ship::with_default(file_field("Its name."), "report.html"),
                        ship::text_field("title", "By default, the ship's name.")},
                       "The one to show. By default, the last arrangement and all other problems.");
        description.several_inputs = true;
        description.default_from = "all";
        return description;
    }

  private:
    Validation check(const Call& call) override {
        file_name(call);
        if (has_results(call)) {
            subjects_of(call, sweep_of(call) != nullptr);
        }
        return {};
    }

    Tree work(const Call& call) override {
        const Tree& stages = stages_of(call);
        auto ids = subjects_of(call, sweep_of(call) != nullptr);
        const auto is_selection = [&](const std::string& id) {
            return stages[id].find("selected") != nullptr;
        };
        if (!std::ranges::all_of(ids, is_selection)) {
            std::erase_if(ids, is_selection);
        }
        const auto is_arrangement = [&](const std::string& id) {
            return kind_of(stages[id]) == Kind::arrangement;
        };
        if (const auto last = std::ranges::find_if(ids.rbegin(), ids.rend(), is_arrangement);
            last != ids.rend()) {
            std::erase_if(
                ids, [&, kept = *last](const std::string& id) { return is_arrangement(id) && id != kept; });
        }
        const Tree* title = call.parameters.find("title");
        return hand_over(call, write_report(title != nullptr ? title->text() : "", stages, ids,
                                            sweep_of(call), stop_if_cancelled(call)));
    }
};

class Export final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        return presenting("Writes one design as a table, a drawing or a 3-D model.",
                          {ship::required(file_field("Its name, which ends in .csv, .dxf, .svg or .glb.")),
                           ship::whole_field("design",
                                             "Its row in the front, or a ferry's scenario. By default, the "
                                             "one that `select` would choose.",
                                             0, 1e9)},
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

    Validation check(const Call& call) override {
        format_of(call);
        if (has_results(call)) {
            design_of(call, subjects_of(call).back());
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
        Tree result = hand_over(
            call, format == ".csv" ? write_csv(stage, design, poll) : draw(scene_of(stage, design, poll)));
        result.set("stage", id);
        result.set("design", design);
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_select() {
    return std::make_unique<Select>();
}

std::unique_ptr<Stage> make_report() {
    return std::make_unique<Report>();
}

std::unique_ptr<Stage> make_export() {
    return std::make_unique<Export>();
}

}  // namespace deckplan::stages
