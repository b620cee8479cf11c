#include "present/results/select.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "deckplan/conform.hpp"
#include "present/results/subject.hpp"
#include "schema/fields.hpp"

namespace deckplan::present {
namespace {

/// A front's objectives. Those that were optimised are scaled from 0 to 1 over the designs in question.
class Front {
  public:
    explicit Front(const Tree& front)
        : values_(front["objectives"]), names_(front["objectives"].array().columns), rows(values_.rows()) {
        std::iota(rows.begin(), rows.end(), 0);
        const auto optimised = front.children_of("optimised");
        for (const std::string& name : names_) {
            weights.push_back(optimised.empty() || std::ranges::count(optimised, Tree(name)) > 0 ? 1 : 0);
        }
    }

    [[nodiscard]] std::size_t column(const std::string& name, const Location& where) const {
        const auto found = std::ranges::find(names_, name);
        if (found == names_.end()) {
            schema::refuse_name(name, "objective", names_, where);
        }
        return static_cast<std::size_t>(found - names_.begin());
    }

    /// Calls `use(column, number)` for each entry of a map from objectives to numbers.
    template <class Use>
    void read(const Tree& map, const Field& kind, const Use& use) const {
        if (map.kind() != Tree::Kind::map) {
            throw BadInput(map.location(),
                           "this must be a map from objectives to numbers, as in {" + names_.at(0) + ": 2}");
        }
        for (std::size_t k = 0; k < map.keys().size(); ++k) {
            Field field = kind;
            field.name = map.keys()[k];
            const std::size_t its = column(field.name, map.children()[k].location());
            field.unit = "";
            const Conformed checked =
                conform(Tree::map({{field.name, map.children()[k]}}), {schema::required(field)});
            if (!checked.problems.empty()) {
                throw BadInput(checked.problems);
            }
            use(its, checked.tree[field.name].number());
        }
    }

    [[nodiscard]] double value(std::size_t row, std::size_t column) const { return values_(row, column); }

    /// For each of `rows`, with the weights.
    [[nodiscard]] std::vector<std::vector<double>> scaled() const {
        std::vector<std::vector<double>> points(values_.rows());
        for (std::size_t k = 0; k < names_.size(); ++k) {
            const auto in_column = [&](std::size_t row) { return value(row, k); };
            const double least = in_column(std::ranges::min(rows, {}, in_column));
            const double range = in_column(std::ranges::max(rows, {}, in_column)) - least;
            for (const std::size_t row : rows) {
                points[row].push_back(range > 1e-9 ? weights[k] * (value(row, k) - least) / range : 0);
            }
        }
        return points;
    }

  private:
    Grid values_;
    std::vector<std::string> names_;

  public:
    std::vector<std::size_t> rows;
    std::vector<double> weights;
};

/// Puts first, after the best, each design that is farthest from all before it.
void spread_out(std::vector<std::size_t>& rows, const std::vector<std::vector<double>>& points,
                std::size_t count) {
    std::vector<double> nearest(points.size(), geometry::infinity);
    for (auto next = rows.begin() + 1; next < rows.begin() + static_cast<std::ptrdiff_t>(count); ++next) {
        const auto& last = points[*(next - 1)];
        for (const std::size_t row : std::span(next, rows.end())) {
            nearest[row] = std::min(
                nearest[row],
                std::transform_reduce(last.begin(), last.end(), points[row].begin(), 0.0, std::plus{},
                                      [](double a, double b) { return (a - b) * (a - b); }));
        }
        std::iter_swap(next, std::ranges::max_element(next, rows.end(), {},
                                                      [&](std::size_t row) { return nearest[row]; }));
    }
}

/// Of the ten with the least deck balance, and any that tie with them, the lowest centre of gravity first.
void order_as_the_paper(Front& front, const Location& where) {
    const std::size_t balance = front.column("deck_balance", where);
    const std::size_t vcg = front.column("vcg", where);
    auto& rows = front.rows;
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return front.value(row, balance); });
    const double tenth = front.value(rows[std::min<std::size_t>(rows.size(), 10) - 1], balance);
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) {
        return std::pair(front.value(row, balance) > tenth + 1e-12, front.value(row, vcg));
    });
}

/// The rows of an array with the column `design` that are of these designs, numbered anew.
Array rows_of_designs(const Tree& array, std::span<const std::size_t> designs) {
    const Grid grid(array);
    std::multimap<std::size_t, std::size_t> rows;  // by design
    for (std::size_t row = 0; row < grid.rows(); ++row) {
        rows.emplace(grid.index(row, 0), row);
    }
    std::vector<double> values;
    for (std::size_t k = 0; k < designs.size(); ++k) {
        for (auto [row, end] = rows.equal_range(designs[k]); row != end; ++row) {
            for (std::size_t column = 0; column < grid.columns(); ++column) {
                values.push_back(column == 0 ? static_cast<double>(k) : grid(row->second, column));
            }
        }
    }
    const Array& whole = array.array();
    return {values, {values.size() / whole.columns.size(), whole.columns.size()}, whole.units, whole.columns};
}

}  // namespace

