#include "readers/tables/totals.hpp"

#include <algorithm>
#include <cmath>

#include "deckplan/text.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t rows_tried = 100;    // as the start of a sum, back from it
constexpr std::size_t groups_tried = 100;  // beyond those

constexpr double most_slack = 5e-3;  // as a share of a sum

// Each word has a space on either side.
constexpr std::string_view total_words =
    " total totals subtotal subtotals sum summe zwischensumme gesamt gesamtsumme totalt delsum totaal "
    "subtotaal totale"
    " suma summa somme razem yhteensä Σ ∑ Итого Всего ИТОГО ВСЕГО итого всего 合計 合计 小計 小计 합계 소계 ";
constexpr std::string_view summary_words =
    " lightship lightweight deadweight dwt displacement leerschiff zuladung verdrängung deplacement "
    "déplacement"
    " lettskip dødvekt desplazamiento Водоизмещение Дедвейт ";
constexpr std::string_view plain_prefixes = " sub grand sous ";

struct KnownWord {
    std::string_view text;
    SumLabel label = SumLabel::none;
};

/// From the shortest to the longest.
constexpr auto known_words = [] {
    constexpr std::array lists{KnownWord{total_words, SumLabel::total},
                               KnownWord{summary_words, SumLabel::summary}, KnownWord{plain_prefixes}};
    constexpr auto count = [](std::string_view list) { return std::ranges::count(list, ' ') - 1; };
    std::array<KnownWord, count(total_words) + count(summary_words) + count(plain_prefixes)> words;
    auto next = words.begin();
    for (const auto& [list, label] : lists) {
        for (std::size_t from = 1; from < list.size(); from = list.find(' ', from) + 1) {
            *next++ = {list.substr(from, list.find(' ', from) - from), label};
        }
    }
    std::ranges::sort(words, {}, [](const KnownWord& word) { return word.text.size(); });
    return words;
}();

/// Null for an ordinary word.
const KnownWord* find_word(std::string_view text) {
    const auto size_of_word = [](const KnownWord& word) { return word.text.size(); };
    const auto last = std::ranges::upper_bound(known_words, text.size(), {}, size_of_word);
    const auto found = std::ranges::find(std::ranges::lower_bound(known_words, text.size(), {}, size_of_word),
                                         last, text, &KnownWord::text);
    return found != last ? &*found : nullptr;
}

/// The rows that count so far, so that the sums over any run of them take one step.
class RunningSums {
  public:
    enum class Match { none, amount, centres, distinct };

    explicit RunningSums(std::size_t most_rows) { sums_.reserve(most_rows + 1); }

    void add(const ListedRow& row) {
        Sums next = sums_.back();
        next.amount += row.amount;
        next.rounding += row.rounding;
        next.row = &row;
        const ListedRow* last = sums_.back().row;
        for (std::size_t k = 0; k < row.centres.size(); ++k) {
            next.moments[k] += row.amount * row.centres[k].value_or(0);
        }
        next.centre_changes += last != nullptr && last->centres != row.centres ? 1 : 0;
        next.amount_changes += last != nullptr && last->amount != row.amount ? 1 : 0;
        sums_.push_back(next);
        rising_from_ = row.amount >= 0 ? rising_from_ : sums_.size() - 1;
    }

    void start_group() { group_starts_.push_back(sums_.size() - 1); }

    /// How well the row fits the best of the runs that end here, and have `shortest` rows or more.
    [[nodiscard]] Match match(const ListedRow& row, std::size_t shortest) const {
        const std::size_t end = sums_.size() - 1;
        Match best = Match::none;
        const double slack = most_slack * std::abs(row.amount);
        // Returns whether the run's amount is too large.
        const auto consider = [&](std::size_t start) {
            const double excess = sums_[end].amount - sums_[start].amount - row.amount;
            if (end - start >= shortest && std::abs(excess) <= slack) {
                best = std::max(best, match_from(start, row));
            }
            return excess > slack;
        };
        consider(0);
        std::ranges::for_each(std::span(group_starts_).last(std::min(group_starts_.size(), groups_tried)),
                              consider);
        const std::size_t earliest = end - std::min(end, rows_tried);
        for (std::size_t start = end; start > earliest; --start) {
            // Without a negative amount among them, longer runs are larger still.
            if (consider(start - 1) && rising_from_ <= earliest) {
                break;
            }
        }
        return best;
    }

  private:
    struct Sums {
        double amount = 0;
        double rounding = 0;
        std::array<double, 2> moments{};
        std::size_t centre_changes = 0;
        std::size_t amount_changes = 0;
        const ListedRow* row = nullptr;  // the last
    };

