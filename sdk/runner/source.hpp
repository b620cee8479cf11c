// A job's pipeline: from YAML, from setters, or out of a results file.
#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "deckplan/problem.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::runner {

class Source {
  public:
    using Edit = std::function<void(Tree& pipeline, std::vector<InputProblem>& notes)>;

    Source() = default;
    explicit Source(Tree pipeline) : pipeline_(std::move(pipeline)) {}
    /// YAML, or a results file if it ends in .h5. Throws BadInput.
    static Source from_file(const std::filesystem::path& file);

    /// One that throws must leave the pipeline as it was.
    void edit(Edit change);

    [[nodiscard]] const Tree& pipeline() const { return pipeline_; }
    /// Warnings about the files that edits have read.
    [[nodiscard]] const std::vector<InputProblem>& notes() const { return notes_; }
    [[nodiscard]] bool is_sweep() const { return !stored_.is_null() || pipeline_.find("sweep") != nullptr; }

    /// The root of the results file, if that holds a sweep; else null. `pipeline` is then one of its cases'.
    [[nodiscard]] const Tree& stored() const { return stored_; }
    /// That file's record of a case, without its stages.
    [[nodiscard]] Tree stored_case(std::int64_t number) const;
    /// A stored case's pipeline, with the edits that have been made since the file was loaded.
    [[nodiscard]] Tree edited(Tree pipeline) const;
    [[nodiscard]] bool has_edits() const { return !edits_.empty(); }

  private:
    Tree pipeline_;
    std::vector<InputProblem> notes_;
    std::filesystem::path file_;
    Tree stored_;
    std::vector<Edit> edits_;  // only of a stored sweep
};

}  // namespace deckplan::runner
