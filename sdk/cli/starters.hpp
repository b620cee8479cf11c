// The starter projects of `deckplan init`. The build makes this list from templates/.
#pragma once

#include <span>
#include <string_view>

namespace deckplan::cli {

struct StarterFile {
    const char* project;
    const char* name;
    std::string_view content;
};

std::span<const StarterFile> starter_files();

}  // namespace deckplan::cli
