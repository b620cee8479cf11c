#include "graph.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deckplan::runner {
namespace {

/// Looks up the ids in `from`.
std::vector<std::size_t> named_inputs(const std::vector<PlannedStage>& stages, const Tree& from,
                                      std::vector<InputProblem>& problems) {
    std::vector<std::string> ids(stages.size());
    std::transform(stages.begin(), stages.end(), ids.begin(), [](const auto& stage) { return stage.id; });
    std::vector<std::size_t> inputs;
    for (const auto& name : from.kind() == Tree::Kind::list ? from.children() : std::span(&from, 1)) {
        const Location& where = name.location().file ? name.location() : from.location();
        if (name.kind() != Tree::Kind::text) {
            problems.push_back(
                {where, "\"from\" has " + in_words(name) + "; it must be a stage's id, or a list of ids"});
            break;
        }
        const auto index =
            static_cast<std::size_t>(std::find(ids.begin(), ids.end(), name.text()) - ids.begin());
        if (index == ids.size()) {
            problems.push_back(
                {where, "the pipeline has no stage " + in_words(name) + suggestion(name.text(), ids)});
        } else if (std::find(inputs.begin(), inputs.end(), index) != inputs.end()) {
            problems.push_back({where, "\"from\" names " + in_words(name) + " twice"});
        } else {
            inputs.push_back(index);
        }
    }
    return inputs;
}

class Sorter {
  public:
    explicit Sorter(const std::vector<PlannedStage>& stages) : stages_(stages), done_(stages.size()) {}

    std::vector<std::size_t> sort() {
        for (std::size_t i = 0; i < stages_.size(); ++i) {
            visit(i);
        }
        return order_;
    }

  private:
    void visit(std::size_t index) {
        if (done_[index]) {
            return;
        }
        if (auto step = std::find(trail_.begin(), trail_.end(), index); step != trail_.end()) {
            std::string cycle = in_quotes(stages_[index].id) + " takes input from ";
            while (++step != trail_.end()) {
                cycle += in_quotes(stages_[*step].id) + ", which takes it from ";
            }
            throw BadInput(stages_[index].location,
                           "the stages form a cycle: " + cycle + in_quotes(stages_[index].id));
        }
        trail_.push_back(index);
        for (const std::size_t input : stages_[index].inputs) {
            visit(input);
        }
        trail_.pop_back();
        done_[index] = true;
        order_.push_back(index);
    }

    const std::vector<PlannedStage>& stages_;
    std::vector<bool> done_;
    std::vector<std::size_t> trail_;
    std::vector<std::size_t> order_;
};

}  // namespace

std::vector<InputProblem> connect(std::vector<PlannedStage>& stages, std::size_t index, const Tree* from) {
    PlannedStage& stage = stages[index];
    const Description& description = stage.description;
    const bool needs_input = !description.takes.empty() && !description.input_optional;
    std::vector<InputProblem> problems;
    if (from != nullptr) {
        stage.inputs = named_inputs(stages, *from, problems);
    } else if (needs_input && index > 0) {
        stage.inputs = {index - 1};
    }
    if (from == nullptr && (needs_input || !description.default_from.empty())) {
        // A stage that gives nothing, such as a report, is passed over.
        std::vector<std::size_t> above;
        for (std::size_t k = 0; k < index; ++k) {
            if (!stages[k].instance || !stages[k].description.gives.empty()) {
                above.push_back(k);
            }
        }
        if (!above.empty()) {
            stage.inputs.assign(description.default_from == "all" ? above.begin() : above.end() - 1,
                                above.end());
        }
    }
    if (!stage.instance || !problems.empty()) {
        return problems;
    }

    const Location& where = from != nullptr ? from->location() : stage.location;
    if (needs_input && stage.inputs.empty()) {
        return {{where,
                 fmt::format("{} needs {} from an earlier stage; put one above it, or name one in \"from\"",
                             stage.use, in_quotes(description.takes))}};
    }
    if (description.takes.empty() && !stage.inputs.empty()) {
        return {{where, stage.use + " takes no input; remove \"from\""}};
    }
    if (stage.inputs.size() > 1 && !description.several_inputs) {
        return {{where,
                 fmt::format("{} takes one input, but \"from\" names {}", stage.use, stage.inputs.size())}};
    }
    for (const std::size_t input : stage.inputs) {
        const PlannedStage& source = stages[input];
        if (source.instance && description.takes != "any" && source.description.gives != "any" &&
            source.description.gives != description.takes) {
            const std::string& gives = source.description.gives;
            problems.push_back({where, fmt::format("{} takes {}, but stage {} gives {}", stage.use,
                                                   in_quotes(description.takes), in_quotes(source.id),
                                                   gives.empty() ? "nothing" : in_quotes(gives))});
        }
    }
    return problems;
}

std::vector<std::size_t> running_order(const std::vector<PlannedStage>& stages) {
    return Sorter(stages).sort();
}

}  // namespace deckplan::runner
