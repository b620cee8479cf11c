#pragma once

#include <functional>

namespace deckplan::geometry {

/// Long work calls it often, on any thread. It may throw, to give the work up.
using Poll = std::function<void()>;

}  // namespace deckplan::geometry
