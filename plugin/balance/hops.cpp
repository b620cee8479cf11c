#include "balance/hops.hpp"

#include <algorithm>
#include <map>
#include <numbers>

namespace deckplan::balance {
namespace {

using search::Random;

struct HopSettings {
    double first_size = 0.85;         // of a roomy container, for a scattered start
    int first_tries = 12;             // places that each object tries in it
    double swaps = 0.65;              // the chance that a hop swaps two objects
    int swap_tries = 6;               // pairs that it tries
    double skips_kind = 0.4;          // the chance to pass on to the next larger kind, for the partner
    double any_kind = 0.1;            // the chance that the partner is of any kind
    double turns = 0.4;               // otherwise, the chance that an object that is not round turns
    double relocates = 0.9;           // otherwise, the chance that it goes elsewhere, and that none is shaken
    double relocates_if_alike = 0.5;  // likewise, if all objects are alike
    double least_tries = 10;          // places that it tries
    double most_tries = 300;          // at most
    double least_shake = 0.2;         // in the size of a typical object
    double most_shake = 0.9;          // at most
    double least_reach = 3;           // of a shake of one neighbourhood, in that size too
    double most_reach = 6;            // at most
};
constexpr HopSettings hop_settings;

constexpr double full_turn = 2 * std::numbers::pi;

/// Gives the pose the object's berth that is like `wanted`, or else on the same rack; false if it has none.
bool take_berth(const Object& object, const Berth& wanted, Pose& pose) {
    const auto found = std::ranges::min_element(object.berths, {}, [&](const Berth& berth) {
        return std::pair(berth.rack != wanted.rack, berth.hangs != wanted.hangs);
    });
    pose.berth = static_cast<std::uint32_t>(found - object.berths.begin());
    pose.at.z = found->z;
    return found->rack == wanted.rack;
}

}  // namespace

Hops::Hops(const Problem& problem) : problem_(problem) {
    std::map<std::array<double, 4>, std::vector<std::size_t>> kinds;
    for (std::size_t k = 0; k < problem.objects.size(); ++k) {
        const Object& object = problem.objects[k];
        const Shape& shape = object.shape;
        kinds[{problem.has_racks() ? shape.footprint : shape.volume(), shape.reach, shape.rise(),
               object.mass}]
            .push_back(k);
        height_ += 2 * shape.volume() / problem.container.area_at(0, problem.roomy_size);
        height_ = std::max(height_, 2 * shape.rise());
    }
    for (auto& [key, objects] : kinds) {
        kinds_.push_back(std::move(objects));
    }
}

Pose Hops::random_pose(std::size_t index, const Layout& layout, Random& random) const {
    const Object& object = problem_.objects[index];
    const Container& container = problem_.container;
    Pose pose{.angle = object.shape.is_round() ? 0 : random.uniform(0, full_turn)};
    if (problem_.has_racks()) {
        pose.berth = static_cast<std::uint32_t>(random.below(object.berths.size()));
        pose.at.z = object.berths[pose.berth].z;
    } else {
        const double top = container.top(layout.size) < infinity ? container.top(layout.size) : height_;
        pose.at.z =
            random.uniform(container.bottom(layout.size) + object.shape.rise(), top - object.shape.rise());
    }
    const double inner = object.shape.reach * (object.shape.is_round() ? 1 : 0.5);
    if (container.form == Container::Form::cuboid) {
        pose.at.x = random.uniform(-1, 1) * (container.length.at(layout.size) / 2 - inner);
        pose.at.y = random.uniform(-1, 1) * (container.width.at(layout.size) / 2 - inner);
    } else {
        const double out = std::max(container.radius_at(pose.at.z, layout.size) - inner, 0.01 * inner) *
                           std::sqrt(random.uniform());
        const double bearing = random.uniform(0, full_turn);
        pose.at.x = out * std::cos(bearing);
        pose.at.y = out * std::sin(bearing);
    }
    return pose;
}

void Hops::relocate(Layout& layout, std::size_t object, int tries, Energy& energy, Random& random) const {
    const Pose was = layout.poses[object];
    const double reach = problem_.objects[object].shape.reach;
    energy.look_at(layout);
    double least = infinity;
    for (int k = 0; k < tries && least > 0; ++k) {
        const Pose pose = random_pose(object, layout, random);
        if (const Vector3 way = pose.at - was.at; dot(way, way) < reach * reach && k > 0) {
            continue;
        }
        if (const double crowding = energy.crowding(object, pose, layout.size, least); crowding < least) {
            least = crowding;
            layout.poses[object] = pose;
        }
    }
}

Layout Hops::scatter(Energy& energy, Random& random) const {
    // Those that have no place yet are far away.
    Layout layout{std::vector(problem_.objects.size(), Pose{{1e9, 1e9, 0}}),
                  hop_settings.first_size * problem_.roomy_size};
    for (std::size_t kind = kinds_.size(); kind-- > 0;) {
        for (const std::size_t object : kinds_[kind]) {
            relocate(layout, object, hop_settings.first_tries, energy, random);
        }
    }
    return layout;
}

bool Hops::swap(Layout& layout, Random& random) const {
    const std::size_t first = random.below(kinds_.size());
    std::size_t second = first + 1;
    while (random.chance(hop_settings.skips_kind)) {
        ++second;
    }
    if (random.chance(hop_settings.any_kind)) {
        second = random.below(kinds_.size());
    }
    if (second >= kinds_.size() || second == first) {
        return false;
    }
    const std::size_t i = kinds_[first][random.below(kinds_[first].size())];
    const std::size_t j = kinds_[second][random.below(kinds_[second].size())];
    Pose for_i = layout.poses[j];
    Pose for_j = layout.poses[i];
    if (problem_.has_racks()) {
        const Object& one = problem_.objects[i];
        const Object& other = problem_.objects[j];
        if (!take_berth(one, other.berths[layout.poses[j].berth], for_i) ||
            !take_berth(other, one.berths[layout.poses[i].berth], for_j)) {
            return false;
        }
    }
    layout.poses[i] = for_i;
    layout.poses[j] = for_j;
    return true;
}

void Hops::shake(Layout& layout, Random& random) const {
    const double strength = random.uniform(hop_settings.least_shake, hop_settings.most_shake) * problem_.unit;
    // Half the time only one neighbourhood moves, which in a large layout keeps the rest good.
    const Vector3 middle = layout.poses[random.below(layout.poses.size())].at;
    const double near =
        random.chance(0.5)
            ? infinity
            : random.uniform(hop_settings.least_reach, hop_settings.most_reach) * problem_.unit;
    for (Pose& pose : layout.poses) {
        if (const Vector3 way = pose.at - middle; dot(way, way) < near * near) {
            pose.at += Vector3{random.normal(), random.normal(), problem_.has_racks() ? 0 : random.normal()} *
                       strength;
        }
    }
}

void Hops::hop(Layout& layout, Energy& energy, Random& random) const {
    const double lot = random.uniform();
    for (int tries = 0; lot < hop_settings.swaps && tries < hop_settings.swap_tries; ++tries) {
        if (swap(layout, random)) {
            return;
        }
    }
    const auto& kind = kinds_[std::min(random.below(kinds_.size()), random.below(kinds_.size()))];
    const std::size_t object =
        random.chance(0.5) ? kind[random.below(kind.size())] : random.below(layout.poses.size());
    if (!problem_.objects[object].shape.is_round() && random.chance(hop_settings.turns)) {
        layout.poses[object].angle += random.chance(0.5) ? full_turn / 4 : random.uniform(0, full_turn);
    } else if (random.chance(kinds_.size() > 1 ? hop_settings.relocates : hop_settings.relocates_if_alike)) {
        relocate(layout, object,
                 static_cast<int>(random.log_uniform(hop_settings.least_tries, hop_settings.most_tries)),
                 energy, random);
    } else {
        shake(layout, random);
    }
}

}  // namespace deckplan::balance
