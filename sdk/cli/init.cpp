// The subcommand init.
#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "commands.hpp"
#include "deckplan/job.hpp"
#include "deckplan/text.hpp"
#include "schema.hpp"
#include "starters.hpp"
#include "terminal.hpp"

namespace deckplan::cli {

ExitCode init_project(const Arguments& arguments) {
    const std::string project = arguments.stage.value_or("decks");
    const std::filesystem::path folder = arguments.output.value_or(".");
    std::map<std::filesystem::path, std::string> files;
    std::set<std::string> projects;
    for (const StarterFile& file : starter_files()) {
        projects.insert(file.project);
        if (file.project == project) {
            files[folder / file.name] = file.content;
        }
    }
    if (files.empty()) {
        throw BadInput({}, fmt::format("there is no template {}; there are {}", in_quotes(project),
                                       fmt::join(projects, ", ")));
    }
    files[folder / "deckplan.schema.json"] = json_schema(Job().tree(deckplan_describe, nullptr));
    std::error_code error;
    for (const auto& [path, content] : files) {
        if (std::filesystem::exists(std::filesystem::symlink_status(path, error))) {
            throw BadInput({}, in_quotes(path.string()) +
                                   " is there already, so nothing is written; name another folder");
        }
    }
    std::filesystem::create_directories(folder, error);
    for (const auto& [path, content] : files) {
        if (!(std::ofstream(path, std::ios::binary) << content << std::flush)) {
            throw BadInput({}, "cannot write " + in_quotes(path.string()));
        }
        print_output(fmt::format("wrote {}\n", printable(path.lexically_normal().string())));
    }
    print_output(fmt::format("Next: deckplan run {}\n",
                             printable((folder / "plan.yaml").lexically_normal().string())));
    return ExitCode::done;
}

}  // namespace deckplan::cli
