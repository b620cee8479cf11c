#include <algorithm>

#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

Tree ring_as_list(const geometry::Ring& ring) {
    Tree corners = Tree::list();
    for (const geometry::Point& corner : ring) {
        corners.append(Tree::list({corner.x, corner.y}));
    }
    return corners;
}

/// Each outline with the holes that are in it, and in no smaller one.
Tree pieces_of(std::span<const geometry::Ring> given) {
    std::vector<geometry::Ring> rings(given.begin(), given.end());
    if (rings.size() == 1 && geometry::signed_area(rings[0]) < 0) {
        std::ranges::reverse(rings[0]);
    }
    std::ranges::sort(rings, std::greater(), geometry::signed_area);
    Tree pieces = Tree::list();
    for (const geometry::Ring& ring : rings) {
        if (geometry::signed_area(ring) > 0) {
            pieces.append(Tree::list({ring_as_list(ring)}));
            continue;
        }
        for (std::size_t k = pieces.children().size(); k-- > 0;) {
            if (geometry::difference({&ring, 1}, {&rings[k], 1}).empty()) {
                pieces.child(k).append(ring_as_list(ring));
                break;
            }
        }
    }
    return pieces;
}

Tree solid_of(const Figure& figure) {
    Tree solid = Tree::map({{"name", figure.name + (figure.role == Role::floor ? " outline" : "")},
                            {"bottom", figure.bottom},
                            {"height", figure.height}});
    // A thing of unknown height must be a solid too.
    constexpr double plate = 0.01;  // m
    if (figure.role == Role::thing || figure.rings.empty()) {
        solid.set("height", figure.height > 0 ? figure.height : plate);
    }
    if (figure.rings.empty()) {
        solid.set("centre", Tree::list({figure.centre.x, figure.centre.y}));
        solid.set("radius", figure.radius);
        solid.set("ball", figure.is_ball);
    } else {
        solid.set("pieces", pieces_of(figure.rings));
    }
    return solid;
}

}  // namespace

Tree step_solids(const Scene& scene) {
    Tree groups = Tree::list();
    for (const Layer& layer : scene.layers) {
        Tree solids = Tree::list();
        for (const Figure& figure : layer.figures) {
            if ((figure.role == Role::thing || figure.role == Role::floor) &&
                (figure.radius > 0 || !figure.rings.empty())) {
                solids.append(solid_of(figure));
            }
        }
        if (!solids.children().empty()) {
            groups.append(Tree::map({{"name", layer.name}, {"solids", solids}}));
        }
    }
    const std::string name = scene.ship && !scene.ship->name.empty() ? scene.ship->name : "Layout";
    return Tree::map({{"name", scene.faults.empty() ? name : std::string(not_feasible) + ": " + name},
                      {"groups", groups}});
}

}  // namespace deckplan::present
