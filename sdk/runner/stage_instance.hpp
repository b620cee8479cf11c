// A stage of a plugin, as the runner calls it.
#pragma once

#include <memory>
#include <string>

#include "deckplan/plugin.h"
#include "deckplan/tree.hpp"
#include "services.hpp"

namespace deckplan::runner {

struct StageCall {
    std::string id;
    Tree parameters;
    Tree inputs;
    std::uint64_t seed;
    Tree resume;
    OwnServices own_services;
};

/// Every function throws Error with the plugin's status and message.
class StageInstance {
  public:
    StageInstance(const deckplan_plugin& plugin, const std::string& stage);

    Tree describe();

    // These two tell the stage that it may use the threads of the current arena.
    Tree validate(StageCall call, Services& services);
    Tree run(StageCall call, Services& services);

  private:
    Tree invoke(decltype(deckplan_plugin::run) function, StageCall call, Services& services);
    Tree answer(deckplan_status status, const deckplan_node* tree) const;

    deckplan_plugin plugin_;
    std::unique_ptr<deckplan_instance, void (*)(deckplan_instance*)> instance_;
};

}  // namespace deckplan::runner