    [[nodiscard]] Match match_from(std::size_t start, const ListedRow& row) const {
        const Sums& before = sums_[start];
        const Sums& all = sums_.back();
        const double amount = all.amount - before.amount;
        const double size = std::abs(row.amount);
        const double slack =
            std::clamp(all.rounding - before.rounding + row.rounding, 1e-4 * size, most_slack * size);
        if (row.amount == 0 || !(std::abs(amount - row.amount) <= slack)) {
            return Match::none;
        }
        bool has_centres = false;
        for (std::size_t k = 0; k < row.centres.size(); ++k) {
            if (const auto centre = row.centres[k]) {
                has_centres = true;
                if (std::abs((all.moments[k] - before.moments[k]) / amount - *centre) >
                    0.051 + 1e-3 * std::abs(*centre)) {
                    return Match::amount;
                }
            }
        }
        // Two like tanks at the sides add up to a third between them, by chance.
        const Sums& first = sums_[start + 1];
        const bool is_mixed =
            all.centre_changes > first.centre_changes && all.amount_changes > first.amount_changes;
        return !has_centres ? Match::amount : is_mixed ? Match::distinct : Match::centres;
    }

    std::vector<Sums> sums_{Sums{}};
    std::vector<std::size_t> group_starts_;
    std::size_t rising_from_ = 0;  // from here on, no sum is less than the one before it
};

SumVerdict verdict_on(const ListedRow& row, const RunningSums& sums, SumVerdict as_sum) {
    using Match = RunningSums::Match;
    const bool has_centres = row.centres[0].has_value() || row.centres[1].has_value();
    if (row.label == SumLabel::none && !row.is_bare && !has_centres) {
        return SumVerdict::counts;
    }
    const Match match = sums.match(row, 2);
    if (match == Match::distinct || (match == Match::centres && !row.is_whole) ||
        (match != Match::none && (row.is_bare || row.label == SumLabel::total))) {
        return as_sum;
    }
    if (row.label == SumLabel::none) {
        return match == Match::centres ? SumVerdict::may_be_sum : SumVerdict::counts;
    }
    // A group may have one row.
    if (sums.match(row, 1) >= (row.is_bare ? Match::amount : Match::centres)) {
        return as_sum;
    }
    return match != Match::none || row.label == SumLabel::total ? SumVerdict::may_be_sum : SumVerdict::counts;
}

}  // namespace

SumLabel sum_label_of(std::string_view text) {
    constexpr std::string_view breaks = " :-_.,()=*/\n";
    const std::string lower = lower_case(text.substr(0, 200));
    const bool is_lightship =
        lower.find("light ship") != std::string::npos || lower.find("light weight") != std::string::npos;
    SumLabel label = is_lightship ? SumLabel::summary : SumLabel::none;
    bool has_others = false;
    const auto is_break = [&](char letter) { return std::ranges::find(breaks, letter) != breaks.end(); };
    for (auto from = lower.begin(); (from = std::find_if_not(from, lower.end(), is_break)) != lower.end();) {
        const auto to = std::find_if(from, lower.end(), is_break);
        const KnownWord* word = find_word(std::string_view(from, to));
        label = word != nullptr ? std::max(label, word->label) : label;
        has_others = has_others || word == nullptr || word->label == SumLabel::summary;
        from = to;
    }
    return label == SumLabel::total && !has_others ? SumLabel::plain_total : label;
}

std::vector<SumVerdict> find_sums(std::span<const ListedRow> rows) {
    std::vector<SumVerdict> verdicts(rows.size());
    for (const SumVerdict as_sum : {SumVerdict::sums_above, SumVerdict::sums_below}) {
        RunningSums sums(rows.size());
        for (std::size_t step = 0; step < rows.size(); ++step) {
            const std::size_t k = as_sum == SumVerdict::sums_above ? step : rows.size() - 1 - step;
            const ListedRow& row = rows[k];
            if (row.follows_title && as_sum == SumVerdict::sums_above) {
                sums.start_group();
            }
            if (row.label == SumLabel::plain_total || (row.label == SumLabel::total && !row.is_whole)) {
                verdicts[k] = SumVerdict::sums_above;
            } else if (verdicts[k] != SumVerdict::sums_above) {
                const SumVerdict verdict = verdict_on(row, sums, as_sum);
                verdicts[k] = verdict == SumVerdict::counts ? verdicts[k] : verdict;
            }
            if (verdicts[k] == SumVerdict::sums_above || verdicts[k] == SumVerdict::sums_below) {
                sums.start_group();
            } else {
                sums.add(row);
            }
        }
    }
    return verdicts;
}

}  // namespace deckplan::runner
