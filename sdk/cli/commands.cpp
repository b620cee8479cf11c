#include "commands.hpp"

#include <filesystem>

#include "deckplan/job.hpp"
#include "interrupt.hpp"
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

void load_pipeline(const Job& job, const Arguments& arguments) {
    load_plugins(job, arguments);
    if (arguments.threads) {
        job.call(deckplan_set_option, "threads", arguments.threads->c_str());
    }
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

ExitCode run_pipeline(const Arguments& arguments) {
    const Job job;
    const CancelOnSignal cancel_on_signal(job.handle());
    load_pipeline(job, arguments);
    const std::string output =
        arguments.output.value_or(std::filesystem::path(arguments.file).stem().string() + ".h5");

    ProgressDisplay display(job, arguments.quiet);
    const deckplan_status status = deckplan_run(job.handle(), output.c_str());
    const std::string message = deckplan_message(job.handle());

    const deckplan_node* lent = nullptr;
    if (deckplan_get_node(job.handle(), "", &lent) != DECKPLAN_OK) {
        throw Error(status, message);
    }
    const Tree results = copy_tree(lent);
    if (status == DECKPLAN_OK || status == DECKPLAN_CANCELLED) {
        display.note((status == DECKPLAN_OK ? "wrote " : "wrote the best so far to ") + output);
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

ExitCode check_pipeline(const Arguments& arguments) {
    const Job job;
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
    job.call(deckplan_open_results, arguments.file.c_str());
    const Tree results = job.tree(deckplan_get_node, "");
    print_output(results_heading(results) + "\n" + results_summary(results));
    return ExitCode::done;
}

}  // namespace deckplan::cli
