// The options of deckplan_set_option that shape a run.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace deckplan::runner {

struct Shard {
    std::int64_t index = 0;
    std::int64_t count = 1;
};

struct Settings {
    int threads = 0;
    bool resume = false;
    double checkpoint_seconds = 60;
    Shard shard;
    std::filesystem::path output_folder;
    std::filesystem::path earlier_results;

    /// Throws BadInput for a wrong value, and Error for a name that is none.
    void set(const std::string& name, const std::string& value);
};

}  // namespace deckplan::runner
