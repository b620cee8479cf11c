#pragma once

#include <string_view>

/// Gives the bytes to one of our parsers, and tells whether it took them. It throws if the parser fails in
/// any way but a refusal, or gives a tree that is not sound.
bool parse(std::string_view parser, std::string_view bytes);
