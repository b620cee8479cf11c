#include "arrange/search/press.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "arrange/pressing/presser.hpp"

namespace deckplan::arrange {
namespace {

struct PressSettings {
    double least_cut = 0.001;  // of the frame's size
    double first_cut = 0.01;
    double most_cut = 0.04;
    double patience = 30;     // moves for each item
    double least_moves = 1;   // likewise, after each cut
    double across = 3;        // cuts across are taken to cost so many times what they have
    double memory = 0.7;      // the share of a side's record that outlasts a cut
    double trades = 0.15;     // the chance that another side gives way as one comes in
    double most_trade = 0.5;  // in the sides of a typical item
    double reverts = 0.3;     // the chance that a failed cut is undone, and not only let go
    double stray = 3;         // the energy, in that of one item's room, past which the best comes back
    double stray_items = 70;  // that is for so many items, and grows with their root
    double lean = 0.05;     // an imbalance of all items moved by so many typical sides favours a side e times
    double keenness = 1.5;  // the power of a side's rate of gain that gives its chance
    double least_item_energy = 0.1;  // over the number of items
};
constexpr PressSettings press_settings;

constexpr std::array sides{&GridBox::x0, &GridBox::x1, &GridBox::y0, &GridBox::y1};

class Press {
  public:
    Press(Trial& trial, Presser& presser, double item_energy, PartialLayout& best)
        : context_(trial.context),
          model_(presser.soft().model()),
          random_(trial.random),
          presser_(presser),
          item_energy_(item_energy),
          best_(best),
          items_(std::max(static_cast<double>(model_.by_size.size()), 30.0)),
          reach_(model_.around(context_.must_reach)),
          usable_sides_(context_.optimises(Objective::bounding_box) ? 4 : 2) {}

    [[nodiscard]] bool is_feasible() const {
        return best_judged_.violation.count == 0 && !best_seats_.empty();
    }

    /// Parts the items about where they are. The frame gives way until that succeeds.
    bool make_room() {
        // Rounding to the grid makes a row of items a little longer.
        const auto slack = static_cast<std::int32_t>(2 * std::sqrt(items_));
        GridBox frame = tight_frame();
        frame = {frame.x0 - slack, frame.y0 - slack, frame.x1 + slack, frame.y1 + slack};
        for (double growth = press_settings.first_cut; !presser_.is_spent(); growth *= 2) {
            presser_.confine(frame);
            if (presser_.part(0, moves(press_settings.patience))) {
                note();
                return true;
            }
            const auto by = static_cast<std::int32_t>(std::min(growth, 1.0) * frame.length());
            frame = GridBox{frame.x0 - by, frame.y0 - by / 8, frame.x1 + by, frame.y1 + by / 8}.cut_to(
                model_.bounds);
        }
        return false;
    }

    void cut() {
        const GridBox before = tight_frame();
        const std::size_t side = choose_side();
        Record& record = records_[side];
        GridBox frame = before;
        const bool trades = random_.chance(press_settings.trades);
        double share = record.cut * random_.uniform(0.5, 1.5);
        if (trades) {
            const std::size_t other = (side + 1 + random_.below(usable_sides_ - 1)) % usable_sides_;
            const double given =
                random_.log_uniform(0.1, 1) * press_settings.most_trade * model_.side / size_of(frame, other);
            share = press_settings.least_cut + move(frame, other, -given);
        }
        const double gain = -move(frame, side, share);
        const std::int64_t start = presser_.jostles().tried;
        const bool parted = presser_.confine(frame) &&
                            presser_.part(moves(press_settings.least_moves), moves(press_settings.patience));
        const auto took = static_cast<double>(presser_.jostles().tried - start);
        if (!trades) {
            record.gain = press_settings.memory * record.gain + (parted ? gain : 0);
            record.moves = press_settings.memory * record.moves + std::max(took, items_);
            record.cut = std::clamp(record.cut * (!parted                                       ? 0.5
                                                  : took < press_settings.patience * items_ / 2 ? 1.5
                                                                                                : 1),
                                    press_settings.least_cut, press_settings.most_cut);
        }
        if (parted || (!random_.chance(press_settings.reverts) && presser_.confine(before.joined(frame)) &&
                       presser_.part(1, moves(press_settings.patience)))) {
            note();
        } else {
            presser_.restore(last_seats_, before);
            presser_.part(1, 1);  // so that a cut that no item allows still costs a move
        }
    }

  private:
    /// How the cuts of one side have fared lately.
    struct Record {
        double cut = press_settings.first_cut;  // the next one
        double gain = press_settings.most_cut;  // the shares that were cut off
        double moves = 0;                       // that were spent on it
    };

    [[nodiscard]] std::int64_t moves(double per_item) const {
        return static_cast<std::int64_t>(per_item * items_);
    }

