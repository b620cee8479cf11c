// Writing files so that each is at all times the old or the new one.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "platform.hpp"

namespace deckplan::runner {

/// A new file, which is removed unless it takes its target's place. It throws std::system_error.
class SideFile {
  public:
    /// It is made in `folder`, which is on the target's file system; by default, beside the target.
    explicit SideFile(const std::filesystem::path& target, const std::filesystem::path& folder = {});
    SideFile(const SideFile&) = delete;
    SideFile& operator=(const SideFile&) = delete;
    ~SideFile();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] const platform::File& file() const { return file_; }

    /// With `lasting`, it outlasts a loss of power. If Windows will not let go of the target, the file takes
    /// a name beside it, and an Error says so.
    void take_place(bool lasting = true) const;

  private:
    std::filesystem::path target_;
    std::filesystem::path path_;
    platform::File file_;
};

/// `cannot write "FILE": CAUSE`
std::string cannot_write(const std::filesystem::path& file, const std::string& cause);

/// Throws BadInput if there is something there that must not be replaced.
void check_replaceable(const std::filesystem::path& file);

/// Throws BadInput if the file is one of `inputs`.
void refuse_input(const std::filesystem::path& file, std::span<const std::filesystem::path> inputs);

/// Writes aside, flushes to disk and renames. Throws Error.
void replace_file(const std::filesystem::path& file, std::string_view content, bool lasting = true,
                  const std::filesystem::path& folder = {});

}  // namespace deckplan::runner
