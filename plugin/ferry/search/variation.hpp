// Making plans, and changing them at random.
#pragma once

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// From `first` on, those at which some are booked.
std::vector<std::uint32_t> ports_with_vehicles(const Problem& problem, std::uint32_t first);
/// Those at which some are still to be sent to a lane.
std::vector<std::uint32_t> ports_with_policy(const Problem& problem);

/// The ports that vehicles go to share the lanes by their length. Among those of one port, there are lanes
/// for widths that share out the bookings evenly, and one for each type with priority or a zone.
Policy even_policy(const Problem& problem, std::uint32_t port);
Policy random_policy(const Problem& problem, std::uint32_t port, search::Random& random);
void mutate(const Problem& problem, std::uint32_t port, Policy& policy, search::Random& random);
/// That of one port.
void mutate_policy(const Problem& problem, VoyagePlan& plans, search::Random& random);

/// About as many as the decks can take.
std::vector<Gene> random_genes(const Problem& problem, std::uint32_t port, Gene::Kind kind,
                               search::Random& random);
void mutate(Weights& weights, search::Random& random);

/// These change the rule of a plan that has one, or else its genes. The second may change the blocks of a
/// port, or a choice for the voyage, instead.
void randomise_packing(const Problem& problem, std::uint32_t port, Plan& plan, search::Random& random);
void mutate_packing(const Judge& judge, VoyagePlan& plans, search::Random& random);

/// Replaces the strips that the plans cut in the scenario, from `start` on if that is given. Each becomes an
/// ad hoc gene that aims at its thickest vehicle.
void make_ad_hoc(const Problem& problem, const Scenario& scenario, const Stowage* start, VoyagePlan& plans);

}  // namespace deckplan::ferry
