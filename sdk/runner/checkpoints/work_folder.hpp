// RESULTS.h5.work: where a run keeps its checkpoints and finished work until the results file has them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "deckplan/tree.hpp"
#include "platform.hpp"

namespace deckplan::runner {

/// Every function but the destructor is safe on any thread.
class WorkFolder {
  public:
    /// Only looks, until `claim`.
    explicit WorkFolder(const std::filesystem::path& results);
    WorkFolder(const WorkFolder&) = delete;
    WorkFolder& operator=(const WorkFolder&) = delete;
    /// Removes a claimed folder if there is nothing in it to resume from.
    ~WorkFolder();

    /// Makes the folder and locks it. Throws if it cannot be written, if another run has it, or if the disk
    /// lacks `room` bytes.
    void claim(std::uint64_t room);

    [[nodiscard]] const std::filesystem::path& results() const { return results_; }
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    /// Null if it is missing or damaged.
    [[nodiscard]] Tree get(const std::string& name) const;
    /// With `lasting`, it outlasts a loss of power. Throws Error.
    void put(const std::string& name, const Tree& tree, bool lasting) const;
    void remove(const std::string& name) const;

    /// Removes our files whose names end in `ending`.
    void remove_all(std::string_view ending) const noexcept;
    [[nodiscard]] bool has_any(std::string_view ending) const;

  private:
    void lock();

    std::filesystem::path results_;
    std::filesystem::path path_;
    std::optional<platform::File> lock_;
};

}  // namespace deckplan::runner
