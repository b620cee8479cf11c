// The cases of a sweep side by side, with medians and intervals over their seeds.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

struct MedianInterval {
    double median;
    double low;
    double high;
    double confidence;  // that the true median lies between those two, whatever the distribution
};

/// The narrowest interval between two order statistics with a confidence of 95%, or else the whole range.
/// NaNs are left out; with nothing else, all is NaN.
MedianInterval median_interval(std::vector<double> values);

class Comparison {
  public:
    void add(std::int64_t number, const Tree& record);

    /// Sets `cases`, `variants` and `stages`, and is used up.
    void write_to(Tree& sweep);

  private:
    struct Measures {
        std::string stage;
        std::vector<std::string> names;
        std::vector<std::string> units;
        std::vector<std::vector<double>> columns;  // by case; NaN where it has none

        void set(std::size_t row, const std::string& name, const std::string& unit, double value);
    };

    void add_stage(const std::string& id, const Tree& stage);
    [[nodiscard]] Tree stage_tree(Measures measures) const;

    Tree cases_ = Tree::list();
    std::map<std::string, std::size_t> variant_of_;
    std::vector<std::vector<std::size_t>> variants_;  // the rows of each
    std::vector<Measures> stages_;
};

}  // namespace deckplan::runner
