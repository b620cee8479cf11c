#include <new>

#include "deckplan/node.hpp"
#include "deckplan/stage.hpp"
#include "deckplan/status.hpp"

namespace deckplan {
namespace {

const deckplan_service* find_service(const deckplan_call& call, const char* name) {
    const deckplan_service* service =
        call.find_service != nullptr ? call.find_service(call.host, name) : nullptr;
    return service != nullptr && read_sized(*service).call != nullptr ? service : nullptr;
}

}  // namespace

Host::Host(const deckplan_call& call)
    : call_(call), cancelled_(find_service(call, DECKPLAN_SERVICE_CANCELLED)) {}

void Host::log(std::string_view level, std::string_view text) const {
    ask(DECKPLAN_SERVICE_LOG, Tree::map({{"level", level}, {"text", text}}));
}

void Host::progress(const Tree& report) const {
    ask(DECKPLAN_SERVICE_PROGRESS, report);
}

bool Host::cancelled() const {
    return cancelled_ != nullptr &&
           cancelled_->call(cancelled_->context, nullptr, nullptr) == DECKPLAN_CANCELLED;
}

bool Host::checkpoint_due() const {
    return ask(DECKPLAN_SERVICE_CHECKPOINT_DUE, {}) == Tree(true);
}

void Host::checkpoint(const Tree& state) const {
    ask(DECKPLAN_SERVICE_CHECKPOINT, state);
}

void Host::output_file(std::string_view name, Tree content) const {
    Tree request = Tree::map({{"name", name}});
    request.set("content", std::move(content));
    ask(DECKPLAN_SERVICE_OUTPUT_FILE, request);
}

bool Host::offers(const char* service) const {
    return find_service(call_, service) != nullptr;
}

Tree Host::ask(const char* service, const Tree& request) const {
    const deckplan_service* found = find_service(call_, service);
    if (found == nullptr) {
        return {};
    }
    const LentTree lent(request);
    const deckplan_node* reply = nullptr;
    const deckplan_status status =
        found->call(found->context, request.is_null() ? nullptr : lent.node(), &reply);
    if (status == DECKPLAN_CANCELLED) {
        throw Cancelled();
    }
    if (status == DECKPLAN_OUT_OF_MEMORY) {
        throw std::bad_alloc();
    }
    Tree answer = copy_tree(reply);
    if (status != DECKPLAN_OK) {
        const std::string reason = answer.kind() == Tree::Kind::text ? ": " + answer.text() : "";
        throw Error(DECKPLAN_FAILED, "the host's service " + in_quotes(service) + " failed" + reason);
    }
    return answer;
}

}  // namespace deckplan
