// Telling the rows of a list that only add up other rows.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace deckplan::runner {

enum class SumLabel {
    none,
    summary,  // such as "Lightship", which is a weight of its own in one list and a sum in the next
    total,    // has a word for a sum, as in "Hull total"
    plain_total,
};

SumLabel sum_label_of(std::string_view text);

struct ListedRow {
    SumLabel label = SumLabel::none;
    bool is_whole = true;  // it has every column that a row needs
    bool is_bare = false;  // it lacks some, and has none but its name and its amount
    bool follows_title = false;
    double amount = 0;                             // of the column that is added up
    double rounding = 0;                           // half of its last digit
    std::array<std::optional<double>, 2> centres;  // which a sum has the weighted mean of
};

enum class SumVerdict {
    counts,
    sums_above,
    sums_below,  // it heads its group
    may_be_sum,  // it counts, but the user should know
};

/// One verdict for each row.
std::vector<SumVerdict> find_sums(std::span<const ListedRow> rows);

}  // namespace deckplan::runner
