#include "ship/input/read_frames.hpp"

#include "schema/fields.hpp"

namespace deckplan::ship {

std::vector<Field> frame_fields() {
    using namespace schema;
    const auto spacing = [](const char* name, const char* doc) {
        return number_field(name, doc, 0.05, 50, "m");
    };
    return {
        spacing("frame_spacing", "Between its frames. Drawings and schedules then give places by frame."),
        coordinate_field("frame_zero",
                         "The x of frame 0. By default, the aft perpendicular, or 0 without a hull."),
        at_most(1000, list_of_maps("frame_changes", "Where the spacing changes, from aft.",
                                   {required(whole_field("frame", "The frame at which it changes.", 1, 1e5)),
                                    required(spacing("spacing", "Forward of that frame."))}))};
}

std::optional<Frames> read_frames(const Tree& ship, double aft_perpendicular) {
    const Tree* spacing = ship.find("frame_spacing");
    if (spacing == nullptr) {
        for (const char* key : {"frame_zero", "frame_changes"}) {
            if (const Tree* given = ship.find(key)) {
                throw BadInput(given->location(), fmt::format(R"("{}" needs a "frame_spacing")", key));
            }
        }
        return std::nullopt;
    }
    Frames frames{{{0, schema::number_or(ship, "frame_zero", aft_perpendicular), spacing->number()}}};
    for (const Tree& change : ship.children_of("frame_changes")) {
        const std::int64_t frame = change["frame"].integer();
        if (frame <= frames.stretches.back().frame) {
            throw BadInput(change.location(),
                           fmt::format(R"("frame" is {}; it must be forward of the change at frame {})",
                                       frame, frames.stretches.back().frame));
        }
        frames.stretches.push_back({frame, frames.x_of(frame), change["spacing"].number()});
    }
    return frames;
}

}  // namespace deckplan::ship
