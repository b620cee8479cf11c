// Reading a table so that one message names all of its bad rows.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan::schema {

/// Calls `read` for every row, and then throws BadInput with the problems of all that threw it.
template <class Read>
void read_rows(std::span<const Tree> rows, const Read& read) {
    std::vector<InputProblem> problems;
    for (const Tree& row : rows) {
        try {
            read(row);
        } catch (const BadInput& bad) {
            problems.insert(problems.end(), bad.problems().begin(), bad.problems().end());
        }
    }
    if (!problems.empty()) {
        throw BadInput(std::move(problems));
    }
}

/// What `read` gives for each row, as many times as its "count" says, with the copies named as in `Pump #2`.
/// Refuses more than `most`, which the message calls `plural`.
template <class Read>
auto read_counted_rows(std::span<const Tree> rows, std::int64_t most, std::string_view plural,
                       const Read& read) {
    std::int64_t total = 0;
    for (const Tree& row : rows) {
        total += row["count"].integer();
        if (total > most) {
            throw BadInput(
                row.location(),
                fmt::format("with this row there are more than {} {}, which is the limit", most, plural));
        }
    }
    std::vector<decltype(read(rows.front()))> things;
    read_rows(rows, [&](const Tree& row) {
        const auto thing = read(row);
        const std::int64_t count = row["count"].integer();
        for (std::int64_t copy = 1; copy <= count; ++copy) {
            things.emplace_back(thing).name += count > 1 ? fmt::format(" #{}", copy) : "";
        }
    });
    return things;
}

}  // namespace deckplan::schema
