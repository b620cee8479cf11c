// The stages that a job can use, and the plugins that they come from.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "deckplan/plugin.h"

namespace deckplan::runner {

/// That of the library, where its plugin and its modules are.
const std::filesystem::path& own_folder();

class Catalogue {
  public:
    /// Starts with deckplan's own plugin. A host may ship without it, and bring only stages of its own.
    Catalogue();

    // These throw BadInput for a plugin that is refused, and do nothing for one that is already here.
    void load(const std::filesystem::path& library);
    void add(const deckplan_plugin* plugin, const std::string& origin);

    [[nodiscard]] std::vector<std::string> names() const;
    /// Null if no plugin has the stage.
    [[nodiscard]] const deckplan_plugin* find(const std::string& stage) const;
    /// A digest of the file that holds the plugin of a stage that there is. Thread: any.
    [[nodiscard]] std::string code_of(const std::string& stage) const;
    /// Says that there is no such stage, and what there is.
    [[nodiscard]] std::string unknown(const std::string& stage) const;

  private:
    struct Entry {
        std::string stage;
        const deckplan_plugin* given;
        deckplan_plugin plugin;  // as this version knows the struct
    };

    std::vector<Entry> entries_;
    mutable std::mutex mutex_;
    mutable std::map<const deckplan_plugin*, std::string> digests_;
    std::string stock_fault_;  // why deckplan's own stages are missing, if they are
};

}  // namespace deckplan::runner
