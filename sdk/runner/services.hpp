// What the runner and its host offer to stages.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "deckplan/deckplan.h"
#include "deckplan/node.hpp"

namespace deckplan::runner {

/// The services of a job: the host's, and the runner's own "cancelled".
class Services {
  public:
    /// A null function withdraws the service.
    void offer(const std::string& name, deckplan_service_function function, void* context);
    [[nodiscard]] bool is_offered(std::string_view name) const { return offers_.contains(name); }

    /// Starts a check or a run. Output files go into `output_folder`, or else beside the results file.
    void begin(std::filesystem::path results_file, std::filesystem::path output_folder);
    /// Throws Error if there is no such folder, or the name will not do.
    [[nodiscard]] std::filesystem::path output_path(const std::string& name) const;

    [[nodiscard]] std::vector<std::string> names() const;

    /// Safe in a signal handler.
    void set_cancelled(bool cancelled) noexcept { cancelled_.store(cancelled); }
    [[nodiscard]] bool cancelled(const std::string& stage) const;

    /// Gives the reply, if one is wanted. Throws Error if the service fails. Thread: any.
    Tree call(const std::string& name, const std::string& stage, const deckplan_node* request,
              bool wants_reply);

    /// The runner's own word to a service that the host may have. A failure is ignored.
    void tell(const std::string& name, const std::string& stage, Tree request);

    /// Logs a warning, unless this check or run has done so already. Thread: any.
    void warn(const std::string& stage, const std::string& text);

    /// Warns if another stage of this run has written the file. Thread: any.
    void note_output(const std::string& stage, const std::string& name);

  private:
    struct Offer {
        deckplan_service_function function;
        void* context;
    };

    std::map<std::string, Offer, std::less<>> offers_;
    std::filesystem::path results_file_;
    std::filesystem::path output_folder_;
    std::mutex warning_;
    std::set<std::string> warnings_;
    std::map<std::string, std::string> writers_;  // the stage of each output file
    std::mutex one_call_at_a_time_;
    std::atomic<bool> cancelled_ = false;
    static_assert(std::atomic<bool>::is_always_lock_free);
};

/// Services of the runner's for one call of one stage, in place of any that the host offers by those names.
using OwnServices = std::map<std::string, std::function<Tree(const Tree& request)>>;

/// A job's services in the form of plugin.h, for one call of one stage.
class StageHost {
  public:
    StageHost(Services& services, std::string stage, const OwnServices& own);
    StageHost(const StageHost&) = delete;
    StageHost& operator=(const StageHost&) = delete;

    /// For deckplan_call, with this object as its `host`.
    static const deckplan_service* find_service(void* host, const char* name) noexcept;

  private:
    struct Slot {
        StageHost* host;
        std::string name;
        std::function<Tree(const Tree&)> own;
        deckplan_service service;
        std::optional<LentTree> reply;
    };

    static deckplan_status call(void* slot, const deckplan_node* request,
                                const deckplan_node** reply) noexcept;
    static deckplan_status poll(void* slot, const deckplan_node* request,
                                const deckplan_node** reply) noexcept;

    Services& services_;
    std::string stage_;
    std::map<std::string, Slot, std::less<>> slots_;
};

}  // namespace deckplan::runner
