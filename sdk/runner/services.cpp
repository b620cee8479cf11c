#include "services.hpp"

#include <utility>

#include "deckplan/reply.hpp"
#include "deckplan/status.hpp"
#include "platform.hpp"

namespace deckplan::runner {
namespace {

bool asks_to_cancel(const std::string& service, deckplan_status status) {
    return status == DECKPLAN_CANCELLED &&
           (service == DECKPLAN_SERVICE_LOG || service == DECKPLAN_SERVICE_PROGRESS ||
            service == DECKPLAN_SERVICE_FRONT || service == DECKPLAN_SERVICE_CHECKPOINT ||
            service == DECKPLAN_SERVICE_CHECKPOINT_DUE);
}

}  // namespace

void Services::offer(const std::string& name, deckplan_service_function function, void* context) {
    if (function != nullptr) {
        offers_[name] = {function, context};
    } else {
        offers_.erase(name);
    }
}

std::vector<std::string> Services::names() const {
    std::vector<std::string> names{DECKPLAN_SERVICE_CANCELLED};
    for (const auto& [name, offer] : offers_) {
        names.push_back(name);
    }
    return names;
}

bool Services::cancelled(const std::string& stage) const {
    if (cancelled_.load(std::memory_order_relaxed)) {
        return true;
    }
    const auto found = offers_.find(DECKPLAN_SERVICE_CANCELLED);
    return found != offers_.end() && found->second.function(found->second.context, stage.c_str(), nullptr,
                                                            nullptr) == DECKPLAN_CANCELLED;
}

Tree Services::call(const std::string& name, const std::string& stage, const deckplan_node* request,
                    bool wants_reply) {
    const auto found = offers_.find(name);
    if (found == offers_.end()) {
        return {};
    }
    // The reply is copied under the lock, so that a host may keep one buffer for all stages.
    const std::lock_guard lock(one_call_at_a_time_);
    const deckplan_node* reply = nullptr;
    const deckplan_status status =
        found->second.function(found->second.context, stage.c_str(), request, wants_reply ? &reply : nullptr);
    if (asks_to_cancel(name, status)) {
        set_cancelled(true);
        return {};
    }
    Tree answer = copy_tree(reply);
    if (status != DECKPLAN_OK) {
        throw Error(status, answer.kind() == Tree::Kind::text ? answer.text() : "it gave no reason");
    }
    return answer;
}

void Services::tell(const std::string& name, const std::string& stage, Tree request) {
    if (const auto found = offers_.find(name); found != offers_.end()) {
        const LentTree lent(std::move(request));
        const std::lock_guard lock(one_call_at_a_time_);
        const deckplan_status status =
            found->second.function(found->second.context, stage.c_str(), lent.node(), nullptr);
        if (asks_to_cancel(name, status)) {
            set_cancelled(true);
        }
    }
}

void Services::warn(const std::string& stage, const std::string& text) {
    const std::lock_guard lock(warning_);
    if (warnings_.insert(text).second) {
        tell(DECKPLAN_SERVICE_LOG, stage, Tree::map({{"level", "warning"}, {"text", text}}));
    }
}

void Services::begin(std::filesystem::path results_file, std::filesystem::path output_folder) {
    results_file_ = std::move(results_file);
    output_folder_ = std::move(output_folder);
    warnings_.clear();
    writers_.clear();
}

void Services::note_output(const std::string& stage, const std::string& name) {
    std::string other;
    {
        const std::scoped_lock lock(warning_);
        other = std::exchange(writers_[name], stage);
    }
    if (!other.empty() && other != stage) {
        warn(stage, in_quotes(name) + " is written by stage " + in_quotes(other) +
                        R"( too, and only one is kept; give each its own "file")");
    }
}

std::filesystem::path Services::output_path(const std::string& name) const {
    if (results_file_.empty() && output_folder_.empty()) {
        throw Error(DECKPLAN_FAILED,
                    "a run without a results file needs the option \"output_folder\" for " + in_quotes(name));
    }
    if (name.find_first_of("/\\") != std::string::npos ||
        name == platform::text_of(results_file_.filename())) {
        throw Error(DECKPLAN_FAILED,
                    in_quotes(name) + " must be a file name without a folder, and not that of the results");
    }
    return (output_folder_.empty() ? results_file_.parent_path() : output_folder_) /
           platform::path_from(name);
}

StageHost::StageHost(Services& services, std::string stage, const OwnServices& own)
    : services_(services), stage_(std::move(stage)) {
    for (const auto& name : services.names()) {
        slots_.try_emplace(name);
    }
    for (const auto& [name, function] : own) {
        slots_[name].own = function;
    }
    for (auto& [name, slot] : slots_) {
        slot.host = this;
        slot.name = name;
        slot.service = {sizeof(deckplan_service), &slot, name == DECKPLAN_SERVICE_CANCELLED ? poll : call};
    }
}

const deckplan_service* StageHost::find_service(void* host, const char* name) noexcept {
    const auto& slots = static_cast<StageHost*>(host)->slots_;
    const auto found = name != nullptr ? slots.find(name) : slots.end();
    return found != slots.end() ? &found->second.service : nullptr;
}

deckplan_status StageHost::call(void* slot, const deckplan_node* request,
                                const deckplan_node** reply) noexcept {
    Slot& asked = *static_cast<Slot*>(slot);
    const auto serve = [&] {
        return asked.own
                   ? asked.own(copy_tree(request))
                   : asked.host->services_.call(asked.name, asked.host->stage_, request, reply != nullptr);
    };
    return reply_with(serve, asked.reply, reply);
}

deckplan_status StageHost::poll(void* slot, const deckplan_node* /*request*/,
                                const deckplan_node** /*reply*/) noexcept {
    const StageHost& host = *static_cast<Slot*>(slot)->host;
    return host.services_.cancelled(host.stage_) ? DECKPLAN_CANCELLED : DECKPLAN_OK;
}

}  // namespace deckplan::runner
