#include "stages/support/presenting.hpp"

#include <algorithm>

#include "present/results/subject.hpp"
#include "schema/fields.hpp"

namespace deckplan::stages {
namespace {

std::string why_no_designs(const Call& call) {
    if (sweep_of(call) != nullptr) {
        return "this sweep has no one front for all its cases; name a case";
    }
    const Tree* results = call.parameters.find("results");
    const Tree* message = results != nullptr ? results->find("message") : nullptr;
    const bool told = message != nullptr && message->kind() == Tree::Kind::text && !message->text().empty();
    return "no stage here has designs" + (told ? "; the run ended with: " + message->text() : "");
}

}  // namespace

Description presenting(std::string summary, std::vector<Field> fields, const char* stage_doc) {
    fields.push_back(
        {.name = "results", .doc = "A results file, in place of the earlier stages.", .file = true});
    fields.push_back(schema::text_field("stage", stage_doc));
    return {.summary = std::move(summary),
            .takes = "any",
            .input_optional = true,
            .default_from = "above",
            .parameters = std::move(fields)};
}

const Tree& stages_of(const Call& call) {
    const Tree* results = call.parameters.find("results");
    if (results == nullptr ? call.inputs.keys().empty() : results->find("stages") == nullptr) {
        throw BadInput(call.parameters.location(),
                       R"(this needs an earlier stage, or "results": a results file of deckplan)");
    }
    return results != nullptr ? (*results)["stages"] : call.inputs;
}

const Tree* sweep_of(const Call& call) {
    const Tree* results = call.parameters.find("results");
    return results != nullptr ? results->find("sweep") : nullptr;
}

std::vector<std::string> subjects_of(const Call& call, bool may_be_none) {
    const Tree& stages = stages_of(call);
    std::vector<std::string> ids;
    std::ranges::copy_if(stages.keys(), std::back_inserter(ids),
                         [&](const std::string& id) { return present::kind_of(stages[id]).has_value(); });
    if (const Tree* id = call.parameters.find("stage")) {
        if (std::ranges::count(ids, id->text()) == 0) {
            schema::refuse_name(id->text(), "stage with designs named", ids, id->location());
        }
        return {id->text()};
    }
    if (ids.empty() && !may_be_none) {
        throw BadInput(call.parameters.location(), why_no_designs(call));
    }
    return ids;
}

bool has_results(const Call& call) {
    stages_of(call);
    return call.parameters.find("results") != nullptr;
}

Field file_field(std::string doc) {
    return schema::text_field("file", std::move(doc) + " It is written beside the results.");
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

}  // namespace deckplan::stages
