#include "catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "checkpoints/digest.hpp"
#include "deckplan/node.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"

namespace deckplan::runner {

namespace {

deckplan_plugin_entry_function entry_of(const std::filesystem::path& library) {
    try {
        return reinterpret_cast<deckplan_plugin_entry_function>(
            platform::load_symbol(library, DECKPLAN_PLUGIN_ENTRY));
    } catch (const std::runtime_error& error) {
        throw BadInput({}, fmt::format("cannot load {}: {}", in_quotes(platform::text_of(library)),
                                       printable(error.what())));
    }
}

}  // namespace

// The working directory may change after a host has loaded us by a relative path.
const std::filesystem::path& own_folder() {
    static const char anchor = 0;
    static const std::filesystem::path folder = platform::module_of(&anchor).parent_path();
    return folder;
}

Catalogue::Catalogue() {
    try {
        // A host may ship the plugin under its soname or under its plain name.
        std::error_code error;
        const bool has_soname = std::filesystem::exists(own_folder() / DECKPLAN_STOCK_SONAME, error);
        load(own_folder() / (has_soname ? DECKPLAN_STOCK_SONAME : DECKPLAN_STOCK_PLUGIN));
    } catch (const BadInput& error) {
        stock_fault_ = error.what();
    }
}

void Catalogue::load(const std::filesystem::path& library) {
    const auto entry = entry_of(library);
    if (entry == nullptr) {
        throw BadInput({}, in_quotes(platform::text_of(library)) +
                               " is no plugin: it does not export " DECKPLAN_PLUGIN_ENTRY);
    }
    add(entry(), in_quotes(platform::text_of(library)));
}

void Catalogue::add(const deckplan_plugin* plugin, const std::string& origin) {
    const deckplan_plugin known = plugin != nullptr ? read_sized(*plugin) : deckplan_plugin{};
    if (known.abi_major != DECKPLAN_ABI_MAJOR) {
        throw BadInput(
            {}, fmt::format("{} is built for version {} of the stage ABI; this deckplan has version {}",
                            origin, known.abi_major, DECKPLAN_ABI_MAJOR));
    }
    if (!known.name || !known.version || !known.stages || !known.create || !known.destroy || !known.message ||
        !known.describe || !known.validate || !known.run) {
        throw BadInput({}, origin + " leaves a field of its deckplan_plugin null");
    }
    std::vector<Entry> entries = entries_;
    for (const char* const* stage = known.stages; *stage != nullptr; ++stage) {
        for (const auto& entry : entries_) {
            if (entry.given == plugin) {
                return;
            }
            if (entry.stage == *stage) {
                throw BadInput({}, fmt::format("{} has a stage {}, and so has the plugin {}", origin,
                                               in_quotes(*stage), in_quotes(entry.plugin.name)));
            }
        }
        entries.push_back({*stage, plugin, known});
    }
    entries_ = std::move(entries);
}

std::vector<std::string> Catalogue::names() const {
    std::vector<std::string> names;
    names.reserve(entries_.size());
    for (const auto& entry : entries_) {
        names.push_back(entry.stage);
    }
    return names;
}

const deckplan_plugin* Catalogue::find(const std::string& stage) const {
    for (const auto& entry : entries_) {
        if (entry.stage == stage) {
            return &entry.plugin;
        }
    }
    return nullptr;
}

std::string Catalogue::code_of(const std::string& stage) const {
    const Entry& entry = *std::ranges::find(entries_, stage, &Entry::stage);
    const std::lock_guard lock(mutex_);
    std::string& digest = digests_[entry.given];
    if (digest.empty()) {
        digest = digest_of_file(platform::module_of(reinterpret_cast<const void*>(entry.plugin.create)));
    }
    // Code that is in no file, such as a managed host's, has only its word.
    return digest.empty() ? fmt::format("{} {}", entry.plugin.name, entry.plugin.version) : digest;
}

std::string Catalogue::unknown(const std::string& stage) const {
    std::string hint = suggestion(stage, names());
    if (hint.empty()) {
        hint = stock_fault_.empty() ? fmt::format("; there are {}", fmt::join(names(), ", "))
                                    : "; deckplan's own stages are missing: " + stock_fault_;
    }
    return "no plugin has a stage " + in_quotes(stage) + hint;
}

}  // namespace deckplan::runner
