#include "checkpoints/saved_work.hpp"

#include <algorithm>

#include "checkpoints/provenance.hpp"
#include "platform.hpp"
#include "results.hpp"
#include "store/store.hpp"

namespace deckplan::runner {
namespace {

namespace fs = std::filesystem;

constexpr const char* held_name = "earlier.h5";

std::vector<std::string> path_of(CaseNumber number) {
    return number ? std::vector<std::string>{"cases", std::to_string(*number)} : std::vector<std::string>{};
}

bool leads_to_provenance(std::span<const std::string> path) {
    return path[0] == "stages" && (path.size() < 3 || path[2] == "provenance");
}

}  // namespace

void SavedWork::take_up_earlier() {
    resumes_ = true;
    for (const fs::path& file : {folder_.results(), folder_.path() / held_name}) {
        if (std::error_code error; fs::exists(file, error)) {
            take_up(file);
        }
    }
}

void SavedWork::take_up(const fs::path& file) {
    const Tree root = read_results(file);
    std::vector<CaseNumber> runs{std::nullopt};
    for (const Tree& row :
         root.find("sweep") != nullptr ? root["sweep"].children_of("cases") : std::span<const Tree>()) {
        runs.emplace_back(row["case"].integer());
    }
    for (const CaseNumber number : runs) {
        const Tree run = read_hdf5(file, path_of(number), leads_to_provenance);
        const auto stages = run.children_of("stages");
        for (std::size_t k = 0; k < stages.size(); ++k) {
            if (const std::string key = provenance_text(stages[k], "key");
                !provenance_text(stages[k], "result").empty()) {
                stored_[key] = {files_.size(), number, run["stages"].keys()[k]};
            }
        }
    }
    files_.push_back(file);
}

void SavedWork::hold_earlier() {
    if (const fs::path held = folder_.path() / held_name; !stored_.empty() && files_.back() != held) {
        std::error_code error;
        fs::create_hard_link(platform::real_path(files_.back()), held, error);
        if (error) {
            fs::copy_file(files_.back(), folder_.path() / "earlier.tmp",
                          fs::copy_options::overwrite_existing);
            platform::move_over(folder_.path() / "earlier.tmp", held);
        }
    }
}

bool SavedWork::is_empty() const {
    return stored_.empty() && !folder_.has_any(".stage") && !folder_.has_any(".checkpoint");
}

Tree SavedWork::finished(const std::string& key) const {
    std::unique_lock lock(mutex_);
    const bool may_be_aside = resumes_ || kept_.contains(key);
    lock.unlock();
    Tree record = may_be_aside ? folder_.get(key + ".stage") : Tree();
    if (const auto stored = stored_.find(key); record.is_null() && stored != stored_.end()) {
        const auto& [file, number, id] = stored->second;
        auto path = path_of(number);
        path.insert(path.end(), {"stages", id});
        record = read_hdf5(files_[file], path);
        return is_unaltered(record) ? record : Tree();
    }
    return record;
}

Tree SavedWork::checkpoint(const std::string& key) const {
    return resumes_ ? folder_.get(key + ".checkpoint") : Tree();
}

Tree SavedWork::earlier_run(CaseNumber number) const {
    const auto wanted = [](std::span<const std::string> path) {
        return path[0] == "pipeline" || leads_to_provenance(path);
    };
    return files_.empty() ? Tree() : read_hdf5(files_.back(), path_of(number), wanted);
}

void SavedWork::keep_finished(const std::string& key, const Tree& record) {
    // Waiting for the disk can take longer than a quick stage takes to run again.
    folder_.put(key + ".stage", record, record["seconds"].number() > 1);
    folder_.remove(key + ".checkpoint");
    const std::lock_guard lock(mutex_);
    kept_.insert(key);
}

void SavedWork::keep_checkpoint(const std::string& key, const Tree& state) const {
    folder_.put(key + ".checkpoint", state, true);
}

void SavedWork::close(deckplan_status status) const {
    if (status == DECKPLAN_OK ||
        (status != DECKPLAN_CANCELLED && !folder_.has_any(".checkpoint") && !folder_.has_any(held_name))) {
        for (const char* ending : {held_name, ".stage", ".checkpoint"}) {
            folder_.remove_all(ending);
        }
    }
}

}  // namespace deckplan::runner