std::vector<Field> selection_fields() {
    return {
        schema::choice_field(
            "method",
            "`knee` takes the least sum of the scaled objectives, or of those in `weights`; `paper` is the "
            "deck-placement paper's rule; `diverse` takes designs that differ most.",
            std::array{"knee", "weights", "paper", "diverse"}),
        {.name = "weights",
         .doc = "A map from objectives to their weights, once each is scaled from 0 to 1. The others weigh "
                "nothing."},
        {.name = "limits", .doc = "A map from objectives to the most that they may be."},
        schema::whole_field("count", "How many to take. By default 1, or 5 for `diverse`.", 1, 1e6)};
}

std::vector<std::size_t> select(const Tree& stage, const Tree& choice) {
    if (kind_of(stage) == Kind::ferry) {
        if (is_infeasible(stage)) {
            return {};
        }
        const Grid use(designs_of(stage)["utilisation"]);
        std::vector<std::size_t> rows(use.rows());
        std::iota(rows.begin(), rows.end(), 0);
        std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return use(row); });
        return {rows.at(rows.size() / 2)};
    }
    Front front(stage["front"]);
    const std::string& method = choice["method"].text();
    if (const Tree* limits = choice.find("limits")) {
        front.read(*limits, {.type = Field::Type::number}, [&](std::size_t column, double most) {
            std::erase_if(front.rows, [&](std::size_t row) { return !(front.value(row, column) <= most); });
        });
    }
    if (const Tree* weights = choice.find("weights")) {
        std::ranges::fill(front.weights, 0);
        front.read(*weights, {.type = Field::Type::number, .minimum = 0},
                   [&](std::size_t column, double weight) { front.weights[column] = weight; });
    } else if (method == "weights") {
        throw BadInput(choice["method"].location(), R"(the method "weights" needs "weights")");
    }
    if (front.rows.empty() || is_infeasible(stage)) {
        return {};
    }
    const auto count =
        std::min(front.rows.size(),
                 static_cast<std::size_t>(schema::number_or(choice, "count", method == "diverse" ? 5 : 1)));
    const auto points = front.scaled();
    // Where the sums tie, as at the two ends of a straight front, the more even design is the better.
    std::ranges::stable_sort(front.rows, {}, [&](std::size_t row) {
        return std::pair(std::round(1e9 * std::accumulate(points[row].begin(), points[row].end(), 0.0)),
                         std::ranges::max(points[row]));
    });
    if (method == "paper") {
        order_as_the_paper(front, choice["method"].location());
    } else if (method == "diverse") {
        spread_out(front.rows, points, count);
    }
    front.rows.resize(count);
    return front.rows;
}

std::size_t default_design(const Tree& stage) {
    // A ferry's loading list is that of its first training scenario.
    const bool has_list = stage.find("loading_list") != nullptr && stage.find("test") == nullptr;
    return (kind_of(stage) == Kind::ferry ? has_list : stage.find("selected") != nullptr)
               ? 0
               : select(stage, Tree::map({{"method", "knee"}})).at(0);
}

bool is_keyed_by_design(const Array& array) {
    return !array.columns.empty() && array.columns[0] == "design";
}

Tree front_with(const Tree& whole, std::span<const std::size_t> rows) {
    Tree front = Tree::map();
    for (std::size_t k = 0; k < whole.keys().size(); ++k) {
        const Tree& value = whole.children()[k];
        if (value.kind() == Tree::Kind::array) {
            front.add(whole.keys()[k], is_keyed_by_design(value.array()) ? rows_of_designs(value, rows)
                                                                         : rows_of(value.array(), rows));
        } else if (!whole.keys()[k].ends_with("hypervolume")) {
            front.add(whole.keys()[k], value);
        }
    }
    return front;
}

Tree with_designs(const Tree& stage, std::span<const std::size_t> rows) {
    constexpr std::array dropped{"history", "population", "condition", "conditions", "violations", "fitness",
                                 "summary", "use",        "seed",      "seconds",    "provenance", "reused"};
    Tree result = Tree::map();
    for (std::size_t k = 0; k < stage.keys().size(); ++k) {
        if (std::ranges::count(dropped, stage.keys()[k]) == 0) {
            result.add(stage.keys()[k], stage.children()[k]);
        }
    }
    result.set("selected", Array{std::vector<std::int64_t>(rows.begin(), rows.end()), {rows.size()}, {"1"}});
    if (const Tree* whole = stage.find("front")) {
        const Tree front = front_with(*whole, rows);
        result.set("front", front);
        result.set("population", front);
    }
    return result;
}

}  // namespace deckplan::present
