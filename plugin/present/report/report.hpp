// The report: one HTML file that needs nothing else. Its sources are in page/.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "deckplan/tree.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::present {

/// `stages` is a map of ids to results. Each of `shown` gets a view, and the convergence plot has all.
/// A `sweep`, which may be null, gets a view that compares its cases.
/// `poll` is called often, on any thread, and may throw.
std::string write_report(const std::string& title, const Tree& stages, std::span<const std::string> shown,
                         const Tree* sweep, const geometry::Poll& poll);

// The build makes these from page/.
extern const std::string_view page_html;
extern const std::string_view page_style;
extern const std::string_view page_script;
extern const std::string_view three_script;

}  // namespace deckplan::present
