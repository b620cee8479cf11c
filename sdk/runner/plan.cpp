#include "plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_set>

#include "deckplan/conform.hpp"
#include "deckplan/status.hpp"
#include "graph.hpp"
#include "passing_on.hpp"
#include "platform.hpp"
#include "readers/files.hpp"

namespace deckplan::runner {
namespace {

using Type = Field::Type;

constexpr std::int64_t pipeline_version = 1;
constexpr std::size_t max_stages = 1000;

/// An id is a step of paths, of --set and of HDF5 names.
bool is_valid_id(const std::string& id) {
    const auto is_letter = [](unsigned char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c >= 0x80;
    };
    return !id.empty() && is_letter(id[0]) &&
           std::all_of(id.begin(), id.end(), [&](char c) { return is_letter(c) || c == '-' || c == '_'; });
}

/// The pipeline's own keys. Throws BadInput, as nothing more can be checked if they are wrong.
Tree read_header(const Tree& pipeline) {
    const std::vector<Field> fields{
        {.name = "version", .type = Type::integer, .default_value = pipeline_version},
        {.name = "seed", .type = Type::integer, .default_value = 1, .minimum = 0},
        {.name = "stages", .required = true},
        {.name = "sweep"}};
    Conformed header = conform(pipeline, fields, {.owner = "a pipeline", .noun = "key"});
    // Another version may well have other keys, so its number is the better message.
    const Tree* version = header.tree.find("version");
    if (version != nullptr && !version->is_null() && version->integer() != pipeline_version) {
        throw BadInput(version->location(), fmt::format("\"version\" is {}; this deckplan reads version {}",
                                                        version->integer(), pipeline_version));
    }
    if (!header.problems.empty()) {
        throw BadInput(std::move(header.problems));
    }
    const Tree& stages = header.tree["stages"];
    if (stages.keys().empty() || stages.keys().size() > max_stages) {
        throw BadInput(stages.location(),
                       fmt::format("\"stages\" must be a map of 1 to {} ids to stages, such as "
                                   "{{start: {{use: initialize}}}}",
                                   max_stages));
    }
    return std::move(header.tree);
}

void collect_files(const Tree& tree, std::set<std::shared_ptr<const std::string>>& files,
                   const std::string* file_of_parent = nullptr) {
    const auto& file = tree.location().file;
    if (file && file.get() != file_of_parent) {
        files.insert(file);
    }
    for (const auto& child : tree.children()) {
        collect_files(child, files, file.get());
    }
}

std::vector<std::filesystem::path> input_files(const Plan& plan) {
    std::set<std::shared_ptr<const std::string>> names;
    for (const auto& stage : plan.stages) {
        names.insert(stage.location.file);
        collect_files(stage.parameters, names);
    }
    std::set<std::filesystem::path> files;
    for (const auto& name : names) {
        files.insert(platform::path_from(*name));
    }
    return {files.begin(), files.end()};
}

class Planner {
  public:
    Planner(const Catalogue& catalogue, Services& services) : catalogue_(catalogue), services_(services) {}

    Plan plan(const Tree& pipeline, const Planning& planning) {
        const Tree header = read_header(pipeline);
        const Tree& stages = header["stages"];
        const std::size_t count = stages.keys().size();
        plan_.seed = header["seed"].integer();
        plan_.stages.resize(count);
        sound_.assign(count, true);
        previews_.assign(count, Tree::map());

        std::vector<Tree> entries;
        entries.reserve(count);
        for (std::size_t i = 0; i < count; ++i) {
            entries.push_back(read_stage(i, stages.keys()[i], stages.children()[i]));
        }
        for (std::size_t i = 0; i < count; ++i) {
            report(i, connect(plan_.stages, i, entries[i].find("from")));
        }
        std::vector<std::size_t> order;
        try {
            order = running_order(plan_.stages);
        } catch (const BadInput& cycle) {
            report(0, cycle.problems());
        }
        for (const std::size_t i : order) {
            if (planning.cancellable && services_.cancelled(plan_.stages[i].id)) {
                throw Error(DECKPLAN_CANCELLED, "the run was cancelled");
            }
            const Recall& recall = planning.recall;
            if (Tree known = recall && problems_.empty() ? recall(plan_, i) : Tree(); !known.is_null()) {
                previews_[i] = std::move(known);
            } else {
                validate(i);
            }
        }
        if (!problems_.empty()) {
            throw BadInput(std::move(problems_));
        }
        plan_.files = input_files(plan_);
        return std::move(plan_);
    }

  private:
    // Stages that read the same file find the same faults, and each is told once.
    void report(std::size_t index, const std::vector<InputProblem>& problems) {
        for (const auto& problem : problems) {
            sound_[index] = false;
            if (told_.insert(problem.message()).second) {
                problems_.push_back(problem);
            }
        }
    }

    void warn(std::size_t index, const InputProblem& warning) {
        services_.warn(plan_.stages[index].id, warning.message());
    }

