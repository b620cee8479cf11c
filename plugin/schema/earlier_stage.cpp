#include "schema/earlier_stage.hpp"

#include <algorithm>

#include "schema/fields.hpp"

namespace deckplan::schema {

Field earlier_stage_field(std::string doc, std::string stage_doc) {
    return {.name = "start",
            .type = Field::Type::map,
            .doc = std::move(doc),
            .fields = {{.name = "results", .doc = "A results file.", .required = true, .file = true},
                       text_field("stage", std::move(stage_doc))}};
}

const Tree& earlier_stage(const Tree& start, const std::string& what, bool (*has)(const Tree&)) {
    const Tree* stages = start["results"].find("stages");
    if (stages == nullptr || stages->kind() != Tree::Kind::map) {
        throw BadInput(start.location(), R"("results" must be a results file of deckplan)");
    }
    std::vector<std::string> usable;
    std::ranges::copy_if(stages->keys(), std::back_inserter(usable),
                         [&](const std::string& id) { return has((*stages)[id]); });
    if (usable.empty()) {
        throw BadInput(start.location(), R"(no stage in "results" has )" + what);
    }
    const Tree* id = start.find("stage");
    if (id != nullptr && std::ranges::count(usable, id->text()) == 0) {
        refuse_name(id->text(), "earlier stage with " + what + " named", usable, id->location());
    }
    return (*stages)[id != nullptr ? id->text() : usable.back()];
}

}  // namespace deckplan::schema
