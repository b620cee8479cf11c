#include "arrange/io/drawn_positions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arrange/io/drawing_names.hpp"
#include "arrange/io/drawn_items.hpp"
#include "arrange/io/drawn_outline.hpp"
#include "arrange/io/read_shapes.hpp"
#include "deckplan/text.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t most_blocks_told = 20;

/// m that a corner travels between the two rotations.
double swing_between(const Item& item, double from, double to) {
    return std::abs(std::remainder(to - from, 360)) * std::numbers::pi / 180 *
           std::hypot(item.shape.length, item.shape.width) / 2;
}

/// A rotation that is within the drawing's tolerance of one that the item can have is taken to be that.
double drawn_rotation(double degrees, const Item& item, const Location& where) {
    degrees = geometry::within_a_turn(degrees);
    if (item.any_angle && item.rotatable) {
        return read_rotation(degrees, item, where);
    }
    std::vector<double> angles = item.angles;
    angles.insert(angles.end(), {item.rotation, 0, 90, 180, 270});
    // Of those that differ only by rounding, the first is the item's own.
    const double nearest = std::ranges::min(
        angles, {}, [&](double angle) { return std::round(1e9 * swing_between(item, degrees, angle)); });
    if (!item.has_direction()) {
        return item.allows(nearest) ? nearest : item.rotation;
    }
    try {
        return read_rotation(swing_between(item, degrees, nearest) <= drawing_tolerance ? nearest : degrees,
                             item, where);
    } catch (const BadInput&) {
        throw BadInput(
            where,
            fmt::format(R"(the block of {} is turned by {:g} degrees; turn it to {:g}, or allow )"
                        R"(that in the item's "angles")",
                        in_quotes(item.name), degrees, item.allows(nearest) ? nearest : item.rotation));
    }
}

/// Why the block does not draw the item's outline.
std::string other_outline(const Item& item, std::span<const geometry::Ring> figures, double scale) {
    const std::string size = fmt::format("{:g} x {:g} m", item.shape.length, item.shape.width);
    const geometry::Box drawn = figures.empty() ? geometry::Box{0, 0, 0, 0} : geometry::bounds_of(figures[0]);
    const double ratio = drawn.length() / item.shape.length;
    for (const double unit : {1000.0, 100.0, 1 / 0.0254, 1 / 0.3048}) {
        if (std::abs(ratio / scale * unit - 1) < 1e-4 && std::abs(ratio - 1) > 1e-4) {
            return fmt::format(
                R"(is {:g} x {:g} m, but the item is {}; if the drawing's unit is wrong, give it, )"
                "as in {{file: NAME, unit: m}}",
                drawn.length(), drawn.width(), size);
        }
    }
    if (std::abs(scale - 1) > 1e-9 &&
        std::abs(ratio - 1) + std::abs(drawn.width() / item.shape.width - 1) > 1e-6) {
        return fmt::format("is scaled to {:g} x {:g} m, but the item is {}; undo that, or change the item",
                           drawn.length(), drawn.width(), size);
    }
    return fmt::format(
        "does not draw the item's outline of {}; the block has been edited, or the item has changed since "
        "the sheet was exported",
        size);
}

class BlockReader {
  public:
    BlockReader(const ship::Ship& ship, const std::vector<Item>& items)
        : ship_(ship), items_(items), names_(items), rows_(items.size()) {
        result_.places.resize(items.size());
        for (const ship::Deck& deck : ship.decks) {
            layers_.push_back(layer_names(std::array{deck.name.substr(0, 180)})[0]);
        }
    }

