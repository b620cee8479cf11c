// What is behind a deckplan_job, and the frame of every call on it.
#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "catalogue.hpp"
#include "deckplan/deckplan.h"
#include "deckplan/floating_point.hpp"
#include "deckplan/node.hpp"
#include "deckplan/status.hpp"
#include "services.hpp"
#include "settings.hpp"
#include "source.hpp"
#include "stage_instance.hpp"

struct deckplan_job {
    deckplan::runner::Catalogue catalogue;
    deckplan::runner::Services services;
    deckplan::runner::Source source;
    deckplan::runner::Settings settings;

    std::unique_ptr<deckplan::LentTree> descriptions;
    std::unique_ptr<deckplan::LentTree> plan;
    std::unique_ptr<deckplan::LentTree> results;
    std::filesystem::path results_file;  // where a sweep's cases are
    std::map<std::string, std::unique_ptr<deckplan::LentTree>>
        cases;  // those that have been asked for, by path
    struct Prepared {
        deckplan::runner::StageInstance instance;
        std::string id;
        std::uint64_t seed;
    };
    std::unique_ptr<Prepared> prepared;
    std::unique_ptr<deckplan::LentTree> answer;  // {answer: what the prepared stage gave}

    std::string message;
    std::atomic<bool> in_call = false;
};

namespace deckplan::runner {

/// Turns what `work` throws into a status and the job's message.
template <class Work>
deckplan_status guarded(deckplan_job* job, Work work) noexcept {
    // A call from inside a service is refused without a message, which belongs to the call in progress.
    if (job == nullptr || job->in_call.exchange(true)) {
        return DECKPLAN_BAD_CALL;
    }
    const DefaultFloatingPoint mode;
    deckplan_status status = DECKPLAN_OK;
    try {
        work();
        job->message.clear();
    } catch (...) {
        status = current_failure(job->message);
    }
    if (status == DECKPLAN_CANCELLED) {
        job->services.set_cancelled(false);
    }
    job->in_call = false;
    return status;
}

template <class Value>
Value* required(Value* pointer, const char* name) {
    if (pointer == nullptr) {
        throw Error(DECKPLAN_BAD_CALL, "the argument " + in_quotes(name) + " is null");
    }
    return pointer;
}

/// Replaces the job's results; null drops them.
void set_results(deckplan_job& job, Tree root, const std::filesystem::path& file);

/// Of an argument that is called `name`. Throws if it is null, or not UTF-8.
const char* utf8(const char* text, const char* name);

/// The arguments of deckplan_set_array as a tree.
Tree array_tree(const double* values, std::uint64_t rows, std::uint64_t columns);

/// Zeroes an output, which may be null, so that it is defined after any failure.
template <class Value>
void clear(Value* output) noexcept {
    if (output != nullptr) {
        *output = {};
    }
}

}  // namespace deckplan::runner
