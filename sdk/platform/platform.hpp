// All that deckplan needs of the operating system. A failure is thrown as std::runtime_error, and that of a
// file as std::system_error. All text is UTF-8.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace deckplan::platform {

/// The library or program that holds the code or data at `address`; empty if that is not known.
std::filesystem::path module_of(const void* address);

/// Loads a shared library for good, and gives one of its symbols. Without it, null, and it is unloaded.
void* load_symbol(const std::filesystem::path& library, const char* symbol);

/// Runs a program with `input` as its standard input, and gives all that it writes. If it is still running
/// after `limit`, it is ended, and nothing is given.
std::optional<std::string> run_program(const std::filesystem::path& program,
                                       const std::vector<std::string>& arguments, std::string_view input,
                                       std::chrono::seconds limit);

/// Empty if the variable is not set.
std::filesystem::path path_in_environment(const char* variable);

/// Empty if it is not known.
std::string processor_name();

/// Converts text from an encoding such as "windows-1251". If that is unknown, or the text is not in it, this
/// returns false, with at least the lines before the fault in `converted`.
bool to_utf8(std::string_view text, const std::string& encoding, std::string& converted);

/// Between UTF-8 and paths. On Windows, the conversions of std::filesystem::path use the process's code page.
std::filesystem::path path_from(std::string_view text);
std::string text_of(const std::filesystem::path& path);

/// The path from a root. Unlike MinGW's std::filesystem::absolute, this keeps the server of a network path.
std::filesystem::path full_path(const std::filesystem::path& path);

/// The full path with its links followed, as far as it exists.
std::filesystem::path real_path(const std::filesystem::path& path);

/// As std::fopen, for bytes.
std::FILE* open_to_read(const std::filesystem::path& file);

/// Throws if the file, which exists, could not be replaced now.
void require_replaceable(const std::filesystem::path& file);

/// Renames a file, in place of any that has the name. Whoever has the old one open goes on reading that.
/// Windows refuses if such a reader has not allowed it.
void move_over(const std::filesystem::path& file, const std::filesystem::path& target);

/// Whether the failure comes from another program that has the file open.
bool is_held_open(const std::error_code& failure);

/// An open file, which others may open, rename and remove too.
class File {
  public:
    enum class Opening : std::uint8_t { new_only, new_or_old, old_only };

    File(const std::filesystem::path& path, Opening opening);
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    void append(std::string_view bytes) const;
    /// Claims the disk space for the file's first `size` bytes, and lengthens it if need be.
    void reserve(std::uint64_t size) const;
    /// Returns once the content is on the disk.
    void flush() const;
    /// False if someone else has the lock. It ends with this object or its process. A file system that has
    /// no locks grants all.
    [[nodiscard]] bool try_lock() const;
    /// Whether `path` still names this very file.
    [[nodiscard]] bool is_at(const std::filesystem::path& path) const;

  private:
    std::intptr_t handle_;
};

/// Of a folder's entries; none if it cannot be read. GCC 12's directory_iterator ends the process when memory
/// runs out.
std::vector<std::filesystem::path> names_in(const std::filesystem::path& folder);

/// Makes a rename inside the folder last, where the system can.
void flush_folder(const std::filesystem::path& folder);

// The rest changes or reads what belongs to the whole process, so it is for the command alone.

/// The command's arguments, given those of `main`.
std::vector<std::string> program_arguments(int count, const char* const* words);

/// Writes to standard output or standard error, and flushes it. False if that fails.
bool write_standard(std::FILE* stream, std::string_view text);

/// Calls `handler` on Ctrl-C and on a request to terminate. It may do only what is safe in a signal handler.
void on_interrupt(void (*handler)());

/// A write past a queue's or shell's limit on file size then fails, where it would end the process.
void survive_file_size_limit();

struct TerminalSize {
    std::size_t columns;
    std::size_t rows;
};

/// Of standard error; none unless that is a terminal. Both are 0 if it does not tell.
std::optional<TerminalSize> terminal_size();

}  // namespace deckplan::platform