    /// Fills in all that does not depend on other stages, and gives the stage's entry.
    Tree read_stage(std::size_t index, const std::string& id, const Tree& given) {
        PlannedStage& stage = plan_.stages[index];
        const std::string path = "stages/" + id;
        stage.id = id;
        stage.seed = stage_seed(plan_.seed, id);
        stage.location = given.location().file ? given.location() : named_location(path);
        if (!is_valid_id(id)) {
            report(index, {{stage.location,
                            "the id " + in_quotes(id) +
                                " must start with a letter or digit, and hold only those, - and _"}});
        }
        const std::vector<Field> fields{
            {.name = "use", .type = Type::text, .required = true}, {.name = "from"}, {.name = "with"}};
        Conformed entry =
            conform(given, fields, {.owner = "stage " + in_quotes(id), .noun = "key", .path = path});
        report(index, entry.problems);
        if (!entry.problems.empty()) {
            return std::move(entry.tree);
        }
        const Tree& use = entry.tree["use"];
        stage.use = use.text();
        if (const deckplan_plugin* plugin = catalogue_.find(stage.use)) {
            stage.description = describe(stage.instance.emplace(*plugin, stage.use), stage.use);
            read_parameters(index, entry.tree.find("with"), path + "/with");
        } else {
            report(index, {{use.location(), catalogue_.unknown(stage.use)}});
        }
        return std::move(entry.tree);
    }

    static Description describe(StageInstance& instance, const std::string& use) {
        try {
            return read_description(instance.describe());
        } catch (const BadInput& error) {
            throw Error(DECKPLAN_FAILED,
                        fmt::format("{} has a malformed description: {}", use, error.what()));
        }
    }

    void read_parameters(std::size_t index, const Tree* with, const std::string& path) {
        PlannedStage& stage = plan_.stages[index];
        Tree none = Tree::map();
        none.set_location(stage.location);
        std::vector<InputProblem> notes;
        const auto load = [&](const Tree& file, const Field& field) {
            return load_input(file, field, &notes);
        };
        Conformed parameters = conform(with != nullptr ? *with : none, stage.description.parameters,
                                       {.owner = stage.use, .path = path, .load_file = load});
        stage.parameters = std::move(parameters.tree);
        report(index, parameters.problems);
        notes.insert(notes.end(), parameters.warnings.begin(), parameters.warnings.end());
        for (const auto& warning : notes) {
            warn(index, warning);
        }
    }

    void validate(std::size_t index) {
        PlannedStage& stage = plan_.stages[index];
        Tree inputs = Tree::map();
        for (const std::size_t input : stage.inputs) {
            sound_[index] = sound_[index] && sound_[input];
            inputs.add(plan_.stages[input].id, previews_[input]);
        }
        if (!sound_[index] || !stage.instance) {
            return;
        }
        try {
            read_report(
                index, stage.instance->validate({stage.id, stage.parameters, inputs, stage.seed}, services_));
        } catch (const Error& error) {
            if (error.status() != DECKPLAN_BAD_INPUT) {
                throw Error(error.status(),
                            fmt::format("checking stage {}: {}", in_quotes(stage.id), error.what()));
            }
            report(index, {{stage.location, error.what()}});
        }
    }

    void read_report(std::size_t index, const Tree& validation) {
        PlannedStage& stage = plan_.stages[index];
        for (const auto& entry : validation.children_of("problems")) {
            const InputProblem problem{entry.location().file ? entry.location() : stage.location,
                                       entry["text"].text()};
            const Tree* severity = entry.find("severity");
            if (severity != nullptr && *severity == Tree("warning")) {
                warn(index, problem);
            } else {
                report(index, {problem});
            }
        }
        const auto lines = validation.children_of("summary");
        stage.summary = Tree::list({lines.begin(), lines.end()});
        if (const Tree* preview = validation.find("preview")) {
            previews_[index] = *preview;
        }
        if (stage.description.passes_on && !stage.inputs.empty()) {
            pass_on(previews_[stage.inputs[0]], previews_[index]);
        }
    }

    const Catalogue& catalogue_;
    Services& services_;
    Plan plan_;
    std::vector<bool> sound_;  // the stage and all before it have no problem
    std::vector<Tree> previews_;
    std::vector<InputProblem> problems_;
    std::unordered_set<std::string> told_;
};

}  // namespace

Tree Plan::from(const PlannedStage& stage) const {
    Tree ids = Tree::list();
    for (const std::size_t input : stage.inputs) {
        ids.append(stages[input].id);
    }
    return ids;
}

Plan make_plan(const Tree& pipeline, const Catalogue& catalogue, Services& services,
               const Planning& planning) {
    return Planner(catalogue, services).plan(pipeline, planning);
}

Tree resolved_pipeline(Plan plan) {
    Tree pipeline = Tree::map({{"version", pipeline_version}, {"seed", plan.seed}});
    Tree& stages = pipeline.set("stages", Tree::map());
    for (auto& stage : plan.stages) {
        Tree entry = Tree::map({{"use", stage.use}, {"from", plan.from(stage)}});
        entry.add("with", std::move(stage.parameters));
        stages.add(stage.id, std::move(entry));
    }
    return pipeline;
}

Tree outline(const Plan& plan) {
    Tree stages = Tree::map();
    for (const auto& stage : plan.stages) {
        stages.add(stage.id,
                   Tree::map({{"use", stage.use}, {"from", plan.from(stage)}, {"summary", stage.summary}}));
    }
    return Tree::map({{"stages", std::move(stages)}});
}

// FNV-1a of "SEED/ID", mixed by the finaliser of SplitMix64 so that near ids give unrelated seeds.
std::uint64_t stage_seed(std::int64_t pipeline_seed, const std::string& id) {
    std::uint64_t hash = 0xcbf29ce484222325U;
    for (const char letter : fmt::format("{}/{}", pipeline_seed, id)) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
    }
    hash = (hash ^ (hash >> 30U)) * 0xbf58476d1ce4e5b9U;
    hash = (hash ^ (hash >> 27U)) * 0x94d049bb133111ebU;
    return (hash ^ (hash >> 31U)) >> 1U;
}

}  // namespace deckplan::runner
