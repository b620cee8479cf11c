// The functions of deckplan.h that build a pipeline.

#include <array>

#include "api/job_state.hpp"
#include "deckplan/text.hpp"
#include "pipeline_edit.hpp"
#include "platform.hpp"
#include "readers/yaml.hpp"

using namespace deckplan;
using namespace deckplan::runner;

const char* runner::utf8(const char* text, const char* name) {
    if (find_invalid_text(required(text, name)) != std::string_view::npos) {
        throw Error(DECKPLAN_BAD_CALL,
                    "the argument " + in_quotes(name) + " is not UTF-8: " + in_quotes(text));
    }
    return text;
}

Tree runner::array_tree(const double* values, std::uint64_t rows, std::uint64_t columns) {
    const std::array shape{rows, columns};
    const deckplan_node node{.size = sizeof(deckplan_node),
                             .kind = DECKPLAN_ARRAY,
                             .data = values,
                             .count = columns == 0 ? rows : rows * columns,
                             .element_type = DECKPLAN_FLOAT64,
                             .rank = columns == 0 ? 1U : 2U,
                             .shape = shape.data()};
    return copy_tree(&node);
}

namespace {

void set(deckplan_job* job, const char* path, Tree value) {
    std::string_view rest = utf8(path, "path");
    rest.remove_prefix(rest.starts_with('/') ? 1 : 0);  // as in HDF5
    job->source.edit(
        [job, steps = split_path(rest, '/'), value = std::move(value)](Tree& pipeline, auto& notes) {
            set_at(pipeline, steps, value, {job->catalogue, notes});
        });
}

}  // namespace

deckplan_status deckplan_load_file(deckplan_job* job, const char* file) {
    return guarded(job,
                   [&] { job->source = Source::from_file(platform::path_from(required(file, "file"))); });
}

deckplan_status deckplan_load_text(deckplan_job* job, const char* yaml, const char* name) {
    return guarded(job, [&] {
        job->source = Source(read_yaml(required(yaml, "yaml"), name != nullptr ? name : "pipeline"));
    });
}

deckplan_status deckplan_set_number(deckplan_job* job, const char* path, double value) {
    return guarded(job, [&] { set(job, path, value); });
}

deckplan_status deckplan_set_integer(deckplan_job* job, const char* path, int64_t value) {
    return guarded(job, [&] { set(job, path, value); });
}

deckplan_status deckplan_set_text(deckplan_job* job, const char* path, const char* value) {
    return guarded(job, [&] { set(job, path, utf8(value, "value")); });
}

deckplan_status deckplan_set_array(deckplan_job* job, const char* path, const double* values, uint64_t rows,
                                   uint64_t columns) {
    return guarded(job, [&] { set(job, path, array_tree(values, rows, columns)); });
}

deckplan_status deckplan_set_node(deckplan_job* job, const char* path, const deckplan_node* value) {
    return guarded(job, [&] { set(job, path, copy_tree(value)); });
}

deckplan_status deckplan_override(deckplan_job* job, const char* assignment, const char* origin) {
    return guarded(job, [&] {
        job->source.edit([job, text = std::string(required(assignment, "assignment")),
                          from = std::string(origin != nullptr ? origin : "")](Tree& pipeline, auto& notes) {
            apply_override(pipeline, text, from, {job->catalogue, notes});
        });
    });
}
