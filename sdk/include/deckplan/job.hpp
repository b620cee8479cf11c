// A deckplan_job that C++ owns.
#pragma once

#include <memory>

#include "deckplan/deckplan.h"
#include "deckplan/node.hpp"
#include "deckplan/status.hpp"

namespace deckplan {

/// Each function of deckplan.h is reached through `call`, so this class need not repeat them:
///
///     job.call(deckplan_load_file, "plan.yaml");
///     job.call(deckplan_run, "plan.h5");
///     const Tree front = job.tree(deckplan_get_node, "stages/positions/front");
class Job {
  public:
    Job() {
        deckplan_job* made = nullptr;
        if (const deckplan_status status = deckplan_create(&made); status != DECKPLAN_OK) {
            throw Error(status, "cannot create a job");
        }
        handle_.reset(made);
    }

    [[nodiscard]] deckplan_job* handle() const { return handle_.get(); }

    /// Throws Error, with the job's message, for any status but DECKPLAN_OK.
    template <class Function, class... Arguments>
    void call(Function function, Arguments... arguments) const {
        if (const deckplan_status status = function(handle(), arguments...); status != DECKPLAN_OK) {
            throw Error(status, deckplan_message(handle()));
        }
    }

    /// Calls a function whose last argument lends a tree, and gives a copy of that.
    template <class Function, class... Arguments>
    [[nodiscard]] Tree tree(Function function, Arguments... arguments) const {
        const deckplan_node* node = nullptr;
        call(function, arguments..., &node);
        return copy_tree(node);
    }

  private:
    std::unique_ptr<deckplan_job, void (*)(deckplan_job*)> handle_{nullptr, deckplan_destroy};
};

}  // namespace deckplan
