// A deckplan_job that C++ owns.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "deckplan/deckplan.h"
#include "deckplan/node.hpp"
#include "deckplan/reply.hpp"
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

    /// Offers a service whose reply is what `function(stage, request)` returns. What it throws fails the
    /// stage that asked, with its message.
    void offer(const std::string& name, std::function<Tree(const std::string&, const Tree&)> function) {
        auto made = std::make_unique<Service>();
        made->function = std::move(function);
        auto& kept = services_[name];
        call(deckplan_set_service, name.c_str(), serve, made.get());
        kept = std::move(made);
    }

    /// The same for a service that gives no reply, such as "progress" or "front".
    void listen(const std::string& name, std::function<void(const std::string&, const Tree&)> function) {
        offer(name, [function = std::move(function)](const std::string& stage, const Tree& request) {
            function(stage, request);
            return Tree();
        });
    }

    /// On any thread.
    void cancel() const { deckplan_cancel(handle()); }

  private:
    struct Service {
        std::function<Tree(const std::string&, const Tree&)> function;
        std::optional<LentTree> reply;
    };

    static deckplan_status serve(void* context, const char* stage, const deckplan_node* request,
                                 const deckplan_node** reply) noexcept {
        Service& service = *static_cast<Service*>(context);
        return reply_with([&] { return service.function(stage, copy_tree(request)); }, service.reply, reply);
    }

    std::map<std::string, std::unique_ptr<Service>> services_;
    std::unique_ptr<deckplan_job, void (*)(deckplan_job*)> handle_{nullptr, deckplan_destroy};
};

}  // namespace deckplan
