#include "safe_file.hpp"

#include <fmt/core.h>

#include <random>
#include <system_error>

#include "deckplan/problem.hpp"
#include "deckplan/status.hpp"

namespace deckplan::runner {

namespace fs = std::filesystem;
using Opening = platform::File::Opening;

namespace {

/// `plan-2.h5` for `plan.h5`, or the next such name that is free.
fs::path spare_name(const fs::path& file) {
    fs::path spare = file;
    for (int number = 2; fs::exists(spare); ++number) {
        spare.replace_filename(file.stem()).concat(fmt::format("-{}", number)) += file.extension();
    }
    return spare;
}

}  // namespace

// A link is followed, so that it goes on pointing at the results.
SideFile::SideFile(const fs::path& target, const fs::path& folder)
    : target_(platform::real_path(target)),
      path_((folder.empty() ? target_.parent_path() : folder) /
            fmt::format(".deckplan-{:08x}{:08x}.tmp", std::random_device()(), std::random_device()())),
      file_(path_, Opening::new_only) {}

SideFile::~SideFile() {
    std::error_code ignored;
    fs::remove(path_, ignored);
}

void SideFile::take_place(bool lasting) const {
    if (lasting) {
        file_.flush();
    }
    try {
        platform::move_over(path_, target_);
    } catch (const std::system_error& error) {
        if (!platform::is_held_open(error.code())) {
            throw;
        }
        const fs::path spare = spare_name(target_);
        platform::move_over(path_, spare);
        throw Error(DECKPLAN_FAILED, cannot_write(target_, error.code().message()) +
                                         ", so it is written as " +
                                         in_quotes(platform::text_of(spare.filename())));
    }
    if (lasting) {
        platform::flush_folder(target_.parent_path());
    }
}

std::string cannot_write(const fs::path& file, const std::string& cause) {
    return fmt::format("cannot write {}: {}", in_quotes(platform::text_of(file)), cause);
}

void check_replaceable(const fs::path& file) {
    try {
        // Renaming would put a plain file in the place of a device such as /dev/null.
        if (!file.has_filename() || (fs::exists(file) && !fs::is_regular_file(file))) {
            throw BadInput({}, cannot_write(file, "it is not a plain file"));
        }
        if (fs::exists(file)) {
            platform::require_replaceable(file);
        }
    } catch (const std::system_error& error) {
        throw BadInput({}, cannot_write(file, error.code().message()));
    }
}

void refuse_input(const fs::path& file, std::span<const fs::path> inputs) {
    for (const auto& input : inputs) {
        if (std::error_code error; fs::equivalent(file, input, error)) {
            throw BadInput({}, cannot_write(file, "it is an input of this pipeline"));
        }
    }
}

void replace_file(const fs::path& file, std::string_view content, bool lasting, const fs::path& folder) {
    try {
        const SideFile side(file, folder);
        side.file().append(content);
        side.take_place(lasting);
    } catch (const std::system_error& error) {
        throw Error(DECKPLAN_FAILED, cannot_write(file, error.code().message()));
    }
}

}  // namespace deckplan::runner
