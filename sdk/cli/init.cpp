// The subcommand init.
#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "commands.hpp"
#include "deckplan/job.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"
#include "schema.hpp"
#include "starters.hpp"
#include "terminal.hpp"

namespace deckplan::cli {

ExitCode init_project(const Arguments& arguments) {
    const std::string project = arguments.stage.value_or("decks");
    const std::filesystem::path folder = platform::path_from(arguments.output.value_or("."));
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
            throw BadInput({}, in_quotes(platform::text_of(path)) +
                                   " is there already, so nothing is written; name another folder");
        }
    }
    std::filesystem::create_directories(folder, error);
    for (const auto& [path, content] : files) {
        if (!(std::ofstream(path, std::ios::binary) << content << std::flush)) {
            throw BadInput({}, "cannot write " + in_quotes(platform::text_of(path)));
        }
        print_output(fmt::format("wrote {}\n", printable(platform::text_of(path.lexically_normal()))));
    }
    print_output(fmt::format("Next: deckplan run {}\n",
                             printable(platform::text_of((folder / "plan.yaml").lexically_normal()))));
    return ExitCode::done;
}

}  // namespace deckplan::cli
