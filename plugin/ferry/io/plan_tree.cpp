#include "ferry/io/plan_tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/conform.hpp"
#include "ferry/io/block_tree.hpp"
#include "ferry/io/read_vehicles.hpp"
#include "ferry/io/read_voyage.hpp"
#include "ferry/loading/feeding.hpp"
#include "ferry/search/packing_first.hpp"
#include "schema/fields.hpp"

namespace deckplan::ferry {
namespace {

using schema::choice_field;
using schema::chosen;
using schema::number_field;
using schema::required;
using schema::text_field;

// In the order of their enumerations.
constexpr std::array cut_names{"row", "port", "starboard", "starboard_row"};
constexpr std::array gene_names{"strip", "ad_hoc", "single"};
constexpr std::array tie_names{"same_type", "shortest", "fewest_types"};

template <class Enum>
Tree name_in(std::span<const char* const> names, Enum value) {
    return names[static_cast<std::size_t>(value)];
}

Field index_field(std::string name, std::string doc) {
    return schema::whole_field(std::move(name), std::move(doc), 0, 1e6);
}

Policy read_policy(const Problem& problem, std::uint32_t port, const Tree& tree) {
    Policy policy{.tie_break = chosen<TieBreak>(tree["tie_break"], tie_names),
                  .balance = schema::number_or(tree, "balance", 0)};
    for (Tree lane : tree.children_of("lanes")) {
        const std::uint32_t to = lane.find("to") != nullptr ? port_named(problem, lane["to"]) : 0;
        lane.erase("to");
        if (lane.keys().size() != 1) {
            throw BadInput(lane.location(), R"(a lane needs just one of "width", "length" and "vehicle")");
        }
        const Tree& value = lane.children()[0];
        policy.lanes.push_back(
            lane.keys()[0] == "vehicle" ? LaneRule{LaneRule::Kind::type, 0, type_named(problem, value)}
            : lane.keys()[0] == "width" ? LaneRule{LaneRule::Kind::width, value.number()}
                                        : LaneRule{LaneRule::Kind::length, value.number()});
        policy.lanes.back().to = to;
    }
    if (problem.has_given_queues(port)) {
        policy.lanes.clear();
    } else if (!policy.lanes.empty() && policy.lanes.size() != problem.yard.size()) {
        throw BadInput(tree["lanes"].location(), fmt::format("the plan is for {} lanes, but the yard has {}",
                                                             policy.lanes.size(), problem.yard.size()));
    }
    return policy;
}

std::vector<Strip> read_packing(const Problem& problem, std::span<const Tree> rows) {
    if (rows.empty()) {
        return {};
    }
    if (problem.legs() > 1 || !problem.parked.empty()) {
        throw BadInput(rows[0].location(),
                       R"(a "packing" is for a single crossing with empty decks; use "blocks")");
    }
    std::vector<Strip> packing;
    std::vector<std::int64_t> used(problem.types.size());
    std::int64_t number = -1;
    for (const Tree& row : rows) {
        const std::int64_t last = std::exchange(number, row["strip"].integer());
        if (number < last) {
            throw BadInput(
                row.location(),
                fmt::format(R"("strip" goes from {} to {}; list the strips in the order of loading)", last,
                            number));
        }
        if (number > last) {
            packing.push_back({chosen<Cut>(row["cut"], cut_names), read_car_deck(problem, row),
                               std::vector<std::uint32_t>(problem.types.size())});
        }
        const std::uint32_t type = type_named(problem, row["vehicle"]);
        packing.back().counts[type] += static_cast<std::uint32_t>(row["count"].integer());
        used[type] += row["count"].integer();
        if (used[type] > problem.types[type].count) {
            throw BadInput(row.location(),
                           fmt::format("the packing has {} of {} by this row, but {} are booked", used[type],
                                       in_quotes(problem.types[type].name), problem.types[type].count));
        }
    }
    Decoder decoder(problem);
    decoder.line_up(free_queues(problem));
    // On other decks the order within a strip decides whether it fits.
    const bool is_plain = !problem.ship.hull && problem.separations.empty() && !problem.has_place_rules &&
                          std::ranges::all_of(problem.decks, &CarDeck::is_plain);
    const Plan alone{.packing = packing};
    if (const std::size_t placed = decoder.load(alone).steps().size();
        is_plain && placed < size_of(packing)) {
        throw BadInput(rows[0].location(),
                       fmt::format("the packing does not fit: only the first {} of its {} vehicles find room",
                                   placed, size_of(packing)));
    }
    return packing;
}

Gene read_gene(const Problem& problem, const Tree& row) {
    Gene gene{chosen<Gene::Kind>(row["kind"], gene_names), chosen<Cut>(row["cut"], cut_names),
              read_car_deck(problem, row), schema::number_or(row, "quantile", 1)};
    if (gene.kind == Gene::Kind::ad_hoc) {
        gene.choice = type_named(problem, row["vehicle"]);
    } else if (gene.kind == Gene::Kind::single) {
        gene.choice = static_cast<std::uint32_t>(schema::number_or(row, "rank", 0));
    }
    return gene;
}

Tree gene_tree(const Problem& problem, const Gene& gene) {
    Tree row = Tree::map({{"kind", name_in(gene_names, gene.kind)}});
    if (gene.kind == Gene::Kind::single) {
        row.set("rank", gene.choice);
        return row;
    }
    row.set("cut", name_in(cut_names, gene.cut));
    row.set("deck", car_deck_name(problem, gene.deck));
    if (gene.kind == Gene::Kind::strip) {
        row.set("quantile", gene.quantile);
    } else {
        row.set("vehicle", problem.types[gene.choice].name);
    }
    return row;
}

std::vector<Field> port_plan_fields() {
    const Field cut = choice_field("cut", "A row across the deck, or a column along one side.", cut_names);
    const Field deck = text_field("deck", "The name of its deck. By default, the first car deck.");
    Field rule{
        .name = "rule", .type = Field::Type::map, .doc = "Weights of the rule that loads whatever is left."};
    for (const TermInfo& term : term_infos) {
        rule.fields.push_back(number_field(term.name, term.doc, -1e3, 1e3));
    }
    std::vector<Field> fields{
        {.name = "policy",
         .type = Field::Type::map,
         .doc = "How an arrival's lane is chosen.",
         .fields = {schema::list_of_maps("lanes", "What each lane is for.",
                                         {schema::distance_field("width", "Vehicles near this width."),
                                          schema::distance_field("length", "Vehicles near this length."),
                                          text_field("vehicle", "Vehicles of this type."),
                                          text_field("to", "On a voyage: those for this port.")}),
                    choice_field("tie_break", "Which of two lanes that match alike is taken.", tie_names),
                    number_field("balance", "The weight on the length of a queue.", 0, 1e3)}},
        {.name = "packing",
         .type = Field::Type::table,
         .doc = "Strips with given vehicles, which are loaded first, as far as the queues can feed them.",
         .file = true,
         .fields = {required(index_field("strip", "Its number; rows of one strip stand together.")), cut,
                    deck, required(text_field("vehicle", "A name in `vehicles`.")),
                    count_field("How many of them it has.")}},
        {.name = "genes",
         .type = Field::Type::table,
         .doc = "The packing string.",
         .file = true,
         .fields = {choice_field("kind", "How it is decoded.", gene_names), cut, deck,
                    number_field("quantile", "For `strip`: how thick, among what the queues can deliver.", 0,
                                 1),
                    text_field("vehicle", "For `ad_hoc`: the type to aim at."),
                    index_field("rank", "For `single`: which of the rule's moves, from its best.")}},
        rule,
        {.name = "hoisted",
         .type = Field::Type::list,
         .doc = "The hoistable decks that are up on departure.",
         .fields = {text_field("", "")}},
        {.name = "closes_up",
         .type = Field::Type::boolean,
         .doc = "With a `shift_cost`: those who stay on board behind others who leave here drive round, to "
                "close up."},
    };
    std::ranges::move(block_fields(), std::back_inserter(fields));
    return fields;
}

Tree port_plan_tree(const Problem& problem, const Plan& plan) {
    Tree lanes = Tree::list();
    for (const LaneRule& rule : plan.policy.lanes) {
        lanes.append(
            rule.kind == LaneRule::Kind::type
                ? Tree::map({{"vehicle", problem.types[rule.type].name}})
                : Tree::map({{rule.kind == LaneRule::Kind::width ? "width" : "length", rule.target}}));
        if (rule.to != 0) {
            lanes.child(lanes.children().size() - 1).set("to", problem.ports[rule.to]);
        }
    }
    Tree tree = Tree::map({{"policy", Tree::map({{"lanes", lanes},
                                                 {"tie_break", name_in(tie_names, plan.policy.tie_break)},
                                                 {"balance", plan.policy.balance}})}});
    Tree packing = Tree::list();
    for (std::size_t k = 0; k < plan.packing.size(); ++k) {
        const Strip& strip = plan.packing[k];
        for (std::size_t type = 0; type < strip.counts.size(); ++type) {
            if (strip.counts[type] > 0) {
                packing.append(Tree::map({{"strip", k},
                                          {"cut", name_in(cut_names, strip.cut)},
                                          {"deck", car_deck_name(problem, strip.deck)},
                                          {"vehicle", problem.types[type].name},
                                          {"count", strip.counts[type]}}));
            }
        }
    }
    tree.set("packing", std::move(packing));
    Tree& genes = tree.set("genes", Tree::list());
    for (const Gene& gene : plan.genes) {
        genes.append(gene_tree(problem, gene));
    }
    if (plan.rule) {
        Tree& rule = tree.set("rule", Tree::map());
        for (std::size_t k = 0; k < terms; ++k) {
            if (k < basic_terms || (*plan.rule)[k] != 0) {
                rule.set(term_infos[k].name, (*plan.rule)[k]);
            }
        }
    }
    add_block_trees(problem, plan.blocks, tree);
    if (problem.hoistable != 0) {
        Tree& hoisted = tree.set("hoisted", Tree::list());
        for (const std::uint32_t deck : decks_in(problem.ship, plan.hoisted)) {
            hoisted.append(problem.ship.decks[deck].name);
        }
    }
    if (plan.closes_up) {
        tree.set("closes_up", true);
    }
    return tree;
}

Plan read_port_plan(const Problem& problem, std::uint32_t port, const Tree& tree) {
    Plan plan{.packing = read_packing(problem, tree.children_of("packing")),
              .blocks = read_block_plan(problem, port, tree),
              .closes_up = tree.find("closes_up") != nullptr && tree["closes_up"].boolean()};
    if (const Tree* policy = tree.find("policy")) {
        plan.policy = read_policy(problem, port, *policy);
    }
    for (const Tree& name : tree.children_of("hoisted")) {
        plan.hoisted |= hoist_of(problem.ship, hoistable_deck_named(problem.ship, name));
    }
    for (const Tree& row : tree.children_of("genes")) {
        plan.genes.push_back(read_gene(problem, row));
    }
    const Tree* rule = tree.find("rule");
    if (rule != nullptr || std::ranges::count(plan.genes, Gene::Kind::single, &Gene::kind) > 0) {
        Weights& weights = plan.rule.emplace(weights_from(&TermInfo::start));
        for (std::size_t k = 0; k < terms && rule != nullptr; ++k) {
            weights[k] = schema::number_or(*rule, term_infos[k].name, weights[k]);
        }
    }
    return plan;
}

}  // namespace

Field ferry_plan_field() {
    std::vector<Field> fields = port_plan_fields();
    fields.push_back(
        {.name = "ports",
         .type = Field::Type::list,
         .doc =
             "For a voyage, in place of the other keys: a map for each port, with its `name` and those keys.",
         .fields = {Field{}}});
    return {.name = "plan",
            .type = Field::Type::map,
            .doc = "A plan, or a part of one, to start from; with `search: none`, to use as it is.",
            .file = true,
            .fields = std::move(fields)};
}

Tree ferry_plan_tree(const Problem& problem, const VoyagePlan& plans) {
    const VoyageChoices choices = problem.possible(choices_of(plans));
    Tree ports = Tree::list();
    for (std::uint32_t port = problem.first_port; port < plans.size(); ++port) {
        Plan plan = plans[port];
        plan.hoisted = choices.hoisted[port];
        Tree tree = port_plan_tree(problem, plan);
        if (problem.legs() == 1) {
            return tree;
        }
        tree.set("name", problem.ports[port]);
        ports.append(std::move(tree));
    }
    return Tree::map({{"ports", std::move(ports)}});
}

VoyagePlan read_ferry_plan(const Problem& problem, const Tree& given) {
    const auto checked = [](const Tree& tree, const std::vector<Field>& fields) {
        Conformed result = conform(tree, fields, {.owner = "a plan", .noun = "key", .path = "plan"});
        if (!result.problems.empty()) {
            throw BadInput(std::move(result.problems));
        }
        return std::move(result.tree);
    };
    const Tree tree = checked(given, ferry_plan_field().fields);
    if (tree.find("ports") == nullptr && problem.legs() == 1) {
        return {read_port_plan(problem, 0, tree)};
    }
    if (tree.find("ports") == nullptr || tree.keys().size() > 1) {
        throw BadInput(given.location(),
                       R"(the plan for a voyage has only the key "ports", with a plan for each port)");
    }
    std::vector<Field> fields = port_plan_fields();
    fields.push_back(required(text_field("name", "")));
    VoyagePlan plans(problem.legs());
    for (const Tree& entry : tree["ports"].children()) {
        const Tree own = checked(entry, fields);
        const std::uint32_t port = port_named(problem, own["name"]);
        if (port == problem.legs()) {
            throw BadInput(entry.location(), fmt::format("{} is the last port, so it has no plan",
                                                         in_quotes(own["name"].text())));
        }
        if (port >= problem.first_port) {
            plans[port] = read_port_plan(problem, port, own);
        }
    }
    return plans;
}

}  // namespace deckplan::ferry
