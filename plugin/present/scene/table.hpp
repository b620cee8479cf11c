// A table of one design, which every spreadsheet format is written from.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/shapes/poll.hpp"
#include "present/results/failing.hpp"
#include "present/results/own_columns.hpp"
#include "present/results/voyage.hpp"

namespace deckplan::present {

struct Table {
    struct Column {
        std::string heading;
        std::optional<int> decimals;  // that are shown; a column that has them is set flush right
        bool is_own = false;          // its heading is the user's text
    };

    std::string name;
    std::vector<Column> columns;
    std::vector<std::vector<Tree>> rows;  // a cell for each column, which is null if it is empty

    /// `things` has the thing of each row; if it is empty, the rows are the things in their order.
    void add_own_columns(const OwnColumns& own, std::span<const std::size_t> things = {});

    /// If there are faults, each row gets the verdict and its thing's faults. The first gets the ship's too.
    void add_faults(std::span<const ShownFault> faults);
};

/// As a sheet shows it. Large numbers have no decimals.
std::string text_of_cell(const Tree& cell, std::optional<int> decimals);

/// A row for each item, vehicle, object or mount. An arrangement's reads back as `items`. A voyage's has the
/// vehicles on each of the `legs`.
Table things_table(const Tree& stage, std::size_t design, std::span<const Leg> legs,
                   const geometry::Poll& poll);

/// For an arrangement: the equipment, the weights, the criteria and the connections. Otherwise the things.
std::vector<Table> schedules(const Tree& stage, std::size_t design, std::span<const Leg> legs,
                             const geometry::Poll& poll);

}  // namespace deckplan::present
