#include "present/sheet/short_list.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deckplan::present {
namespace {

/// "P-12/1 – 3" for "P-12/1" and "P-12/3".
std::string tag_range(const std::string& first, const std::string& last) {
    const std::size_t stem = first.rfind('/') + 1;
    return first + " – " + last.substr(last.starts_with(first.substr(0, stem)) ? stem : 0);
}

}  // namespace

std::vector<ListedThing> list_of_things(const Scene& scene) {
    std::vector<const Figure*> things;
    for (const Layer& layer : scene.layers) {
        for (const Figure& figure : layer.figures) {
            if (figure.role == Role::thing) {
                things.push_back(&figure);
            }
        }
    }
    std::ranges::stable_sort(things, {}, &Figure::number);
    std::vector<ListedThing> list;
    for (std::size_t first = 0, count = 0; first < things.size(); first += count) {
        const Figure& own = *things[first];
        const std::string stem =
            own.name.ends_with(" #1") ? own.name.substr(0, own.name.size() - 3) : own.name;
        count = 1;
        while (first + count < things.size() &&
               things[first + count]->name == fmt::format("{} #{}", stem, count + 1)) {
            ++count;
        }
        list.push_back(count == 1 ? ListedThing{own.tag, own.kind.empty() ? own.name : own.kind, own.remark}
                                  : ListedThing{tag_range(own.tag, things[first + count - 1]->tag), stem,
                                                fmt::format("{} × {}", count, own.remark)});
    }
    return list;
}

}  // namespace deckplan::present
