// What a limit asks, and how a loaded ship meets it.
#pragma once

#include <string>
#include <string_view>

namespace deckplan::ship {

enum class Bound { least, most };

struct Requirement {
    std::string_view name;
    std::string_view unit;
    std::string_view words;
    Bound bound = Bound::least;
    double scale = 1;        // about the metres of KG that a unit of it is worth
    double caution = 2e-3;   // of the margin, which a search keeps for the error of its tables
    bool follows_kg = true;  // so it counts in the table of the largest KG
    std::string_view end;    // such as "_min", where several have its name
};

/// One requirement on one side of the ship, or along one stretch of it.
struct Finding {
    const Requirement* requirement = nullptr;
    double value = 0;
    double bound = 0;
    double margin = 0;         // below zero if it fails; comparable with metres, and smooth where it can be
    std::string_view subject;  // the damage case, lift, item or criterion that it is about
    double x = 0;              // m, of shear and moment

    [[nodiscard]] bool fails() const { return !(margin >= 0); }
    [[nodiscard]] bool is_like(const Finding& other) const {
        return requirement == other.requirement && subject == other.subject;
    }
    /// How far the value is inside its bound, in its own unit.
    [[nodiscard]] double room() const {
        return requirement->bound == Bound::least ? value - bound : bound - value;
    }

    /// As in `damage_heel` or `damage_heel: Side`.
    [[nodiscard]] std::string label() const;
    /// As in `the heel after the damage "Side"`.
    [[nodiscard]] std::string words() const;
};

}  // namespace deckplan::ship
