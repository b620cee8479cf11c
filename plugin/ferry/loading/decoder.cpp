#include "ferry/loading/decoder.hpp"

#include <algorithm>

#include "ferry/loading/ad_hoc.hpp"
#include "ferry/loading/feeding.hpp"

namespace deckplan::ferry {

void Decoder::begin(const VoyageChoices& choices) {
    if (begun_with_ != choices) {
        begin(Stowage(problem_, choices));
        begun_with_ = choices;
    }
}

void Decoder::begin(const Stowage& stowage) {
    loading_.set_start(stowage);
    begun_with_.reset();
}

Loading& Decoder::line_up(const Policy& policy, const Scenario& scenario) {
    queues_.form(problem_, policy, scenario, port());
    loading_.restart();
    return loading_;
}

Loading& Decoder::line_up(Queues queues) {
    queues_ = std::move(queues);
    loading_.restart();
    return loading_;
}

void Decoder::follow(std::span<const Strip> packing) {
    constexpr std::size_t most_states = 5000;
    const Feed fed = feed(queues_, packing, most_states + size_of(packing));
    auto lane = fed.lanes.begin();
    for (const Strip& strip : packing) {
        double cap = 0;
        for (std::size_t type = 0; type < strip.counts.size(); ++type) {
            cap = strip.counts[type] > 0 ? std::max(cap, thickness(problem_.traits[type], strip.cut)) : cap;
        }
        Box& rest = rests_[strip.deck];
        std::optional<StripCutter> cutter(std::in_place, loading_, rest, strip.deck, strip.cut, cap);
        for (std::size_t turn = 0, size = size_of({&strip, 1}); turn < size; ++turn, ++lane) {
            if (lane == fed.lanes.end()) {
                return;
            }
            if (cutter->take(*lane)) {
                continue;
            }
            if (turn > 0 || !skip_to_room(loading_.state(), rest, strip.deck, strip.cut) ||
                !cutter.emplace(loading_, rest, strip.deck, strip.cut, cap).take(*lane)) {
                return;
            }
        }
    }
}

bool Decoder::take_move(const Weights& weights, std::size_t rank) {
    const auto moves =
        rank > 0 ? rule_.ranked_moves(loading_.state(), weights) : rule_.moves(loading_.state(), weights);
    if (moves.empty()) {
        return false;
    }
    const Step& step = rank > 0 ? moves[std::min(rank, moves.size() - 1)].step
                                : std::ranges::min_element(moves, {}, &Move::cost)->step;
    // Only the cheapest is sure to be admitted.
    loading_.board(rank == 0 || loading_.state().admits(step) ? step : moves[0].step);
    return true;
}

bool Decoder::express(const Gene& gene, const Plan& plan) {
    if (gene.kind == Gene::Kind::single) {
        return plan.rule && take_move(*plan.rule, gene.choice);
    }
    const std::size_t before = loading_.steps().size();
    for (std::size_t tried = 0; tried < rests_.size(); ++tried) {
        const auto deck = static_cast<std::uint32_t>((gene.deck + tried) % rests_.size());
        if (gene.kind == Gene::Kind::strip) {
            strips_.load(loading_, rests_[deck], deck, gene);
        } else {
            load_ad_hoc(loading_, deck, gene, scratch_);
        }
        if (loading_.steps().size() > before) {
            runs_.emplace_back(Run{gene, loading_.steps().size()}).gene.deck = deck;
            return true;
        }
    }
    return false;
}

const Loading& Decoder::load(const Plan& plan) {
    loading_.restart(&plan.blocks);
    runs_.clear();
    rests_.clear();
    for (std::size_t deck = 0; deck < problem_.decks.size(); ++deck) {
        rests_.push_back(loading_.start().deck(deck).bounds);
    }
    if (!plan.packing.empty()) {
        follow(plan.packing);
    }
    if (plan.rule) {
        for (const Gene& gene : plan.genes) {
            express(gene, plan);
        }
        load_rest(*plan.rule);
        return loading_;
    }
    for (std::size_t k = 0, idle = 0; idle < plan.genes.size(); ++k) {
        idle = express(plan.genes[k % plan.genes.size()], plan) ? 0 : idle + 1;
    }
    loading_.settle();
    return loading_;
}

void Decoder::load_rest(const Weights& weights) {
    do {
        while (take_move(weights, 0)) {
        }
    } while (loading_.back_to_sailable());
}

bool Decoder::sail_on() {
    if (!loading_.can_sail() || port() + 1 == problem_.legs()) {
        return false;
    }
    Stowage next = loading_.stowage_after(loading_.sailable().size());
    if (!next.sail_on()) {
        return false;
    }
    begin(next);
    return true;
}

double Decoder::load_later_ports(const VoyagePlan& plans, const Scenario& scenario) {
    while (sail_on()) {
        queues_.form(problem_, plans[port()].policy, scenario, port());
        load(plans[port()]);
    }
    return port() + 1 == problem_.legs() ? loading_.score() : Loading::score_if_stuck;
}

double Decoder::decode(const VoyagePlan& plans, const Scenario& scenario, const Stowage* start) {
    start != nullptr ? begin(*start) : begin(choices_of(plans));
    queues_.form(problem_, plans[port()].policy, scenario, port());
    load(plans[port()]);
    return load_later_ports(plans, scenario);
}

}  // namespace deckplan::ferry
