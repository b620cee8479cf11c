// The cases that a pipeline's `sweep` stands for.
#pragma once

#include <string>
#include <vector>

#include "catalogue.hpp"
#include "services.hpp"
#include "settings.hpp"
#include "source.hpp"

namespace deckplan::runner {

/// It refers to the source, the catalogue and the services.
class Sweep {
  public:
    /// Throws BadInput. Warns of values that were set from outside, and that the sweep replaces.
    Sweep(const Source& source, const Catalogue& catalogue, Services& services);

    /// {count, shard, shards, study}: which part of which study a results file holds. Throws BadInput.
    [[nodiscard]] Tree identity(const Shard& shard) const;
    /// Ascending.
    [[nodiscard]] std::vector<std::int64_t> cases_of(const Shard& shard) const;

    /// {label, variant, values}. The variant is the label without the seed.
    [[nodiscard]] Tree heading(std::int64_t number) const;
    /// Throws BadInput.
    [[nodiscard]] Tree pipeline(std::int64_t number) const;

    /// The pipeline as it was written.
    [[nodiscard]] const Tree& written() const;

  private:
    /// A map from keys to values, each of which is a choice along one axis.
    using Axis = std::vector<Tree>;

    void add_axis(Axis axis, const Location& where);
    void set(Tree& pipeline, const std::string& key, Tree value) const;
    void check_keys(const Tree& choice) const;
    [[nodiscard]] Tree stored_pipeline(std::int64_t number) const;
    [[nodiscard]] Tree values(std::int64_t number) const;

    const Source& source_;
    const Catalogue& catalogue_;
    Services& services_;
    Tree base_;
    std::vector<Axis> axes_;  // the first changes slowest
    std::int64_t count_ = 1;
};

}  // namespace deckplan::runner
