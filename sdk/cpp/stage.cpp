#include "deckplan/stage.hpp"

#include <cstddef>
#include <optional>

#include "deckplan/conform.hpp"
#include "deckplan/floating_point.hpp"
#include "deckplan/node.hpp"
#include "deckplan/status.hpp"

struct deckplan_instance {
    std::unique_ptr<deckplan::Stage> stage;
    deckplan::Description description;
    std::optional<deckplan::LentTree> answer;
    std::string message;
};

namespace deckplan {
namespace {

/// Lends the tree that `work` makes, and lets no exception out.
template <class Work>
deckplan_status answer(deckplan_instance* instance, const deckplan_node** out, Work work) noexcept {
    if (out != nullptr) {
        *out = nullptr;
    }
    if (instance == nullptr) {
        return DECKPLAN_BAD_CALL;
    }
    const DefaultFloatingPoint mode;
    try {
        instance->message.clear();
        if (out == nullptr) {
            throw Error(DECKPLAN_BAD_CALL, "the pointer for the answer is null");
        }
        try {
            // The call may hold the last answer, so that is dropped only after the work.
            *out = instance->answer.emplace(work()).node();
        } catch (const Cancelled&) {
            throw Error(DECKPLAN_CANCELLED, "cancelled");
        }
        return DECKPLAN_OK;
    } catch (...) {
        return current_failure(instance->message);
    }
}

deckplan_call read_call(const deckplan_call* call) {
    if (call == nullptr || call->size < offsetof(deckplan_call, seed)) {
        throw Error(DECKPLAN_BAD_CALL, "the call is null, or its size is not set");
    }
    return read_sized(*call);
}

Tree read_inputs(const deckplan_call& call, const Description& description) {
    Tree inputs = call.inputs != nullptr ? copy_tree(call.inputs) : Tree::map();
    if (inputs.kind() != Tree::Kind::map) {
        throw Error(DECKPLAN_BAD_CALL, "the inputs must be a map from stage ids to trees");
    }
    const std::size_t count = inputs.children().size();
    if (description.takes.empty() && count != 0) {
        throw BadInput({}, "this stage takes no input");
    }
    if (!description.takes.empty() && !description.input_optional && count == 0) {
        throw BadInput({}, "this stage needs " + in_quotes(description.takes) + " from an earlier stage");
    }
    if (count > 1 && !description.several_inputs) {
        throw BadInput({}, "this stage takes one input at most");
    }
    return inputs;
}

Call checked_call(const deckplan_call& call, const Description& description,
                  std::vector<InputProblem>& warnings) {
    Conformed parameters = conform(copy_tree(call.parameters), description.parameters);
    warnings = std::move(parameters.warnings);
    if (!parameters.problems.empty()) {
        throw BadInput(std::move(parameters.problems));
    }
    return {std::move(parameters.tree),
            read_inputs(call, description),
            copy_tree(call.resume),
            call.seed,
            call.threads,
            Host(call)};
}

void list_problems(Tree& list, const std::vector<InputProblem>& problems, const char* severity) {
    for (const auto& problem : problems) {
        Tree entry = Tree::map({{"severity", severity}, {"text", problem.text}});
        entry.set_location(problem.location);
        list.append(std::move(entry));
    }
}

void destroy(deckplan_instance* instance) {
    delete instance;
}

const char* message(const deckplan_instance* instance) {
    return instance != nullptr ? instance->message.c_str() : "the instance is null";
}

deckplan_status describe(deckplan_instance* instance, const deckplan_node** description) {
    return answer(instance, description, [&] { return to_tree(instance->description); });
}

deckplan_status validate(deckplan_instance* instance, const deckplan_call* call,
                         const deckplan_node** report) {
    return answer(instance, report, [&] {
        const deckplan_call known = read_call(call);
        Tree problems = Tree::list();
        std::vector<InputProblem> warnings;
        Validation validation;
        try {
            validation = instance->stage->validate(checked_call(known, instance->description, warnings));
        } catch (const BadInput& error) {
            list_problems(problems, error.problems(), "error");
        }
        list_problems(problems, warnings, "warning");
        list_problems(problems, validation.warnings, "warning");
        Tree result =
            Tree::map({{"problems", problems},
                       {"summary", Tree::list({validation.summary.begin(), validation.summary.end()})}});
        if (!validation.preview.is_null()) {
            result.set("preview", std::move(validation.preview));
        }
        return result;
    });
}

deckplan_status run(deckplan_instance* instance, const deckplan_call* call, const deckplan_node** result) {
    return answer(instance, result, [&] {
        const deckplan_call known = read_call(call);
        std::vector<InputProblem> warnings;
        const Call checked = checked_call(known, instance->description, warnings);
        for (const auto& warning : warnings) {
            checked.host.log("warning", warning.message());
        }
        Tree tree = instance->stage->run(checked);
        if (tree.kind() != Tree::Kind::map) {
            throw Error(DECKPLAN_FAILED, "the stage's result is no map");
        }
        if (tree.find("status") == nullptr) {
            tree.set("status", "done");
        }
        return tree;
    });
}

}  // namespace

const Tree& Call::input() const {
    if (inputs.children().empty()) {
        throw BadInput(parameters.location(), "this stage needs input from an earlier stage");
    }
    return inputs.children().front();
}

deckplan_plugin make_plugin(const char* name, const char* version, const char* const* stages,
                            deckplan_status (*create)(const char*, deckplan_instance**)) noexcept {
    return {sizeof(deckplan_plugin),
            DECKPLAN_ABI_MAJOR,
            name,
            version,
            stages,
            create,
            destroy,
            message,
            describe,
            validate,
            run};
}

deckplan_status make_instance(std::unique_ptr<Stage> (*make)(), deckplan_instance** instance) noexcept {
    if (instance == nullptr) {
        return DECKPLAN_BAD_CALL;
    }
    *instance = nullptr;
    if (make == nullptr) {
        return DECKPLAN_NOT_FOUND;
    }
    const DefaultFloatingPoint mode;
    try {
        auto made = std::make_unique<deckplan_instance>();
        made->stage = make();
        made->description = made->stage->describe();
        *instance = made.release();
        return DECKPLAN_OK;
    } catch (...) {
        std::string unheard;  // there is no instance to keep it
        return current_failure(unheard);
    }
}

}  // namespace deckplan
