// A scene's things in as few lines as will do, for a panel that has no room for more.
#pragma once

#include "present/scene/scene.hpp"

namespace deckplan::present {

struct ListedThing {
    std::string tags;
    std::string name;
    std::string remark;
};

/// The copies of one row, which are named as in "Pump #2", share a line.
std::vector<ListedThing> list_of_things(const Scene& scene);

}  // namespace deckplan::present
