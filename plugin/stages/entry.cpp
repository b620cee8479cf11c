// The plugin's one export.
#include <array>
#include <cstring>

#include "stages/stages.hpp"

namespace deckplan::stages {
namespace {

struct Entry {
    const char* name;
    std::unique_ptr<Stage> (*make)();
};

constexpr std::array entries{
    Entry{"initialize", make_initialize},
    Entry{"optimize-decks", make_optimize_decks},
    Entry{"optimize-positions", make_optimize_positions},
    Entry{"tidy", make_tidy},
    Entry{"evaluate", make_evaluate},
    Entry{"optimize-ballast", make_optimize_ballast},
    Entry{"ship-tables", make_ship_tables},
    Entry{"assess", make_assess},
    Entry{"ferry-loading", make_ferry_loading},
    Entry{"optimize-balance", make_optimize_balance},
    Entry{"optimize-coverage", make_optimize_coverage},
    Entry{"select", make_select},
    Entry{"merge-fronts", make_merge_fronts},
    Entry{"report", make_report},
    Entry{"export", make_export},
};

constexpr auto names = [] {
    std::array<const char*, entries.size() + 1> list{};
    for (std::size_t k = 0; k < entries.size(); ++k) {
        list[k] = entries[k].name;
    }
    return list;
}();

deckplan_status create(const char* stage, deckplan_instance** instance) {
    for (const Entry& entry : entries) {
        if (stage != nullptr && std::strcmp(stage, entry.name) == 0) {
            return make_instance(entry.make, instance);
        }
    }
    return make_instance(nullptr, instance);
}

}  // namespace
}  // namespace deckplan::stages

const deckplan_plugin* deckplan_plugin_entry() {
    using namespace deckplan;
    static const deckplan_plugin plugin =
        make_plugin("deckplan", DECKPLAN_PRODUCT_VERSION, stages::names.data(), stages::create);
    return &plugin;
}
