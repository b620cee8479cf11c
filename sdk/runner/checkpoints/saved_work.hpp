// What earlier runs, and this one so far, have finished or left half done. All is found by the stage's key.
#pragma once

#include <mutex>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "checkpoints/work_folder.hpp"

namespace deckplan::runner {

/// The number of a sweep's case; none for a plain run.
using CaseNumber = std::optional<std::int64_t>;

/// Safe on any thread, after `claim` and `take_up_earlier`.
class SavedWork {
  public:
    explicit SavedWork(const std::filesystem::path& results) : folder_(results) {}

    [[nodiscard]] WorkFolder& folder() { return folder_; }

    /// From now on earlier runs count too. Throws BadInput if there is a results file that cannot be read.
    void take_up_earlier();
    /// Keeps hold of that file, since a run that is interrupted replaces it with one that may have less.
    void hold_earlier();

    /// Whether no key can find anything, which saves making one.
    [[nodiscard]] bool is_empty() const;

    /// The stored record of a stage that has finished; null if there is none, or it has been altered.
    [[nodiscard]] Tree finished(const std::string& key) const;
    /// Null if there is none.
    [[nodiscard]] Tree checkpoint(const std::string& key) const;
    /// The earlier file's `pipeline`, and of its `stages` only the attributes and provenance; null if none.
    [[nodiscard]] Tree earlier_run(CaseNumber number) const;

    // These throw Error if the disk refuses.
    void keep_finished(const std::string& key, const Tree& record);
    void keep_checkpoint(const std::string& key, const Tree& state) const;

    /// The results file has been written. The side files go, unless the run has left something to resume, or
    /// has failed where an earlier one may not have.
    void close(deckplan_status status) const;

  private:
    struct Place {
        std::size_t file;  // in `files_`
        CaseNumber number;
        std::string stage;
    };

    void take_up(const std::filesystem::path& file);

    WorkFolder folder_;
    bool resumes_ = false;
    std::vector<std::filesystem::path> files_;  // the results file, then the held one, of those that exist
    std::unordered_map<std::string, Place> stored_;  // by key
    mutable std::mutex mutex_;
    std::unordered_set<std::string> kept_;  // by this run
};

}  // namespace deckplan::runner
