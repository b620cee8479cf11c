#include "ferry/io/read_known.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ferry/io/read_vehicles.hpp"
#include "ferry/io/read_voyage.hpp"
#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::ferry {
namespace {

using namespace schema;

enum class List : std::uint8_t { parked, queues, arrivals };

bool may_be_in(List list, const Sailing& sailing, const VehicleType& type) {
    return list == List::parked   ? type.sails_on(sailing.first_port)
           : list == List::queues ? type.from == sailing.first_port
                                  : type.from >= sailing.first_port;
}

/// Finds the booking that a row of the day's lists means. A list with a row for each vehicle has many of one
/// name, which differ in size.
class Bookings {
  public:
    Bookings(const Tree& vehicles, Sailing& sailing)
        : rows_(vehicles.children()), sailing_(sailing), named_(rows_.size()) {}

    std::uint32_t type_of(const Tree& row, List list) {
        const std::vector<std::uint32_t> namesakes = candidates_for(row, list);
        const std::uint32_t first = namesakes[0];
        const VehicleType& type = sailing_.types[first];
        const Tree* label = row.find("label");
        std::vector<std::uint32_t> labelled;
        std::ranges::copy_if(namesakes, std::back_inserter(labelled), [&](std::uint32_t k) {
            return label != nullptr && has_own_cell(rows_[k], label->text());
        });
        if (label != nullptr && labelled.empty()) {
            refuse_label_of_another(*label, type);
        }
        if (namesakes.size() == 1 || labelled.size() == 1) {
            return labelled.size() == 1 ? labelled[0] : first;
        }
        for (const std::uint32_t other : namesakes) {
            if (!sailing_.types[other].is_namesake_of(type)) {
                throw BadInput(row.location(),
                               fmt::format(R"(this row may mean {} or {}; give its "from" and "to")",
                                           in_quotes(type.name), in_quotes(sailing_.types[other].name)));
            }
        }
        const bool is_first_use = named_[first] == 0;
        named_[first] += row.find("count") != nullptr ? row["count"].integer() : 1;
        const std::string doubt =
            (label != nullptr && labelled.empty() ? "no booking has the label " + in_words(*label) + "; "
                                                  : "") +
            fmt::format(
                R"({} rows of "vehicles" are named {}; give a "label" that stands in one of your own columns of the )"
                "right row, such as its number plate, or write {} for the second and so on",
                namesakes.size(), in_quotes(type.kind), in_quotes(type.kind + " #2"));
        if (named_[first] > type.count) {
            throw BadInput(row.location(), doubt);
        }
        if (is_first_use) {
            sailing_.ship.warnings.push_back({row.location(), doubt + "; the first is taken"});
        }
        return first;
    }

  private:
    /// The bookings that have the row's name and, on a voyage, its ports. There is one at least.
    [[nodiscard]] std::vector<std::uint32_t> candidates_for(const Tree& row, List list) const {
        const std::string& name = row["vehicle"].text();
        const auto has_port = [&](const char* key, std::uint32_t port) {
            return row.find(key) == nullptr || port_named(sailing_, row[key]) == port;
        };
        bool is_known = false;
        std::vector<std::uint32_t> found;
        for (std::uint32_t k = 0; k < sailing_.types.size(); ++k) {
            const VehicleType& type = sailing_.types[k];
            const bool has_name = type.stated_name == name || type.kind == name || type.name == name;
            is_known = is_known || has_name;
            if (has_name &&
                (sailing_.ports.empty() || (has_port("from", type.from) && has_port("to", type.to) &&
                                            may_be_in(list, sailing_, type)))) {
                found.push_back(k);
            }
        }
        if (!is_known) {
            std::vector<std::string> kinds(sailing_.types.size());
            std::ranges::transform(sailing_.types, kinds.begin(), &VehicleType::kind);
            refuse_name(name, "vehicle", kinds, row["vehicle"].location());
        }
        if (found.empty()) {
            constexpr std::array when{"is on board after", "boards at", "boards at or after"};
            throw BadInput(row.location(),
                           fmt::format(R"(no {} in "vehicles" has the ports of this row and {} {}; add one, )"
                                       "with a count of 0 if it has not booked",
                                       in_quotes(name), when[static_cast<std::size_t>(list)],
                                       in_quotes(sailing_.ports[sailing_.first_port])));
        }
        return found;
    }

    /// The vehicle would board with the size, mass and goods of the wrong booking.
    void refuse_label_of_another(const Tree& label, const VehicleType& named) const {
        const auto has_it = [&](const Tree& booking) { return has_own_cell(booking, label.text()); };
        const auto other = static_cast<std::size_t>(std::ranges::find_if(rows_, has_it) - rows_.begin());
        if (std::ranges::count_if(rows_, has_it) == 1 && sailing_.types[other].count == 1) {
            throw BadInput(label.location(),
                           fmt::format("{} is booked as {}, but this row makes it {}", in_words(label),
                                       in_quotes(sailing_.types[other].name), in_quotes(named.stated_name)));
        }
    }

