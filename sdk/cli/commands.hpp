// What each subcommand does. A failure is thrown, as Error or BadInput.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/job.hpp"

namespace deckplan::cli {

enum class ExitCode : std::uint8_t { done = 0, failed = 1, bad_input = 2, infeasible = 3, interrupted = 130 };

ExitCode exit_code_for(deckplan_status status);

struct Arguments {
    std::string file;  // a pipeline, or results to show
    std::optional<std::string> output;
    std::vector<std::string> overrides;
    std::optional<std::string> seed;  // as text, since CLI11 reads 010 as 8
    std::optional<std::string> threads;
    bool resume = false;
    std::optional<std::string> checkpoint;
    std::optional<std::string> shard;
    std::vector<std::string> shard_files;
    std::optional<std::string> case_number;
    std::optional<std::string> merged_number;
    std::vector<std::string> plugins;
    bool quiet = false;
    std::optional<std::string> stage;  // or a template
    bool markdown = false;
    bool schema = false;
    std::map<std::string, std::optional<std::string>> options;  // parameters of select, report or export
    std::vector<std::string> weights;
    std::vector<std::string> limits;
    std::vector<std::string> title_block;
    std::vector<std::string> list_columns;
    std::optional<std::string> mark_by;
};

/// Opens the results file, and gives its root, or the part of a sweep that --case or --merged names.
Tree open_results(const Job& job, const Arguments& arguments);

ExitCode run_pipeline(const Arguments& arguments);
ExitCode check_pipeline(const Arguments& arguments);
ExitCode merge_shards(const Arguments& arguments);
ExitCode list_stages(const Arguments& arguments);
ExitCode init_project(const Arguments& arguments);
ExitCode show_results(const Arguments& arguments);
ExitCode select_designs(const Arguments& arguments);
/// `use` is "report" or "export".
ExitCode write_file(const std::string& use, const Arguments& arguments);

}  // namespace deckplan::cli
