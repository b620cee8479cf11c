#include "stage_instance.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/task_arena.h>

#include "deckplan/node.hpp"
#include "deckplan/status.hpp"

namespace deckplan::runner {

StageInstance::StageInstance(const deckplan_plugin& plugin, const std::string& stage)
    : plugin_(plugin), instance_(nullptr, plugin.destroy) {
    deckplan_instance* made = nullptr;
    if (const deckplan_status status = plugin.create(stage.c_str(), &made); status != DECKPLAN_OK) {
        if (status == DECKPLAN_OUT_OF_MEMORY) {
            throw std::bad_alloc();
        }
        throw Error(DECKPLAN_FAILED, fmt::format("the plugin {} cannot create its stage {}",
                                                 in_quotes(plugin.name), in_quotes(stage)));
    }
    instance_.reset(made);
}

Tree StageInstance::describe() {
    const deckplan_node* description = nullptr;
    const deckplan_status status = plugin_.describe(instance_.get(), &description);
    return answer(status, description);
}

Tree StageInstance::validate(StageCall call, Services& services) {
    return invoke(plugin_.validate, std::move(call), services);
}

Tree StageInstance::run(StageCall call, Services& services) {
    return invoke(plugin_.run, std::move(call), services);
}

Tree StageInstance::invoke(decltype(deckplan_plugin::run) function, StageCall call, Services& services) {
    const LentTree parameters(std::move(call.parameters));
    const LentTree inputs(std::move(call.inputs));
    const LentTree resume(std::move(call.resume));
    StageHost host(services, call.id, call.own_services);
    const deckplan_call arguments{
        .size = sizeof(deckplan_call),
        .threads = static_cast<std::uint32_t>(tbb::this_task_arena::max_concurrency()),
        .seed = call.seed,
        .parameters = parameters.node(),
        .inputs = inputs.node(),
        .resume = resume.tree().is_null() ? nullptr : resume.node(),
        .find_service = StageHost::find_service,
        .host = &host};
    const deckplan_node* tree = nullptr;
    // Otherwise a thread that waits for this stage's parallel loop could start a whole other stage.
    const deckplan_status status =
        tbb::this_task_arena::isolate([&] { return function(instance_.get(), &arguments, &tree); });
    return answer(status, tree);
}

Tree StageInstance::answer(deckplan_status status, const deckplan_node* tree) const {
    if (status != DECKPLAN_OK) {
        const char* message = plugin_.message(instance_.get());
        const bool kept =
            status == DECKPLAN_BAD_INPUT || status == DECKPLAN_OUT_OF_MEMORY || status == DECKPLAN_CANCELLED;
        throw Error(kept ? status : DECKPLAN_FAILED,
                    message != nullptr && *message != '\0' ? message : fmt::format("status {}", status));
    }
    try {
        Tree copy = copy_tree(tree);
        if (copy.kind() != Tree::Kind::map) {
            throw Error(DECKPLAN_FAILED, "it is no map");
        }
        return copy;
    } catch (const Error& error) {
        throw Error(DECKPLAN_FAILED, fmt::format("the plugin {} gave a malformed tree: {}",
                                                 in_quotes(plugin_.name), error.what()));
    }
}

}  // namespace deckplan::runner
