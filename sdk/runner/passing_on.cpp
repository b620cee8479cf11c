#include "passing_on.hpp"

#include <variant>

namespace deckplan::runner {
namespace {

bool has_status(const Tree& result, const char* status) {
    const Tree* own = result.find("status");
    return own != nullptr && *own == Tree(status);
}

bool has_empty_front(const Tree& result) {
    const Tree* front = result.find("front");
    const Tree* objectives = front != nullptr ? front->find("objectives") : nullptr;
    return objectives != nullptr && objectives->kind() == Tree::Kind::array &&
           objectives->array().numbers().empty();
}

Tree without_designs(Tree front) {
    for (std::size_t k = 0; k < front.keys().size(); ++k) {
        Tree& value = front.child(k);
        if (value.kind() == Tree::Kind::array && !value.array().shape.empty()) {
            Array none = value.array();
            std::visit([](auto& values) { values.clear(); }, none.values);
            none.shape[0] = 0;
            value = std::move(none);
        } else if (front.keys()[k].ends_with("hypervolume")) {
            value = 0.0;
        }
    }
    return front;
}

}  // namespace

void pass_on(const Tree& input, Tree& result) {
    const bool inherits_designs = result.find("front") == nullptr;
    const bool changes_problem = result.find("problem") != nullptr && input.find("problem") != nullptr &&
                                 result["problem"] != input["problem"];
    const bool withdraws = inherits_designs && (changes_problem || has_status(result, "infeasible"));
    for (std::size_t i = 0; i < input.keys().size(); ++i) {
        const std::string& key = input.keys()[i];
        if (result.find(key) == nullptr && key != "summary" && key != "history" && key != "message") {
            result.set(key, key == "front" && withdraws ? without_designs(input[key]) : input[key]);
        }
    }
    const bool has_none = inherits_designs && (changes_problem || has_status(input, "infeasible"));
    if (!has_status(result, "done") || !(has_none || has_empty_front(result))) {
        return;
    }
    result.set("status", "infeasible");
    if (result.find("message") == nullptr && inherits_designs && changes_problem) {
        result.set("message",
                   "it has changed the problem, and no later stage has checked the designs against that");
    } else if (result.find("message") == nullptr && input.find("message") != nullptr) {
        result.set("message", input["message"]);
    }
}

}  // namespace deckplan::runner
