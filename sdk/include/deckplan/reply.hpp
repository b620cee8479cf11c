// The serving side of a service.
#pragma once

#include <optional>
#include <string>

#include "deckplan/node.hpp"
#include "deckplan/status.hpp"

namespace deckplan {

/// Replies with the tree that `work` gives or, if it throws, with the reason. `kept` holds what is lent.
template <class Work>
deckplan_status reply_with(Work work, std::optional<LentTree>& kept, const deckplan_node** reply) noexcept {
    deckplan_status status = DECKPLAN_OK;
    std::string reason;
    Tree answer;
    try {
        answer = work();
    } catch (...) {
        status = current_failure(reason);
    }
    if (reply != nullptr) {
        try {
            *reply = nullptr;
            if (status != DECKPLAN_OK) {
                answer = std::move(reason);
            }
            if (!answer.is_null()) {
                *reply = kept.emplace(std::move(answer)).node();
            }
        } catch (...) {
            return DECKPLAN_OUT_OF_MEMORY;
        }
    }
    return status;
}

}  // namespace deckplan
