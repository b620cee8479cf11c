// What the runner and its host offer to stages.
#pragma once

#include <atomic>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/deckplan.h"
#include "deckplan/node.hpp"

namespace deckplan::runner {

/// The services of a job: the host's, and the runner's own "cancelled" and "output_file".
class Services {
  public:
    /// A null function withdraws the service.
    void offer(const std::string& name, deckplan_service_function function, void* context);
    /// Output files go beside the results file; without one, only a host can take them.
    void set_results_file(std::filesystem::path file) { results_file_ = std::move(file); }
    void set_inputs(std::vector<std::filesystem::path> files) { inputs_ = std::move(files); }
    /// Throws BadInput if the file cannot be written, or is one of the inputs.
    void check_output(const std::filesystem::path& file) const;
    void set_output_folder(std::filesystem::path folder) { output_folder_ = std::move(folder); }
    [[nodiscard]] std::vector<std::string> names() const;

    /// Safe in a signal handler.
    void set_cancelled(bool cancelled) noexcept { cancelled_.store(cancelled); }
    [[nodiscard]] bool cancelled(const std::string& stage) const;

    /// Gives the reply, if one is wanted. Throws Error if the service fails. Thread: any.
    Tree call(const std::string& name, const std::string& stage, const deckplan_node* request,
              bool wants_reply);

    /// The runner's own word to a service that the host may have. A failure is ignored.
    void tell(const std::string& name, const std::string& stage, Tree request);

  private:
    struct Offer {
        deckplan_service_function function;
        void* context;
    };

    void write_output(const Tree& request) const;

    std::map<std::string, Offer, std::less<>> offers_;
    std::filesystem::path results_file_;
    std::filesystem::path output_folder_;
    std::vector<std::filesystem::path> inputs_;
    std::mutex one_call_at_a_time_;
    std::atomic<bool> cancelled_ = false;
    static_assert(std::atomic<bool>::is_always_lock_free);
};

/// A job's services in the form of plugin.h, for one call of one stage.
class StageHost {
  public:
    StageHost(Services& services, std::string stage);
    StageHost(const StageHost&) = delete;
    StageHost& operator=(const StageHost&) = delete;

    /// For deckplan_call, with this object as its `host`.
    static const deckplan_service* find_service(void* host, const char* name) noexcept;

  private:
    struct Slot {
        StageHost* host;
        std::string name;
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