    static double size_of(const GridBox& frame, std::size_t side) {
        return side < 2 ? frame.length() : frame.width();
    }

    [[nodiscard]] GridBox tight_frame() const {
        GridBox frame = presser_.soft().extent().cut_to(model_.bounds);
        return usable_sides_ == 4 ? frame : GridBox{frame.x0, model_.bounds.y0, frame.x1, model_.bounds.y1};
    }

    /// Brings the side in by a share of the frame's size, as far as it can go. Returns the share by which the
    /// frame has grown.
    double move(GridBox& frame, std::size_t side, double share) const {
        const double size = size_of(frame, side);
        const auto edge = sides[side];
        const auto by = static_cast<std::int32_t>(std::ceil(share * size));
        frame.*edge = side % 2 == 0
                          ? std::max(std::min(frame.*edge + by, std::max(reach_.*edge, frame.*edge)),
                                     model_.bounds.*edge)
                          : std::min(std::max(frame.*edge - by, std::min(reach_.*edge, frame.*edge)),
                                     model_.bounds.*edge);
        return size_of(frame, side) / size - 1;
    }

    /// A side is drawn the more often, the more its cuts have gained for their moves.
    std::size_t choose_side() {
        std::array<double, sides.size()> sums{};
        double sum = 0;
        const geometry::Point imbalance = presser_.prices().imbalance();
        const double typical =
            context_.problem.item_mass * model_.side * model_.step * press_settings.lean + 1e-9;
        for (std::size_t side = 0; side < usable_sides_; ++side) {
            const Record& record = records_[side];
            const double rate = (record.gain + press_settings.least_cut / 4) / (record.moves + items_) /
                                (side < 2 ? 1 : press_settings.across);
            // The side that the ship leans to comes in more often.
            const double lean = std::clamp((side < 2 ? imbalance.x : imbalance.y) / typical, -2.0, 2.0);
            sums[side] = sum +=
                std::pow(rate, press_settings.keenness) * std::exp(side % 2 == 0 ? -lean : lean);
        }
        const double draw = random_.uniform() * sum;
        std::size_t side = 0;
        while (side + 1 < usable_sides_ && sums[side] <= draw) {
            ++side;
        }
        return side;
    }

    /// The items are parted.
    void note() {
        const Judged judged = presser_.judge();
        const auto seats = presser_.soft().seats();
        if (best_seats_.empty() || judged.beats(best_judged_)) {
            best_judged_ = judged;
            best_seats_.assign(seats.begin(), seats.end());
            best_ = {presser_.layout()};
        } else if (is_feasible() &&
                   judged.energy > best_judged_.energy + press_settings.stray * item_energy_ *
                                                             std::sqrt(items_ / press_settings.stray_items)) {
            presser_.restore(best_seats_, model_.bounds);
        }
        last_seats_.assign(seats.begin(), seats.end());
    }

    const Context& context_;
    const BoxModel& model_;
    search::Random& random_;
    Presser& presser_;
    double item_energy_;
    PartialLayout& best_;
    double items_;
    GridBox reach_;  // no side can come in past this
    std::size_t usable_sides_;
    std::array<Record, sides.size()> records_;
    Judged best_judged_;
    std::vector<Seat> best_seats_;
    std::vector<Seat> last_seats_;  // when the items were last parted
};

}  // namespace

Pressed press(Trial& trial, std::int64_t steps, PartialLayout& partial) {
    const Context& context = trial.context;
    if (!context.boxes) {
        return {};
    }
    const Problem& problem = context.problem;
    const double for_room =
        context.mean_area / static_cast<double>(problem.ship.decks.size()) *
        trial.aim.slope_of_box(problem, problem.worst[Objective::bounding_box] / 2, context.bounds.width());
    // Where room counts for little, overlaps must still outweigh what does count.
    const double item_energy =
        std::max(for_room, press_settings.least_item_energy / static_cast<double>(problem.items.size()));
    Presser presser(*context.boxes, partial,
                    {.energy = [&](const Scores& scores) { return trial.aim.energy(problem, scores); },
                     .item_energy = item_energy,
                     .decks_fixed = trial.decks_fixed,
                     .max_fill = context.goal.max_fill,
                     .steps = steps},
                    trial.random, trial.stop);
    if (!context.compacts()) {
        presser.make_feasible();
        partial = presser.loaded() ? PartialLayout{presser.layout()} : partial;
    } else if (Press pressing(trial, presser, item_energy, partial);
               presser.loaded() && pressing.make_room()) {
        while (!presser.is_spent()) {
            pressing.cut();
        }
    }
    return {presser.jostles(), presser.steps()};
}

}  // namespace deckplan::arrange
