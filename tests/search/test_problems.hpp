// Published problems whose Pareto fronts are known.
#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>

#include "search/control/problem.hpp"

namespace deckplan::search::problems {

using Genes = std::span<const double>;
using Objectives = std::span<double>;
using Formula = std::function<Violation(Genes, double hopeless, Objectives)>;

/// Genes from 0 to 1, with every objective optimised and tracked against a worst value of 1.
inline Problem from_formula(std::size_t genes, std::size_t objectives, const Formula& formula) {
    struct FormulaEvaluator : Evaluator {
        explicit FormulaEvaluator(Formula given) : formula(std::move(given)) {}
        Violation evaluate(Genes x, double hopeless, Objectives f) override {
            return formula(x, hopeless, f);
        }
        Formula formula;
    };
    Problem problem{.lower = std::vector<double>(genes, 0),
                    .upper = std::vector<double>(genes, 1),
                    .objectives = objectives,
                    .optimised = std::vector<std::size_t>(objectives),
                    .reference = std::vector<double>(objectives, 1),
                    .make_evaluator = [formula] { return std::make_unique<FormulaEvaluator>(formula); }};
    std::iota(problem.optimised.begin(), problem.optimised.end(), 0);
    return problem;
}

/// Zitzler, Deb and Thiele (2000). The front is f2 = 1 - f1^exponent: 0.5 gives ZDT1, and 2 gives ZDT2.
inline Problem zdt(double exponent) {
    return from_formula(30, 2, [exponent](Genes x, double, Objectives f) {
        const double g = 1 + 9 * std::accumulate(x.begin() + 1, x.end(), 0.0) / 29;
        f[0] = x[0];
        f[1] = g * (1 - std::pow(x[0] / g, exponent));
        return Violation{};
    });
}

/// Deb, Thiele, Laumanns and Zitzler (2002). The front is f1 + f2 + f3 = 1/2, behind many local ones.
inline Problem dtlz1() {
    return from_formula(7, 3, [](Genes x, double, Objectives f) {
        double g = 0;
        for (const double gene : x.subspan(2)) {
            g += 100 * (1 + (gene - 0.5) * (gene - 0.5) - std::cos(20 * std::numbers::pi * (gene - 0.5)));
        }
        f[0] = (1 + g) / 2 * x[0] * x[1];
        f[1] = (1 + g) / 2 * x[0] * (1 - x[1]);
        f[2] = (1 + g) / 2 * (1 - x[0]);
        return Violation{};
    });
}

/// From the same paper. The front is the unit sphere.
inline Problem dtlz2(std::size_t objectives) {
    return from_formula(objectives + 9, objectives, [](Genes x, double, Objectives f) {
        double radius = 1;
        for (const double gene : x.subspan(f.size() - 1)) {
            radius += (gene - 0.5) * (gene - 0.5);
        }
        for (std::size_t j = 0; j + 1 < f.size(); ++j) {
            f[j] = radius * std::sin(x[j] * std::numbers::pi / 2);
            radius *= std::cos(x[j] * std::numbers::pi / 2);
        }
        f.back() = radius;
        return Violation{};
    });
}

/// CONSTR of Deb, Pratap, Agarwal and Meyarivan (2002). The front is f2 = max(7 / f1 - 9, 1 / f1), for f1
/// from 7/18 to 1. With `gives_up`, the evaluator stops as soon as a design is hopeless.
inline Problem constr(bool gives_up = true) {
    Problem problem = from_formula(2, 2, [gives_up](Genes x, double hopeless, Objectives f) {
        Violation violation;
        for (const double shortfall : {1 + x[1] - 9 * x[0], 6 - x[1] - 9 * x[0]}) {
            if (shortfall > 0) {
                violation = {violation.amount + shortfall, violation.count + 1};
            }
            if (gives_up && violation.amount > hopeless) {
                return violation;
            }
        }
        f[0] = x[0];
        f[1] = (1 + x[1]) / x[0];
        return violation;
    });
    problem.lower = {0.1, 0};
    problem.upper = {1, 5};
    problem.reference = {1, 9};
    return problem;
}

}  // namespace deckplan::search::problems
