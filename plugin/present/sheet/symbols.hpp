// How each kind of figure is drawn. No two kinds differ only by colour.
#pragma once

#include "present/sheet/sheet.hpp"

namespace deckplan::present {

inline constexpr Colour field_tint{{232, 241, 248}, 7};
inline constexpr Stroke hull_stroke{pen::thick};
inline constexpr Stroke centreline_stroke{pen::fine, ink, Dash::centreline};
inline constexpr Stroke service_stroke{pen::fine, ink, Dash::dashed};
inline constexpr Stroke water_stroke{pen::thin, {{0, 90, 160}, 5}, Dash::dashed};

/// What a legend calls it; null for a kind that sheets leave out, or that is drawn with its thing.
const char* caption_of(Role role);

/// The figure's lengths are those on the paper.
void draw_symbol(const Figure& figure, Marks& marks);

/// Its symbol has one size at any scale.
inline bool is_a_dot(Role role) {
    return role == Role::entrance || role == Role::facility || role == Role::point;
}

}  // namespace deckplan::present
