#include "services.hpp"

#include "deckplan/reply.hpp"
#include "deckplan/status.hpp"
#include "safe_file.hpp"

namespace deckplan::runner {
namespace {

bool asks_to_cancel(const std::string& service, deckplan_status status) {
    return status == DECKPLAN_CANCELLED &&
           (service == DECKPLAN_SERVICE_LOG || service == DECKPLAN_SERVICE_PROGRESS);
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
    std::vector<std::string> names{DECKPLAN_SERVICE_CANCELLED, DECKPLAN_SERVICE_OUTPUT_FILE};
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
        if (name == DECKPLAN_SERVICE_OUTPUT_FILE) {
            write_output(copy_tree(request));
        }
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

void Services::check_output(const std::filesystem::path& file) const {
    for (const auto& input : inputs_) {
        if (std::error_code error; std::filesystem::equivalent(file, input, error)) {
            throw BadInput({},
                           "cannot write " + in_quotes(file.string()) + ": it is an input of this pipeline");
        }
    }
    check_writable(file);
}

void Services::write_output(const Tree& request) const {
    const std::string& name = request["name"].text();
    if (results_file_.empty() && output_folder_.empty()) {
        throw Error(DECKPLAN_FAILED,
                    "a run without a results file needs the option \"output_folder\" for " + in_quotes(name));
    }
    if (name.find_first_of("/\\") != std::string::npos || name == results_file_.filename().string()) {
        throw Error(DECKPLAN_FAILED,
                    in_quotes(name) + " must be a file name without a folder, and not that of the results");
    }
    const auto file = (output_folder_.empty() ? results_file_.parent_path() : output_folder_) / name;
    check_output(file);
    replace_file(file, request["content"].text());
}

StageHost::StageHost(Services& services, std::string stage) : services_(services), stage_(std::move(stage)) {
    for (const auto& name : services.names()) {
        Slot& slot = slots_[name];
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
    Slot& own = *static_cast<Slot*>(slot);
    return reply_with(
        [&] { return own.host->services_.call(own.name, own.host->stage_, request, reply != nullptr); },
        own.reply, reply);
}

deckplan_status StageHost::poll(void* slot, const deckplan_node* /*request*/,
                                const deckplan_node** /*reply*/) noexcept {
    const StageHost& host = *static_cast<Slot*>(slot)->host;
    return host.services_.cancelled(host.stage_) ? DECKPLAN_CANCELLED : DECKPLAN_OK;
}

}  // namespace deckplan::runner