    DrawnPositions read(std::span<const Tree> rows) {
        std::vector<InputProblem> problems;
        for (const Tree& row : rows) {
            try {
                read_row(row);
            } catch (const BadInput& bad) {
                problems.push_back(bad.problems()[0]);
            }
        }
        const Location file{rows[0].location().file};
        const bool is_partial = rows[0]["cad_block"]["partial"].boolean();
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (rows_[i] == nullptr) {
                (is_partial ? result_.warnings : problems)
                    .push_back({file, without_block(items_[i], is_partial)});
            }
        }
        for (auto* told : {&problems, &result_.warnings}) {
            if (const std::size_t all = told->size(); all > most_blocks_told + 1) {
                told->resize(most_blocks_told);
                told->push_back({file, fmt::format("and {} more about its blocks", all - most_blocks_told)});
            }
        }
        if (!problems.empty()) {
            throw BadInput(std::move(problems));
        }
        return std::move(result_);
    }

  private:
    static std::string without_block(const Item& item, bool is_partial) {
        return fmt::format("{} has no block in the drawing{}", in_quotes(item.name),
                           !is_partial
                               ? ": it is missing, or has been exploded. If the sheet is not meant to "
                                 "show every item, give it as {file: NAME, partial: true}"
                           : item.present ? ", so it keeps its own place"
                                          : ", so it has no place yet");
    }

    void warn(const Tree& row, std::string text) {
        result_.warnings.push_back({row.location(), std::move(text)});
    }

    static BadInput refusal(const Tree& row, const Item& item, const std::string& fault) {
        return {row.location(), fmt::format("the block of {} {}", in_quotes(item.name), fault)};
    }

    [[nodiscard]] std::uint32_t deck_of(const Tree& row, const Item& item) const {
        const std::string& layer = row["deck"].text();
        const auto is_it = [&](const std::string& one) { return lower_case(one) == lower_case(layer); };
        const auto count = std::ranges::count_if(layers_, is_it);
        if (count == 0) {
            throw refusal(row, item,
                          fmt::format("is on layer {}, which is no deck's; put it on one of {}",
                                      in_quotes(layer), fmt::join(layers_, ", ")));
        }
        if (count > 1) {
            throw refusal(row, item,
                          fmt::format("is on layer {}, which could be any of {} decks; give them names that "
                                      "differ by more than letter case and punctuation",
                                      in_quotes(layer), count));
        }
        return static_cast<std::uint32_t>(std::ranges::find_if(layers_, is_it) - layers_.begin());
    }

    /// What the drawing shows counts, wherever the block's base point has gone.
    geometry::Point origin_of(const Tree& row, const Item& item) {
        const Tree& block = row["cad_block"];
        std::vector<geometry::Ring> figures;
        std::ranges::transform(block.children_of("figures"), std::back_inserter(figures),
                               schema::read_points);
        std::erase_if(figures, [](const geometry::Ring& figure) { return figure.size() < 2; });
        const auto outline = find_outline(item.shape, figures);
        if (!outline) {
            throw refusal(row, item, other_outline(item, figures, block["scale"].number()));
        }
        if (outline->draws_more) {
            warn(row, fmt::format("the block of {} also draws something outside the item, which is not read",
                                  in_quotes(item.name)));
        }
        return geometry::Pose::turned(row["rotation"].number(),
                                      {row["x"].number(), row["y"].number()})(outline->origin);
    }

    void read_row(const Tree& row) {
        const auto index = names_.item_of(row);
        if (!index) {
            warn(row, fmt::format("the block named {} is no item, so it is not read",
                                  in_quotes(row["name"].text())));
            return;
        }
        const Item& item = items_[*index];
        if (const Tree* first = std::exchange(rows_[*index], &row)) {
            throw refusal(row, item,
                          fmt::format("has been copied: there is one at [{:.3f}, {:.3f}] and one at [{:.3f}, "
                                      "{:.3f}]; delete one, or set its NAME to another item",
                                      (*first)["x"].number(), (*first)["y"].number(), row["x"].number(),
                                      row["y"].number()));
        }
        if (const Tree* fault = row["cad_block"].find("fault")) {
            throw refusal(
                row, item,
                printable(fault->text()) + "; it may only be moved, turned, or put on another deck's layer");
        }
        const auto [x, y] = origin_of(row, item);
        const Placement at{x, y, deck_of(row, item),
                           drawn_rotation(row["rotation"].number(), item, row.location())};
        if (leaves_fixed_place(item, at)) {
            throw refusal(
                row, item,
                fmt::format("is {}, but the item is fixed {}; move it back, or change the item",
                            place_in_words(at, ship_), place_in_words(item.present.value_or(at), ship_)));
        }
        // Programs that draw in two dimensions put everything at a height of 0.
        const double z = row["cad_block"]["z"].number();
        if (z != 0 && std::abs(z - ship_.decks[at.deck].z) > drawing_tolerance) {
            warn(row,
                 fmt::format("{} is put on deck {} by its layer, though its block is at a height of {:g} m",
                             in_quotes(item.name), in_quotes(ship_.decks[at.deck].name), z));
        }
        result_.places[*index] = at;
    }

    const ship::Ship& ship_;
    const std::vector<Item>& items_;
    DrawnItems names_;
    std::vector<std::string> layers_;  // of the decks
    std::vector<const Tree*> rows_;    // of the items
    DrawnPositions result_;
};

}  // namespace

Field cad_block_column() {
    using Type = Field::Type;
    return {
        .name = "cad_block",
        .type = Type::map,
        .doc = "Filled in when a DXF sheet is read. `deck` is then a layer, and `x` and `y` place the block.",
        .fields = {
            schema::required(schema::text_field("name", "Of the block's definition.")),
            {.name = "z", .type = Type::number, .doc = "Its height.", .unit = "m", .default_value = 0},
            {.name = "scale", .type = Type::number, .doc = "By which it is inserted.", .default_value = 1},
            {.name = "figures",
             .type = Type::list,
             .doc = "The lines that it draws, scaled but not turned. A closed one ends where it starts.",
             .fields = {{.type = Type::points, .unit = "m"}}},
            schema::text_field("fault", "Why it gives no position, as in `is mirrored`."),
            {.name = "partial",
             .type = Type::boolean,
             .doc = "The drawing need not show every item.",
             .default_value = false}}};
}

bool is_drawn(std::span<const Tree> rows) {
    return std::ranges::any_of(rows, [](const Tree& row) { return row.find("cad_block") != nullptr; });
}

DrawnPositions drawn_positions(std::span<const Tree> rows, const ship::Ship& ship,
                               const std::vector<Item>& items) {
    for (const Tree& row : rows) {
        if (row.find("cad_block") == nullptr) {
            throw BadInput(row.location(), R"(this row needs "cad_block", since others have one)");
        }
    }
    return BlockReader(ship, items).read(rows);
}

bool leaves_fixed_place(const Item& item, const Placement& at) {
    if (!item.fixed || !item.present) {
        return false;
    }
    const Placement& own = *item.present;
    return own.deck != at.deck || std::hypot(at.x - own.x, at.y - own.y) > drawing_tolerance ||
           (item.has_direction() && swing_between(item, own.rotation, at.rotation) > drawing_tolerance);
}

std::string place_in_words(const Placement& at, const ship::Ship& ship) {
    return fmt::format("at [{:.3f}, {:.3f}] on {}{}", at.x, at.y, in_quotes(ship.decks[at.deck].name),
                       at.rotation != 0 ? fmt::format(" and turned by {:g} degrees", at.rotation) : "");
}

}  // namespace deckplan::arrange
