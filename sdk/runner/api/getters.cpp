// The functions of deckplan.h that read results.

#include <fmt/core.h>

#include <algorithm>

#include "api/job_state.hpp"
#include "deckplan/text.hpp"
#include "pipeline_edit.hpp"
#include "platform.hpp"
#include "results.hpp"
#include "store/store.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

const deckplan_node* child_at(const deckplan_node& parent, std::string_view step) {
    if (parent.kind == DECKPLAN_LIST) {
        const auto index = static_cast<std::uint64_t>(parse_integer(step).value_or(-1));
        return index < parent.count ? parent.children[index] : nullptr;
    }
    for (std::uint64_t i = 0; parent.kind == DECKPLAN_MAP && i < parent.count; ++i) {
        if (parent.children[i]->key == step) {
            return parent.children[i];
        }
    }
    return nullptr;
}

/// A sweep's cases stay in its file until they are asked for.
const deckplan_node* in_a_case(deckplan_job& job, std::string_view path) {
    auto steps = split_path(path, '/');
    std::erase(steps, "");
    if (job.results_file.empty() || steps.size() < 2 || (steps[0] != "cases" && steps[0] != "merged")) {
        return nullptr;
    }
    auto& kept = job.cases[steps[0] + '/' + steps[1]];
    if (!kept) {
        kept = std::make_unique<LentTree>(read_hdf5(job.results_file, std::span(steps).first(2)));
    }
    const deckplan_node* node = kept->tree().is_null() ? nullptr : kept->node();
    for (std::size_t k = 2; k < steps.size() && node != nullptr; ++k) {
        node = child_at(*node, steps[k]);
    }
    return node;
}

const deckplan_node& result_at(deckplan_job& job, const char* path) {
    required(path, "path");
    if (std::string_view(path).find("answer") <= 1) {
        if (!job.answer) {
            throw Error(DECKPLAN_NOT_FOUND,
                        "the job has no answer; the last deckplan_ask failed, or there was none");
        }
        if (const deckplan_node* node = deckplan_find(job.answer->node(), path)) {
            return *node;
        }
    }
    if (!job.results && !job.answer) {
        throw Error(DECKPLAN_NOT_FOUND, "the job has no results; run it, or open a results file");
    }
    const deckplan_node* node = job.results ? deckplan_find(job.results->node(), path) : nullptr;
    node = node != nullptr ? node : in_a_case(job, path);
    if (node == nullptr) {
        throw Error(DECKPLAN_NOT_FOUND, "the results have nothing at " + in_quotes(path));
    }
    return *node;
}

void require_kind(bool fits, const deckplan_node& node, const char* path, const char* wanted) {
    if (!fits) {
        throw Error(DECKPLAN_BAD_CALL, fmt::format("the result {} is {}, not {}", in_quotes(path),
                                                   in_words(copy_tree(&node)), wanted));
    }
}

bool is_numeric(const deckplan_node* node) {
    return node->kind == DECKPLAN_NUMBER || node->kind == DECKPLAN_INTEGER;
}

double number_in(const deckplan_node* node) {
    return node->kind == DECKPLAN_NUMBER ? node->number : static_cast<double>(node->integer);
}

}  // namespace

void runner::set_results(deckplan_job& job, Tree root, const std::filesystem::path& file) {
    job.cases.clear();
    job.results_file = root.find("sweep") != nullptr && !file.empty() ? platform::full_path(file) : "";
    job.results = root.is_null() ? nullptr : std::make_unique<LentTree>(std::move(root));
}

const deckplan_node* deckplan_find(const deckplan_node* node, const char* path) {
    if (path == nullptr) {
        return nullptr;
    }
    for (std::string_view rest = path; node != nullptr && !rest.empty();) {
        const std::string_view step = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(step.size() + 1, rest.size()));
        // A slash may lead, as in HDF5.
        node = step.empty() ? node : child_at(*node, step);
    }
    return node;
}

deckplan_status deckplan_open_results(deckplan_job* job, const char* file) {
    return guarded(job, [&] {
        const std::filesystem::path path = platform::path_from(required(file, "file"));
        set_results(*job, read_results(path), path);
    });
}

deckplan_status deckplan_get_number(deckplan_job* job, const char* path, double* value) {
    clear(value);
    return guarded(job, [&] {
        required(value, "value");
        const deckplan_node& node = result_at(*job, path);
        require_kind(is_numeric(&node), node, path, "a number");
        *value = number_in(&node);
    });
}

deckplan_status deckplan_get_integer(deckplan_job* job, const char* path, int64_t* value) {
    clear(value);
    return guarded(job, [&] {
        required(value, "value");
        const deckplan_node& node = result_at(*job, path);
        require_kind(node.kind == DECKPLAN_INTEGER || node.kind == DECKPLAN_BOOLEAN, node, path,
                     "an integer");
        *value = node.integer;
    });
}

deckplan_status deckplan_get_text(deckplan_job* job, const char* path, const char** value) {
    clear(value);
    return guarded(job, [&] {
        required(value, "value");
        const deckplan_node& node = result_at(*job, path);
        require_kind(node.kind == DECKPLAN_TEXT, node, path, "text");
        *value = static_cast<const char*>(node.data);
    });
}

deckplan_status deckplan_get_array(deckplan_job* job, const char* path, double* values, uint64_t capacity,
                                   uint64_t* rows, uint64_t* columns) {
    clear(rows);
    clear(columns);
    return guarded(job, [&] {
        const deckplan_node& node = result_at(*job, path);
        const bool is_list =
            node.kind == DECKPLAN_LIST && std::all_of(node.children, node.children + node.count, is_numeric);
        require_kind(is_list || node.kind == DECKPLAN_ARRAY, node, path, "an array or a list of numbers");
        if (values != nullptr && capacity < node.count) {
            throw Error(DECKPLAN_BAD_CALL,
                        fmt::format("the result {} has {} values, but there is room for {}", in_quotes(path),
                                    node.count, capacity));
        }
        if (values != nullptr && is_list) {
            std::transform(node.children, node.children + node.count, values, number_in);
        } else if (values != nullptr) {
            std::ranges::copy(copy_tree(&node).array().numbers(), values);
        }
        if (rows != nullptr) {
            *rows = node.rank == 0 ? node.count : node.shape[0];
        }
        if (columns != nullptr) {
            *columns = 1;
            for (std::uint32_t k = 1; k < node.rank; ++k) {
                *columns *= node.shape[k];
            }
        }
    });
}

deckplan_status deckplan_get_node(deckplan_job* job, const char* path, const deckplan_node** value) {
    clear(value);
    return guarded(job, [&] {
        required(value, "value");
        *value = &result_at(*job, path);
    });
}
