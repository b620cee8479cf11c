#include "pipeline_edit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>

#include "deckplan/text.hpp"
#include "readers/files.hpp"
#include "readers/yaml.hpp"
#include "stage_instance.hpp"

namespace deckplan::runner {
namespace {

using Kind = Tree::Kind;

constexpr std::size_t max_steps = 32;

std::optional<std::size_t> as_index(const std::string& step) {
    const auto index =
        step.find_first_not_of("0123456789") == std::string::npos ? parse_integer(step) : std::nullopt;
    return index ? std::optional(static_cast<std::size_t>(*index)) : std::nullopt;
}

/// What its stage says of the value at a path such as stages/ID/with/ship/weights. Only its name, if nothing.
Field field_at(const Tree& pipeline, std::span<const std::string> path, const Catalogue& catalogue) {
    Field field{.name = path.back()};
    const Tree* use =
        path.size() > 3 && path[2] == "with" ? find_at(pipeline, {path[0], path[1], "use"}) : nullptr;
    const deckplan_plugin* plugin =
        use != nullptr && use->kind() == Kind::text ? catalogue.find(use->text()) : nullptr;
    if (plugin == nullptr) {
        return field;
    }
    const Field all{.type = Field::Type::map,
                    .fields = read_description(StageInstance(*plugin, use->text()).describe()).parameters};
    const Field* found = &all;
    for (const std::string& step : path.subspan(3)) {
        if (found->type == Field::Type::table && as_index(step)) {
            continue;
        }
        const auto next = found->type == Field::Type::list
                              ? found->fields.begin()
                              : std::ranges::find(found->fields, step, &Field::name);
        if (next == found->fields.end()) {
            return field;
        }
        found = &*next;
    }
    return *found;
}

/// Whether `step` leads into a file that `tree` names, with or without options for reading it.
bool leads_into_file(const Tree& tree, const std::string& step) {
    return tree.kind() == Kind::text ? tree.text().find('.') != std::string::npos
                                     : tree.find("file") != nullptr && as_index(step);
}

/// Reads the file that is named after the first `depth` steps of the path.
using LoadFile = std::function<Tree(const Tree& named, std::size_t depth)>;

// New branches are built aside and attached last, so that a refusal further down changes nothing.
void place(Tree& tree, std::span<const std::string> path, std::size_t depth, Tree& value,
           const Location& where, const LoadFile& load) {
    if (depth == path.size()) {
        tree = std::move(value);
        return;
    }
    const std::string& step = path[depth];
    const std::string parent = depth == 0 ? "the pipeline" : path[depth - 1];
    const auto index = as_index(step);
    const auto branch = [&](Tree start, std::size_t from) {
        place(start, path, from, value, where, load);
        return start;
    };
    // A null elsewhere stands for the default, but neither a stage nor an entry of a list has one.
    const bool removes = value.is_null() && depth + 1 == path.size();
    if (removes && tree.kind() == Kind::list && index && *index < tree.children().size()) {
        tree.erase(*index);
    } else if (removes && depth == 1 && parent == "stages" && tree.find(step) != nullptr) {
        tree.erase(step);
    } else if (tree.is_null()) {
        // The steps below "stages" are ids, even if they are digits.
        tree = branch(index && depth > 1 ? Tree::list() : Tree::map(), depth);
    } else if (depth != 0 && leads_into_file(tree, step)) {
        Tree content = load(tree, depth);
        if (content.kind() == Kind::text) {
            throw BadInput(content.location(), "this file holds only text, so there is nothing in it to set");
        }
        tree = branch(std::move(content), depth);
    } else if (Tree* entry = tree.find(step)) {
        place(*entry, path, depth + 1, value, where, load);
    } else if (tree.kind() == Kind::map) {
        tree.add(step, branch({}, depth + 1));
    } else if (tree.kind() != Kind::list) {
        throw BadInput(where, fmt::format("{} is {}, which has no {}", in_quotes(parent), in_words(tree),
                                          in_quotes(step)));
    } else if (!index || *index > tree.children().size()) {
        throw BadInput(
            where, fmt::format("{} is a list of {}, so {} must be an index from 0 to {}", in_quotes(parent),
                               tree.children().size(), in_quotes(step), tree.children().size()));
    } else if (*index == tree.children().size()) {
        tree.append(branch({}, depth + 1));
    } else {
        place(tree.child(*index), path, depth + 1, value, where, load);
    }
}

void set_located(Tree& pipeline, const std::vector<std::string>& path, Tree value, const Location& where,
                 const Editing& editing) {
    if (path.size() > max_steps || std::find(path.begin(), path.end(), "") != path.end()) {
        throw BadInput(where, fmt::format("a path has {} steps at most, and none is empty", max_steps));
    }
    const LoadFile load = [&](const Tree& named, std::size_t depth) {
        return load_input(named, field_at(pipeline, std::span(path).first(depth), editing.catalogue),
                          &editing.notes);
    };
    place(pipeline, path, 0, value, where, load);
}

}  // namespace

void relocate(Tree& tree, const Location& location) {
    tree.set_location(location);
    for (std::size_t i = 0; i < tree.children().size(); ++i) {
        relocate(tree.child(i), location);
    }
}

std::vector<std::string> split_path(std::string_view path, char separator) {
    std::vector<std::string> steps;
    for (std::size_t start = 0; !path.empty() && start <= path.size();) {
        const std::size_t end = std::min(path.find(separator, start), path.size());
        steps.emplace_back(path.substr(start, end - start));
        start = end + 1;
    }
    return steps;
}

const Tree* find_at(const Tree& pipeline, const std::vector<std::string>& path) {
    const Tree* found = &pipeline;
    for (std::size_t k = 0; k < path.size() && found != nullptr; ++k) {
        const auto index = found->kind() == Kind::list ? as_index(path[k]) : std::nullopt;
        found =
            index && *index < found->children().size() ? &found->children()[*index] : found->find(path[k]);
    }
    return found;
}

void set_at(Tree& pipeline, const std::vector<std::string>& path, Tree value, const Editing& editing) {
    set_located(pipeline, path, std::move(value), named_location(fmt::format("{}", fmt::join(path, "/"))),
                editing);
}

void apply_override(Tree& pipeline, std::string_view assignment, const std::string& origin,
                    const Editing& editing) {
    const std::string_view target = assignment.substr(0, assignment.find('='));
    // File names are relative to their location's folder, so without a slash it is the working directory.
    std::string label = fmt::format("{}{}{}", origin, origin.empty() ? "" : " ", target);
    std::replace(label.begin(), label.end(), '/', '|');
    const Location where = named_location(label);

    std::vector<std::string> path = split_path(trimmed(target), '.');
    if (target.size() == assignment.size() || path.size() < 2) {
        throw BadInput(where, "this must have the form STAGE.KEY=VALUE");
    }
    const Tree* stages = pipeline.find("stages");
    if (stages == nullptr || stages->find(path[0]) == nullptr) {
        const auto ids = stages != nullptr ? stages->keys() : std::span<const std::string>();
        throw BadInput(where, "the pipeline has no stage " + in_quotes(path[0]) +
                                  suggestion(path[0], {ids.begin(), ids.end()}));
    }
    path.insert(path.begin() + 1, "with");
    path.insert(path.begin(), "stages");

    Tree value;
    try {
        value = read_yaml(assignment.substr(target.size() + 1), label);
    } catch (const BadInput& error) {
        throw BadInput(where, error.problems().front().text);
    }
    relocate(value, where);
    set_located(pipeline, path, std::move(value), where, editing);
}

}  // namespace deckplan::runner
