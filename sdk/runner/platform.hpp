// All that the runner needs of the operating system.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace deckplan::runner {

/// Where deckplan's own plugin should be: beside the library that holds this code.
std::filesystem::path stock_plugin_path();

/// Loads a shared library for good, and gives one of its symbols, or null if it has no such symbol.
/// Throws BadInput if it cannot be loaded.
void* load_symbol(const std::filesystem::path& library, const char* symbol);

std::string processor_name();

/// Throws BadInput if `replace_file` could not write there. Leaves nothing behind.
void check_writable(const std::filesystem::path& file);

/// Writes aside, flushes to disk and renames, so that `file` is at all times the old or the new one.
void replace_file(const std::filesystem::path& file, std::string_view content);

/// Converts text from an encoding such as "windows-1251". If that is unknown, or the text is not in it, this
/// returns false, with what came before the fault in `converted`.
bool to_utf8(std::string_view text, const std::string& encoding, std::string& converted);

}  // namespace deckplan::runner
