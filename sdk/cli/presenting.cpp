// The subcommands select, report and export. Each runs the stage of its name on a results file.
#include <fmt/core.h>

#include <filesystem>

#include "commands.hpp"
#include "deckplan/job.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"
#include "progress_display.hpp"
#include "summaries.hpp"
#include "terminal.hpp"

namespace deckplan::cli {
namespace {

std::string source_of(const Arguments& arguments) {
    return arguments.file + (arguments.case_number ? ", case " + *arguments.case_number : "");
}

/// A pipeline of one stage, which takes the results file.
class OneStage {
  public:
    OneStage(const Job& job, const std::string& id, const std::string& use, const Arguments& arguments)
        : job_(job), path_("stages/" + id) {
        job.call(deckplan_load_text, fmt::format("stages: {{{}: {{use: {}}}}}", id, use).c_str(),
                 ("deckplan " + use).c_str());
        const Tree whole = open_results(job, arguments);
        Tree results = Tree::map({{"stages", whole["stages"]}});
        for (const char* key : {"sweep", "message"}) {
            if (const Tree* part = whole.find(key)) {
                results.set(key, *part);
            }
        }
        Tree parameters = Tree::map();
        parameters.set("results", std::move(results));
        parameters.set_location(named_location(source_of(arguments)));
        job.call(deckplan_set_node, (path_ + "/with").c_str(), LentTree(parameters).node());
        for (const auto& [key, value] : arguments.options) {
            if (value) {
                set(key, *value, "--" + key);
            }
        }
    }

    void set(const std::string& key, Tree value, const std::string& option) const {
        value.set_location(named_location(option));
        job_.call(deckplan_set_node, (path_ + "/with/" + key).c_str(), LentTree(value).node());
    }

    void set_list(const std::string& key, const std::vector<std::string>& texts,
                  const std::string& option) const {
        Tree list = Tree::list();
        for (Tree text : texts) {
            text.set_location(named_location(option));
            list.append(std::move(text));
        }
        if (!texts.empty()) {
            set(key, std::move(list), option);
        }
    }

    void set_pairs(const std::string& key, const std::vector<std::string>& pairs, const std::string& option,
                   const char* form = "OBJECTIVE=NUMBER") const {
        for (const std::string& pair : pairs) {
            const std::size_t mark = pair.find('=');
            if (mark == std::string::npos) {
                throw BadInput(named_location(option), in_quotes(pair) + " must have the form " + form);
            }
            set(key + "/" + pair.substr(0, mark), pair.substr(mark + 1), option);
        }
    }

    [[nodiscard]] Tree result() const { return job_.tree(deckplan_get_node, path_.c_str()); }

  private:
    const Job& job_;
    std::string path_;
};

}  // namespace

ExitCode select_designs(const Arguments& arguments) {
    const Job job;
    const OneStage stage(job, "it", "select", arguments);  // programs read the stored selection by this id
    stage.set_pairs("weights", arguments.weights, "--weight");
    stage.set_pairs("limits", arguments.limits, "--limit");
    if (std::error_code error;
        arguments.output && std::filesystem::equivalent(platform::path_from(*arguments.output),
                                                        platform::path_from(arguments.file), error)) {
        throw BadInput(named_location("-o"),
                       "the selection must not replace the results that it is made from");
    }
    job.call(deckplan_run, arguments.output ? arguments.output->c_str() : nullptr);
    const Tree chosen = stage.result();
    if (chosen["status"].text() == "infeasible") {
        const Tree* why = chosen.find("message");
        print_error(
            fmt::format("{}: {}", source_of(arguments), why != nullptr ? why->text() : "no feasible design"));
        return ExitCode::infeasible;
    }
    print_output(selection_summary(chosen));
    return ExitCode::done;
}

ExitCode write_file(const std::string& use, const Arguments& arguments) {
    const std::filesystem::path results = platform::path_from(arguments.file);
    const std::filesystem::path output =
        platform::path_from(arguments.output.value_or(platform::text_of(results.stem()) + ".html"));
    if (std::error_code error; std::filesystem::equivalent(output, results, error)) {
        throw BadInput(named_location("-o"), "that is the results file itself");
    }
    const Job job;
    const ProgressDisplay warnings(job, true);
    const OneStage stage(job, use, use, arguments);
    stage.set_list("list_columns", arguments.list_columns, "--list-column");
    if (arguments.mark_by) {
        stage.set("mark_by", *arguments.mark_by, "--mark-by");
    }
    stage.set_pairs("title_block", arguments.title_block, "--title-block", "BOX=TEXT");
    stage.set("file", platform::text_of(output.filename()), "-o");
    job.call(deckplan_set_option, "output_folder",
             output.has_parent_path() ? platform::text_of(output.parent_path()).c_str() : ".");
    job.call(deckplan_run, nullptr);
    const Tree result = stage.result();
    const Tree* design = result.find("design");
    print_output(fmt::format("wrote {}{}\n",
                             design != nullptr ? fmt::format("design {} of {} to ", design->integer(),
                                                             printable(result["stage"].text()))
                                               : "",
                             printable(platform::text_of(output))));
    return result.find("feasible") != nullptr ? ExitCode::infeasible : ExitCode::done;
}

}  // namespace deckplan::cli
