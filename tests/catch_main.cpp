#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>

#include "deckplan/floating_point.hpp"

namespace {

// The product sets this at its ABI, which unit tests pass by. MinGW starts the main thread in another mode.
const deckplan::DefaultFloatingPoint mode;

}  // namespace
