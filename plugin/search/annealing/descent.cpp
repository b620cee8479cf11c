#include "search/annealing/descent.hpp"

#include <LBFGS.h>

#include <algorithm>
#include <stdexcept>

namespace deckplan::search {
namespace {

/// The function as LBFGS++ sees it: from the start, and in a unit that makes its first step of 1 a good one.
struct Scaled {
    double operator()(const Eigen::VectorXd& step, Eigen::VectorXd& gradient) {
        const auto size = static_cast<std::size_t>(step.size());
        // It has no way to be stopped, but takes a zero gradient for a minimum.
        if (done) {
            gradient.setZero();
            return -std::numeric_limits<double>::max();
        }
        if (calls++ == 0) {
            gradient = start_gradient * unit;
            return least;
        }
        at = start + unit * step;
        const double value = function({at.data(), size}, {gradient.data(), size});
        if (value < least) {
            least = value;
            slope = gradient.norm();
            std::copy_n(at.data(), size, best.begin());
        }
        done = enough(calls, least, slope);
        gradient *= unit;
        return value;
    }

    const Smooth& function;
    const Enough& enough;
    std::vector<double>& best;
    Eigen::VectorXd start;
    Eigen::VectorXd start_gradient;
    Eigen::VectorXd at;
    double least = 0;
    double slope = 0;
    double unit = 1;
    int calls = 0;
    bool done = false;
};

}  // namespace

double descend(const Smooth& function, std::vector<double>& x, const Enough& enough) {
    const auto size = static_cast<Eigen::Index>(x.size());
    Scaled scaled{function, enough, x, Eigen::Map<Eigen::VectorXd>(x.data(), size), Eigen::VectorXd(size)};
    scaled.least = function(x, {scaled.start_gradient.data(), x.size()});
    scaled.slope = scaled.start_gradient.norm();
    scaled.unit = scaled.slope / 4;
    if (scaled.slope == 0 || enough(0, scaled.least, scaled.slope)) {
        return scaled.least;
    }
    LBFGSpp::LBFGSParam<double> parameters;
    parameters.m = 5;
    parameters.epsilon = 0;
    parameters.epsilon_rel = 0;
    parameters.linesearch = LBFGSpp::LBFGS_LINESEARCH_BACKTRACKING_WOLFE;
    parameters.max_linesearch = 40;
    Eigen::VectorXd step = Eigen::VectorXd::Zero(size);
    double value = 0;
    try {
        LBFGSpp::LBFGSSolver<double>(parameters).minimize(scaled, step, value);
    } catch (const std::runtime_error&) {
        return scaled.least;  // its line search has failed
    } catch (const std::logic_error&) {
        return scaled.least;  // rounding has made its direction go uphill
    }
    return scaled.least;
}

}  // namespace deckplan::search
