// The starter projects of `deckplan init`. The build makes this list from templates/.
#pragma once

#include <span>

namespace deckplan::cli {

struct StarterFile {
    const char* project;
    const char* name;
    const char* content;
};

std::span<const StarterFile> starter_files();

}  // namespace deckplan::cli