    static bool has_own_cell(const Tree& booking, const std::string& text) {
        return std::ranges::any_of(booking.keys(), [&](const std::string& key) {
            return key.starts_with(own_prefix) && booking[key] == Tree(text);
        });
    }

    std::span<const Tree> rows_;
    Sailing& sailing_;
    std::vector<std::int64_t> named_;  // how many vehicles each row has been taken for by its name alone
};

void add_vehicles(const Tree& row, std::uint32_t type, std::size_t count, Scenario& scenario) {
    if (scenario.types.size() + count > most_vehicles) {
        throw BadInput(
            row.location(),
            fmt::format("with this row there are more than {} vehicles, which is the limit", most_vehicles));
    }
    scenario.types.insert(scenario.types.end(), count, type);
}

void read_parked(const Tree& tree, Bookings& bookings, Sailing& sailing, Scenario& scenario) {
    read_rows(tree.children_of("parked"), [&](const Tree& row) {
        const Tree* deck = row.find("deck");
        if (deck == nullptr && sailing.ship.decks.size() > 1) {
            throw BadInput(row.location(), R"(this vehicle needs a "deck", as the ship has several)");
        }
        const Standing place{
            bookings.type_of(row, List::parked),
            deck != nullptr ? index_of_name(sailing.ship.decks, deck->text(), "deck", deck->location()) : 0,
            {row["x"].number(), row["y"].number()}};
        add_vehicles(row, place.type, 1, scenario);
        scenario.lanes.push_back(on_board);
        sailing.parked.push_back({place, row.location()});
    });
}

void read_order(const Tree& table, List list, Bookings& bookings, Sailing& sailing, Scenario& scenario) {
    const bool has_yard = !sailing.yard.empty();
    for (const Tree& row : table.children()) {
        const auto count = static_cast<std::size_t>(row["count"].integer());
        add_vehicles(row, bookings.type_of(row, list), count, scenario);
        if (const Tree* lane = row.find("lane")) {
            const auto number = static_cast<std::size_t>(lane->integer());
            if (has_yard && number > sailing.yard.size()) {
                throw BadInput(lane->location(), fmt::format(R"("lane" is {}; the yard has lanes 1 to {})",
                                                             number, sailing.yard.size()));
            }
            sailing.yard.resize(std::max(sailing.yard.size(), number));
            scenario.lanes.insert(scenario.lanes.end(), count, static_cast<std::int32_t>(number - 1));
        }
    }
    if (scenario.types.size() == sailing.parked.size()) {
        throw BadInput(table.location(), "this table has no vehicles");
    }
}

}  // namespace

std::vector<Field> known_fields() {
    const Field label = text_field("label",
                                   "What the crew know it by, such as its number plate. Among bookings of "
                                   "one name, it picks the one that has it in a column of your own.");
    const Field vehicle = also(required(text_field("vehicle", "A name in `vehicles`.")), {"name", "type"});
    const Field from = text_field("from", "On a voyage: its port of boarding, if its name leaves that open.");
    const Field to = text_field("to", "Likewise the port that it goes to.");
    const Field count = count_field("How many of them, one behind the other.");
    return {
        table_field("arrivals", "A known order of arrival, as the one training scenario.",
                    {vehicle, count, label, from, to}),
        table_field("queues", "The queues as they stand, each from its front. The result is a loading list.",
                    {required(whole_field("lane", "Its number, from 1.", 1, most_lanes)), vehicle, count,
                     label, from, to}),
        table_field("parked",
                    "Those who are on board already. They stay where they are, and count among the bookings.",
                    {vehicle, text_field("deck", "Its name. It is needed if the ship has several."),
                     required(coordinate_field("x", "Of its middle.")),
                     required(coordinate_field("y", "Of its middle.")), label, from, to}),
    };
}

// Those who have come need not have booked; those who have booked and not come are no-shows.
void read_known(const Tree& tree, Sailing& sailing) {
    const Tree* queues = tree.find("queues");
    const Tree* arrivals = tree.find("arrivals");
    if (queues != nullptr && arrivals != nullptr) {
        throw BadInput(arrivals->location(), R"(give either "arrivals" or "queues", not both)");
    }
    Scenario scenario;
    Bookings bookings(tree["vehicles"], sailing);
    read_parked(tree, bookings, sailing, scenario);
    const Tree* order = queues != nullptr ? queues : arrivals;
    if (order != nullptr) {
        read_order(*order, order == queues ? List::queues : List::arrivals, bookings, sailing, scenario);
    }
    scenario.came = scenario.types.size();
    std::vector<std::uint32_t> come(sailing.types.size());
    for (const std::uint32_t type : scenario.types) {
        ++come[type];
    }
    for (std::uint32_t k = 0; k < come.size(); ++k) {
        VehicleType& type = sailing.types[k];
        // Of the bookings at the ports that have been left, only those on board still count.
        type.count = type.from < sailing.first_port ? come[k] : std::max(type.count, come[k]);
        if (order == arrivals || type.from == sailing.first_port) {
            scenario.types.insert(scenario.types.end(), type.count - come[k], k);
        }
    }
    if (order != nullptr) {
        sailing.known = std::move(scenario);
    }
}

}  // namespace deckplan::ferry
