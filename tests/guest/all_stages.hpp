// A small pipeline with every stage, and its results without what varies from run to run.
#pragma once

#include <filesystem>

#include "catch.hpp"
#include "deckplan/job.hpp"

namespace deckplan::test {

inline Job job_with_all_stages() {
    Job job;
    job.call(deckplan_load_file, DECKPLAN_SOURCE_DIR "/tests/guest/all_stages.yaml");
    job.listen(DECKPLAN_SERVICE_OUTPUT_FILE, [](const std::string&, const Tree&) {});
    return job;
}

inline Tree without_timings(const Tree& tree) {
    if (tree.kind() != Tree::Kind::map) {
        return tree;
    }
    Tree kept = Tree::map();
    for (std::size_t k = 0; k < tree.keys().size(); ++k) {
        if (tree.keys()[k] != "seconds" && tree.keys()[k] != "provenance" && tree.keys()[k] != "bytes") {
            kept.add(tree.keys()[k], without_timings(tree.children()[k]));
        }
    }
    return kept;
}

inline Tree stages_of(const Job& job) {
    return without_timings(job.tree(deckplan_get_node, "stages"));
}

/// Through a results file, and back.
inline Tree run_all_stages(const std::string& name) {
    const std::string file = "guest-" + name + ".h5";
    const Job job = job_with_all_stages();
    job.call(deckplan_run, file.c_str());
    job.call(deckplan_open_results, file.c_str());
    std::filesystem::remove(file);
    return stages_of(job);
}

/// Of a run in a process that has done nothing unusual; call it first.
inline const Tree& plain_results() {
    static const Tree results = [] {
        const Job job = job_with_all_stages();
        job.call(deckplan_run, nullptr);
        return stages_of(job);
    }();
    return results;
}

}  // namespace deckplan::test
