// A stage of the built plugin, called through the C ABI as a host would.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "catch.hpp"
#include "deckplan/node.hpp"
#include "deckplan/plugin.h"

namespace deckplan::test {

class StageUnderTest {
  public:
    using Service = std::function<deckplan_status(const Tree& request, Tree& reply)>;

    explicit StageUnderTest(const char* name) { REQUIRE(plugin_.create(name, &instance_) == DECKPLAN_OK); }
    StageUnderTest(const StageUnderTest&) = delete;
    StageUnderTest& operator=(const StageUnderTest&) = delete;
    ~StageUnderTest() { plugin_.destroy(instance_); }

    void offer(const std::string& name, Service service) {
        Offer& offer = offers_[name];
        offer.function = std::move(service);
        offer.service = {sizeof(deckplan_service), &offer, serve};
    }

    Tree run(const Tree& parameters, const Tree& input = {}, const Tree& resume = {}) {
        const LentTree lent_parameters(parameters);
        const LentTree inputs(input.is_null() ? Tree::map() : Tree::map({{"earlier", input}}));
        const LentTree state(resume);
        const deckplan_call call{sizeof(deckplan_call),
                                 threads,
                                 seed,
                                 lent_parameters.node(),
                                 inputs.node(),
                                 resume.is_null() ? nullptr : state.node(),
                                 find,
                                 this};
        const deckplan_node* result = nullptr;
        if (plugin_.run(instance_, &call, &result) != DECKPLAN_OK) {
            throw std::runtime_error(plugin_.message(instance_));
        }
        return copy_tree(result);
    }

    std::uint32_t threads = 0;
    std::uint64_t seed = 1;

  private:
    struct Offer {
        Service function;
        deckplan_service service{};
        std::optional<LentTree> reply;
    };

    static deckplan_status serve(void* context, const deckplan_node* request, const deckplan_node** reply) {
        Offer& offer = *static_cast<Offer*>(context);
        Tree answer;
        const deckplan_status status = offer.function(copy_tree(request), answer);
        if (reply != nullptr && !answer.is_null()) {
            *reply = offer.reply.emplace(answer).node();
        }
        return status;
    }

    static const deckplan_service* find(void* host, const char* name) {
        auto& offers = static_cast<StageUnderTest*>(host)->offers_;
        return offers.contains(name) ? &offers.at(name).service : nullptr;
    }

    const deckplan_plugin& plugin_ = *deckplan_plugin_entry();
    deckplan_instance* instance_ = nullptr;
    std::map<std::string, Offer> offers_;
};

}  // namespace deckplan::test
