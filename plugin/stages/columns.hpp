// An array with named columns, made row by row.
#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include "deckplan/array.hpp"

namespace deckplan::stages {

class Columns {
  public:
    explicit Columns(std::initializer_list<std::pair<const char*, const char*>> names_and_units) {
        for (const auto& [name, unit] : names_and_units) {
            names_.emplace_back(name);
            units_.emplace_back(unit);
        }
    }

    void add(const std::vector<double>& row) { values_.insert(values_.end(), row.begin(), row.end()); }

    [[nodiscard]] Array array() const {
        return {values_, {values_.size() / names_.size(), names_.size()}, units_, names_};
    }

  private:
    std::vector<std::string> names_;
    std::vector<std::string> units_;
    std::vector<double> values_;
};

}  // namespace deckplan::stages
