#include "commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "allocation.hpp"
#include "deckplan/text.hpp"
#include "interrupt.hpp"
#include "platform.hpp"
#include "progress_display.hpp"
#include "schema.hpp"
#include "stage_reference.hpp"
#include "summaries.hpp"
#include "terminal.hpp"

namespace deckplan::cli {
namespace {

void load_plugins(const Job& job, const Arguments& arguments) {
    for (const auto& plugin : arguments.plugins) {
        job.call(deckplan_load_plugin, plugin.c_str());
    }
}

/// Gives the name of the results file. The ranks of one command share its words, so theirs get their shards.
std::string set_options(const Job& job, const Arguments& arguments) {
    const std::filesystem::path pipeline = platform::path_from(arguments.file);
    std::filesystem::path output = platform::path_from(arguments.output.value_or(
        platform::text_of(pipeline.stem()) +
        (lower_case(platform::text_of(pipeline.extension())) == ".h5" ? "-again.h5" : ".h5")));
    std::optional<std::string> shard = arguments.shard;
    if (shard == "auto") {
        const Allocation allocation = find_allocation();
        shard = fmt::format("{}/{}", allocation.shard, allocation.shards);
        job.call(deckplan_set_option, "threads", std::to_string(allocation.threads).c_str());
    }
    for (const auto& [name, value] :
         {std::pair("threads", arguments.threads), std::pair("checkpoint", arguments.checkpoint),
          std::pair("shard", shard)}) {
        if (value) {
            job.call(deckplan_set_option, name, value->c_str());
        }
    }
    job.call(deckplan_set_option, "resume", arguments.resume ? "true" : "false");
    if (shard && (!arguments.output || arguments.shard == "auto")) {
        const std::size_t slash = shard->find('/');
        output.replace_extension(platform::path_from(fmt::format(".shard-{}-of-{}{}", shard->substr(0, slash),
                                                                 shard->substr(slash + 1),
                                                                 platform::text_of(output.extension()))));
    }
    return platform::text_of(output);
}

void load_pipeline(const Job& job, const Arguments& arguments) {
    load_plugins(job, arguments);
    job.call(deckplan_load_file, arguments.file.c_str());
    for (const auto& assignment : arguments.overrides) {
        job.call(deckplan_override, assignment.c_str(), "--set");
    }
    if (arguments.seed) {
        Tree seed(*arguments.seed);
        seed.set_location(named_location("--seed"));
        job.call(deckplan_set_node, "seed", LentTree(seed).node());
    }
}

ExitCode tell_results(const Job& job, deckplan_status status, const std::string& output,
                      ProgressDisplay& display) {
    const std::string message = deckplan_message(job.handle());

    const deckplan_node* lent = nullptr;
    if (deckplan_get_node(job.handle(), "", &lent) != DECKPLAN_OK) {
        throw Error(status, message);
    }
    const Tree results = copy_tree(lent);
    if (status == DECKPLAN_OK || status == DECKPLAN_CANCELLED || results.find("sweep") != nullptr) {
        display.note((status == DECKPLAN_CANCELLED ? "wrote the best so far to " : "wrote ") + output);
    }
    print_output(results_summary(results));
    if (status != DECKPLAN_OK) {
        throw Error(status, message);
    }
    if (results["status"].text() == "infeasible") {
        print_error(results["message"].text());
        return ExitCode::infeasible;
    }
    return ExitCode::done;
}

}  // namespace

ExitCode exit_code_for(deckplan_status status) {
    switch (status) {
        case DECKPLAN_OK:
            return ExitCode::done;
        case DECKPLAN_BAD_INPUT:
        case DECKPLAN_NOT_FOUND:
            return ExitCode::bad_input;
        case DECKPLAN_CANCELLED:
            return ExitCode::interrupted;
        default:
            return ExitCode::failed;
    }
}

Tree open_results(const Job& job, const Arguments& arguments) {
    job.call(deckplan_open_results, arguments.file.c_str());
    const auto& number = arguments.case_number ? arguments.case_number : arguments.merged_number;
    if (!number) {
        return job.tree(deckplan_get_node, "");
    }
    const std::string path =
        fmt::format("{}/{}", arguments.case_number ? "cases" : "merged", parse_integer(*number).value_or(-1));
    const deckplan_node* part = nullptr;
    if (const deckplan_status status = deckplan_get_node(job.handle(), path.c_str(), &part);
        status != DECKPLAN_OK) {
        throw Error(status,
                    status != DECKPLAN_NOT_FOUND
                        ? deckplan_message(job.handle())
                        : fmt::format("{} has no {} {}; see deckplan show", in_quotes(arguments.file),
                                      arguments.case_number ? "case" : "merged front", in_quotes(*number)));
    }
    return copy_tree(part);
}

ExitCode run_pipeline(const Arguments& arguments) {
    const Job job;
    const CancelOnSignal cancel_on_signal(job.handle());
    const std::string output = set_options(job, arguments);
    load_pipeline(job, arguments);
    ProgressDisplay display(job, arguments.quiet);
    return tell_results(job, deckplan_run(job.handle(), output.c_str()), output, display);
}

ExitCode merge_shards(const Arguments& arguments) {
    const Job job;
    load_plugins(job, arguments);
    std::vector<const char*> files(arguments.shard_files.size());
    std::ranges::transform(arguments.shard_files, files.begin(), &std::string::c_str);
    const std::string output = arguments.output.value_or("");
    ProgressDisplay display(job, arguments.quiet);
    return tell_results(job, deckplan_merge(job.handle(), files.data(), files.size(), output.c_str()), output,
                        display);
}

ExitCode check_pipeline(const Arguments& arguments) {
    const Job job;
    job.call(deckplan_set_option, "earlier_results", set_options(job, arguments).c_str());
    load_pipeline(job, arguments);
    const ProgressDisplay display(job, arguments.quiet);
    print_output(plan_summary(job.tree(deckplan_check)));
    return ExitCode::done;
}

ExitCode list_stages(const Arguments& arguments) {
    const Job job;
    load_plugins(job, arguments);
    const Tree descriptions =
        job.tree(deckplan_describe, arguments.stage ? arguments.stage->c_str() : nullptr);
    if (arguments.schema) {
        print_output(json_schema(descriptions));
    } else if (arguments.markdown) {
        print_output(markdown_reference(descriptions));
    } else {
        print_output(arguments.stage ? plain_reference(descriptions) : stage_list(descriptions));
    }
    return ExitCode::done;
}

ExitCode show_results(const Arguments& arguments) {
    const Job job;
    const Tree results = open_results(job, arguments);
    std::string heading;
    if (arguments.case_number) {
        const Tree* message = results.find("message");
        heading = fmt::format("{}: {}\n{}\n", results["label"].text(), results["status"].text(),
                              message != nullptr ? message->text() + '\n' : "");
    } else if (!arguments.merged_number) {
        heading = results_heading(results) + "\n";
    }
    print_output(heading + results_summary(results));
    return ExitCode::done;
}

}  // namespace deckplan::cli
