// Checking and running a job's pipeline, whether it is plain or a sweep. Both work in the current arena.
#pragma once

#include "results.hpp"
#include "settings.hpp"
#include "source.hpp"

namespace deckplan::runner {

struct JobParts {
    const Source& source;
    const Settings& settings;
    const Catalogue& catalogue;
    Services& services;
};

/// The plan of deckplan_check. Throws BadInput.
Tree check_pipeline(const JobParts& job);

/// `file` may be empty. A failure to write it is told in the results' status, so that they are not lost too.
Results run_pipeline(const JobParts& job, const std::filesystem::path& file);

/// Takes the lock and, if the job resumes, what earlier runs have left. `room` is the least that it will
/// need.
void open_saved_work(SavedWork& saved_work, const Settings& settings, std::uint64_t room);

}  // namespace deckplan::runner
