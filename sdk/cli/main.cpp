// The deckplan command: its arguments, and its exit codes.

#include <CLI/CLI.hpp>

#include "commands.hpp"
#include "deckplan/deckplan.h"
#include "deckplan/status.hpp"
#include "platform.hpp"
#include "terminal.hpp"

using namespace deckplan;
using namespace deckplan::cli;

namespace {

void add_plugin_option(CLI::App& command, Arguments& arguments) {
    command
        .add_option("--plugin", arguments.plugins, "Load more stages from a shared library; may be repeated")
        ->type_name("FILE")
        ->allow_extra_args(false);
}

void add_pipeline_options(CLI::App& command, Arguments& arguments) {
    command.add_option("pipeline", arguments.file, "The pipeline, or a results file to repeat")
        ->type_name("PIPELINE.yaml")
        ->required();
    command.add_option("--set", arguments.overrides, "Set a parameter to a YAML value; may be repeated")
        ->type_name("STAGE.KEY=VALUE")
        ->allow_extra_args(false);
    command.add_option("--seed", arguments.seed, "Replace the pipeline's seed")->type_name("N");
    command.add_option("--threads", arguments.threads, "Use at most this many threads; by default, all")
        ->type_name("N");
    command
        .add_option("-o,--output", arguments.output,
                    "By default the pipeline's name with .h5, in the working directory")
        ->type_name("RESULTS.h5");
    command.add_flag("--resume", arguments.resume, "Reuse what is unchanged, and go on from checkpoints");
    command.add_option("--checkpoint", arguments.checkpoint, "The time between checkpoints; by default, 60")
        ->type_name("SECONDS");
    command
        .add_option("--shard", arguments.shard,
                    "Take only this share of a sweep's cases; auto asks Slurm or MPI")
        ->type_name("I/N");
    add_plugin_option(command, arguments);
    command.add_flag("-q,--quiet", arguments.quiet, "Show no progress, only warnings and errors");
}

CLI::App* add_results_command(CLI::App& app, const char* name, const char* summary, Arguments& arguments) {
    CLI::App* command = app.add_subcommand(name, summary);
    command->add_option("results", arguments.file, "The results file")->type_name("RESULTS.h5")->required();
    CLI::Option* one =
        command->add_option("--case", arguments.case_number, "Of a sweep, take this case")->type_name("N");
    command
        ->add_option("--merged", arguments.merged_number, "Of a sweep, take the merged fronts of this number")
        ->type_name("N")
        ->excludes(one);
    return command;
}

void add_presenting_commands(CLI::App& app, Arguments& arguments) {
    const auto option = [&](CLI::App* command, const std::string& key, const char* type, const char* doc) {
        command->add_option("--" + key, arguments.options[key], doc)->type_name(type);
    };
    CLI::App* select = add_results_command(app, "select", "Choose designs from a front", arguments);
    option(select, "method", "NAME", "knee, weights, paper or diverse; by default, knee");
    option(select, "count", "N", "How many to choose");
    select->add_option("--weight", arguments.weights, "Weigh an objective; may be repeated")
        ->type_name("OBJECTIVE=NUMBER")
        ->allow_extra_args(false);
    select->add_option("--limit", arguments.limits, "The most that an objective may be; may be repeated")
        ->type_name("OBJECTIVE=NUMBER")
        ->allow_extra_args(false);
    select->add_option("-o,--output", arguments.output, "Store the chosen designs too")
        ->type_name("RESULTS.h5");

    CLI::App* report =
        add_results_command(app, "report", "Write a report that opens in a browser", arguments);
    option(report, "title", "TEXT", "By default, the ship's name");
    report->add_option("-o,--output", arguments.output, "By default the results' name with .html")
        ->type_name("FILE.html");

    CLI::App* one = add_results_command(
        app, "export", "Write one design as a table, a workbook, a drawing or a 3-D model", arguments);
    option(one, "design", "N", "Its row in the front, or a ferry's scenario; by default, the knee");
    option(one, "leg", "N", "One leg of a ferry's voyage, from 1; by default, all");
    option(one, "style", "NAME",
           "plain, or drawing for a sheet to hand to a client; a PDF is always a drawing");
    option(one, "paper", "SIZE", "Of a drawing: A3, A2, A1 or A0; by default, the smallest that has room");
    option(one, "scale", "N", "Of a drawing: 100 is 1:100; by default, the largest that fits");
    option(one, "deck", "NAME", "Of a drawing: the only deck to show");
    one->add_option("--mark-by", arguments.mark_by,
                    "Of a drawing: a column by which to mark and colour the items")
        ->type_name("HEADING");
    one->add_option("--list-column", arguments.list_columns,
                    "Of a drawing: a further column of the items or vehicles to list; may be repeated")
        ->type_name("HEADING")
        ->allow_extra_args(false);
    one->add_option("--title-block", arguments.title_block,
                    "Fill in company, project, title, number, revision, date, drawn, checked or approved; "
                    "may be repeated")
        ->type_name("BOX=TEXT")
        ->allow_extra_args(false);
    one->add_option("-o,--output", arguments.output, "Its ending chooses the format")
        ->type_name("FILE.{csv,xlsx,dxf,svg,pdf,glb,step}")
        ->required();
    for (CLI::App* command : {select, report, one}) {
        option(command, "stage", "ID", "By default, the last that has designs");
    }
}

ExitCode dispatch(const std::vector<std::string>& words) {
    CLI::App app("Decides where things go on a ship.", "deckplan");
    app.set_version_flag("--version", std::string("deckplan ") + deckplan_version());
    app.allow_windows_style_options(false);  // a path may start with a slash
    app.require_subcommand(0, 1);
    Arguments arguments;

    CLI::App* run = app.add_subcommand("run", "Run a pipeline, and write its results");
    add_pipeline_options(*run, arguments);

    CLI::App* check = app.add_subcommand("check", "Validate a pipeline and its files, and show the plan");
    add_pipeline_options(*check, arguments);

    CLI::App* stages = app.add_subcommand("stages", "List the stages, or describe one");
    stages->add_option("name", arguments.stage, "The stage to describe")->type_name("NAME");
    stages->add_flag("--markdown", arguments.markdown, "Write the full reference as Markdown");
    stages->add_flag("--schema", arguments.schema, "Write a JSON Schema of pipelines, for editors");
    add_plugin_option(*stages, arguments);

    CLI::App* init = app.add_subcommand("init", "Write a commented starter project");
    init->add_option("template", arguments.stage,
                     "decks, engine-room, ferry, balance or coverage; by default, decks")
        ->type_name("TEMPLATE");
    init->add_option("folder", arguments.output, "By default, the working directory")->type_name("DIR");

    CLI::App* merge = app.add_subcommand("merge", "Join the shards of a sweep");
    merge->add_option("shards", arguments.shard_files, "Their results files")
        ->type_name("SHARD.h5")
        ->required();
    merge->add_option("-o,--output", arguments.output, "The whole")->type_name("RESULTS.h5")->required();
    merge->add_flag("-q,--quiet", arguments.quiet, "Show only warnings and errors");
    add_plugin_option(*merge, arguments);

    add_results_command(app, "show", "Summarise a results file", arguments);
    add_presenting_commands(app, arguments);

    try {
        // CLI11 takes them last first, and without the program's name.
        app.parse(std::vector(words.rbegin(), words.rend() - (words.empty() ? 0 : 1)));
    } catch (const CLI::Success& request) {
        app.exit(request);
        return ExitCode::done;
    } catch (const CLI::ParseError& error) {
        throw Error(DECKPLAN_BAD_INPUT, std::string(error.what()) + "; see deckplan --help");
    }
    if (app.get_subcommands().empty()) {
        print_error(app.help());
        return ExitCode::bad_input;
    }
    if (*run) {
        return run_pipeline(arguments);
    }
    if (*merge) {
        return merge_shards(arguments);
    }
    if (*check) {
        return check_pipeline(arguments);
    }
    const std::string name = app.get_subcommands()[0]->get_name();
    if (*init) {
        return init_project(arguments);
    }
    if (name == "select") {
        return select_designs(arguments);
    }
    if (name == "report" || name == "export") {
        return write_file(name, arguments);
    }
    return *stages ? list_stages(arguments) : show_results(arguments);
}

}  // namespace

int main(int count, char** words) {
    deckplan::platform::survive_file_size_limit();
    try {
        return static_cast<int>(dispatch(deckplan::platform::program_arguments(count, words)));
    } catch (...) {
        std::string message;
        const deckplan_status status = current_failure(message);
        print_error(message);
        return static_cast<int>(exit_code_for(status));
    }
}
