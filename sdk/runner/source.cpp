#include "source.hpp"

#include "deckplan/text.hpp"
#include "pipeline_edit.hpp"
#include "platform.hpp"
#include "readers/files.hpp"
#include "results.hpp"
#include "store/store.hpp"

namespace deckplan::runner {

Source Source::from_file(const std::filesystem::path& file) {
    if (lower_case(platform::text_of(file.extension())) != ".h5") {
        return Source(load_pipeline(platform::text_of(file)));
    }
    Source source;
    source.file_ = file;
    Tree root = read_results(file);
    if (root.find("sweep") == nullptr) {
        source.pipeline_ = root["pipeline"];
        relocate(source.pipeline_, named_location(platform::text_of(file)));
        return source;
    }
    for (const Tree& row : root["sweep"].children_of("cases")) {
        if (const Tree record = source.stored_case(row["case"].integer());
            record.find("pipeline") != nullptr) {
            source.pipeline_ = record["pipeline"];
            source.stored_ = std::move(root);
            return source;
        }
    }
    throw BadInput({}, in_quotes(platform::text_of(file)) + " holds no case that can be run again");
}

void Source::edit(Edit change) {
    std::vector<InputProblem> notes = notes_;
    change(pipeline_, notes);
    notes_ = std::move(notes);
    if (!stored_.is_null()) {
        edits_.push_back(std::move(change));
    }
}

Tree Source::stored_case(std::int64_t number) const {
    Tree record = read_hdf5(file_, std::array{std::string("cases"), std::to_string(number)},
                            [](std::span<const std::string> path) { return path[0] != "stages"; });
    if (Tree* pipeline = record.find("pipeline")) {
        relocate(*pipeline, named_location(platform::text_of(file_)));
    }
    return record;
}

Tree Source::edited(Tree pipeline) const {
    std::vector<InputProblem> known_already;
    for (const Edit& change : edits_) {
        change(pipeline, known_already);
    }
    return pipeline;
}

}  // namespace deckplan::runner
