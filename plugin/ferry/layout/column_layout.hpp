// A whole voyage laid out in straight columns, as if any vehicle could board at any time.
//
// In a column, the vehicles for one port may stand in any order. So queues that are sorted by port can feed
// such a layout, whoever comes first.
#pragma once

#include <map>
#include <vector>

#include "ferry/loading/plan.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// What all layouts of a problem share. Sizes are in the frame of each deck's ramp.
class ColumnSpace {
  public:
    /// A part of a deck's width between its sides and walkways.
    struct Band {
        std::uint32_t deck;
        Interval across;
        std::vector<double> edges;  // at which a room starts
    };

    ColumnSpace(const Problem& problem, const VoyageChoices& choices);

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }
    /// Those that columns are for. The others need a particular place, or fit on no deck.
    [[nodiscard]] const std::vector<std::uint32_t>& types() const { return types_; }

    /// m of a column that the type can stand on.
    [[nodiscard]] double length_for(std::uint32_t type, std::uint32_t deck, double y0, double width) const;

  private:
    void add_bands(std::uint32_t deck, std::span<const Box> rooms);

    const Problem* problem_;
    std::vector<Band> bands_;
    std::vector<std::uint32_t> types_;
    std::map<const Access*, std::vector<Box>> rooms_;  // from the far end on
    std::vector<const std::vector<Box>*> rooms_of_;    // [deck, type]; null if it may not use the deck
};

class ColumnLayout {
  public:
    /// It is empty, and refers to the space.
    explicit ColumnLayout(const ColumnSpace& space);

    /// Takes a few columns or vehicles out, and then puts in all that fit.
    void vary(search::Random& random);

    /// Less is better: the worth that is left behind, and a little for half-full columns and for a list.
    [[nodiscard]] double cost() const;
    [[nodiscard]] bool is_perfect() const;

    /// Sets the blocks of each port's plan.
    void write_to(VoyagePlan& plans) const;

    void transfer(auto& io) { io(columns_, left_); }

  private:
    struct Column {
        std::uint32_t band = 0;
        double y0 = 0;
        double least_y0 = 0;  // it stays in line with the edge of a room
        double width = 0;
        double length = 0;  // m that all its types can stand on
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::vector<Quota> quotas;  // by port of boarding, and then by turn

        void transfer(auto& io) { io(band, y0, least_y0, width, length, from, to, quotas); }
    };

    /// The vehicles of a column that leave at one port.
    struct Piece {
        std::uint32_t to;
        double length;
    };

    [[nodiscard]] const Problem& problem() const { return space_->problem(); }
    [[nodiscard]] std::uint32_t deck_of(const Column& column) const {
        return space_->bands()[column.band].deck;
    }
    [[nodiscard]] double spare_length(const Column& column, double length) const;
    [[nodiscard]] bool is_free(const Column& place, const Column* own) const;
    [[nodiscard]] double excess_list() const;
    void change(Column& column, std::uint32_t type, int count) const;
    void take_out(Column& column, std::size_t quota, std::uint32_t count);
    void ruin(search::Random& random);
    void close_up();
    void refill(search::Random& random);
    bool put_in(std::uint32_t type, search::Random& random);
    bool open_column(std::uint32_t type, search::Random& random);

    const ColumnSpace* space_;
    std::vector<Column> columns_;
    std::vector<std::uint32_t> left_;  // of each type
    mutable std::vector<Piece> pieces_;
    std::vector<std::pair<double, std::uint32_t>> turns_;
};

}  // namespace deckplan::ferry
