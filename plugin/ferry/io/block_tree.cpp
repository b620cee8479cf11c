#include "ferry/io/block_tree.hpp"

#include <fmt/core.h>

#include "ferry/io/read_vehicles.hpp"
#include "ferry/io/read_voyage.hpp"
#include "schema/fields.hpp"

namespace deckplan::ferry {
namespace {

constexpr std::size_t most_blocks = 2000;

std::uint32_t read_destination(const Problem& problem, std::uint32_t port, const Tree& row) {
    const std::uint32_t to = row.find("to") != nullptr ? port_named(problem, row["to"]) : port + 1;
    if (to <= port) {
        throw BadInput(row.location(), fmt::format("{} does not come after {}", in_quotes(problem.ports[to]),
                                                   in_quotes(problem.ports[port])));
    }
    return to;
}

}  // namespace

std::vector<Field> block_fields() {
    using namespace schema;
    const Field to = text_field("to", "The port that its vehicles go to. By default, the next.");
    return {
        table_field(
            "blocks",
            "Parts of the decks that the rule fills first, each for one port. Of two that lie in line, the "
            "first is filled first.",
            {required(whole_field("block", "Its number; rows of one block stand together.", 0, 1e6)),
             text_field("deck", "The name of its deck. By default, the first car deck."), to,
             coordinate_field("x_aft", "Where it ends. By default with the deck, as on the other sides."),
             coordinate_field("x_fwd", "Likewise."), coordinate_field("y_starboard", "Likewise."),
             coordinate_field("y_port", "Likewise."),
             text_field("vehicle", "A type that it is for. By default, any that goes to its port."),
             count_field("How many of them.")}),
        table_field(
            "outside",
            "Limits on the room that vehicles take outside the blocks. They keep room for later ports.",
            {to, required(number_field("area", "Of their bays.", 0, 1e12, "m²"))}),
    };
}

const std::string& car_deck_name(const Problem& problem, std::uint32_t deck) {
    return problem.ship.decks[problem.decks[deck].index].name;
}

std::uint32_t read_car_deck(const Problem& problem, const Tree& row) {
    const Tree* cell = row.find("deck");
    std::vector<std::string> known;
    for (std::uint32_t deck = 0; deck < problem.decks.size(); ++deck) {
        if (cell == nullptr || known.emplace_back(car_deck_name(problem, deck)) == cell->text()) {
            return deck;
        }
    }
    schema::refuse_name(cell->text(), "car deck", known, cell->location());
}

void add_block_trees(const Problem& problem, const BlockPlan& plan, Tree& tree) {
    std::vector<Tree> rows;
    for (std::size_t k = 0; k < plan.blocks.size(); ++k) {
        const Block& block = plan.blocks[k];
        Tree row = Tree::map({{"block", k},
                              {"deck", car_deck_name(problem, block.deck)},
                              {"x_aft", block.area.x0},
                              {"x_fwd", block.area.x1},
                              {"y_starboard", block.area.y0},
                              {"y_port", block.area.y1}});
        if (!problem.ports.empty()) {
            row.set("to", problem.ports[block.to]);
        }
        if (block.quotas.empty()) {
            rows.push_back(row);
        }
        for (const Quota& quota : block.quotas) {
            row.set("vehicle", problem.types[quota.type].name);
            row.set("count", quota.count);
            rows.push_back(row);
        }
    }
    if (!rows.empty()) {
        tree.set("blocks", Tree::list(std::exchange(rows, {})));
    }
    for (std::size_t to = 0; to < plan.outside.size() && !problem.ports.empty(); ++to) {
        if (plan.outside[to] < infinity) {
            rows.push_back(Tree::map({{"to", problem.ports[to]}, {"area", plan.outside[to]}}));
        }
    }
    if (!rows.empty()) {
        tree.set("outside", Tree::list(std::move(rows)));
    }
}

BlockPlan read_block_plan(const Problem& problem, std::uint32_t port, const Tree& tree) {
    BlockPlan plan;
    std::int64_t number = -1;
    for (const Tree& row : tree.children_of("blocks")) {
        if (std::exchange(number, row["block"].integer()) != row["block"].integer()) {
            const std::uint32_t deck = read_car_deck(problem, row);
            const Box whole = problem.decks[deck].to_ship(problem.decks[deck].bounds);
            const Box area{
                schema::number_or(row, "x_aft", whole.x0), schema::number_or(row, "y_starboard", whole.y0),
                schema::number_or(row, "x_fwd", whole.x1), schema::number_or(row, "y_port", whole.y1)};
            if (area.length() <= 0 || area.width() <= 0 || plan.blocks.size() == most_blocks) {
                throw BadInput(
                    row.location(),
                    plan.blocks.size() == most_blocks
                        ? fmt::format("there are more than {} blocks, which is the limit", most_blocks)
                        : R"("x_fwd" must be more than "x_aft", and "y_port" more than "y_starboard")");
            }
            plan.blocks.push_back({deck, read_destination(problem, port, row), area});
        }
        if (const Tree* name = row.find("vehicle")) {
            const std::uint32_t type = type_named(problem, *name);
            if (problem.types[type].from != port || problem.types[type].to != plan.blocks.back().to) {
                throw BadInput(name->location(), fmt::format("{} does not have the ports of its block",
                                                             in_quotes(name->text())));
            }
            plan.blocks.back().quotas.push_back({type, static_cast<std::uint32_t>(row["count"].integer())});
        }
    }
    for (const Tree& row : tree.children_of("outside")) {
        plan.outside.resize(problem.legs() + 1, infinity);
        plan.outside[read_destination(problem, port, row)] = row["area"].number();
    }
    return plan;
}

}  // namespace deckplan::ferry
