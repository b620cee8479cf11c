// Gives each file of the corpus to the parser that its folder names. One whose name starts with "good" must
// be taken.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "targets.hpp"

int main(int count, char** words) try {
    int good = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(count > 1 ? words[1] : "corpus")) {
        if (!entry.is_regular_file()) {
            continue;
        }
        std::ostringstream bytes;
        bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
        const bool taken = parse(entry.path().parent_path().filename().string(), bytes.str());
        if (entry.path().filename().string().starts_with("good")) {
            if (!taken) {
                std::cerr << entry.path() << " is refused\n";
                return 1;
            }
            ++good;
        }
    }
    return good > 0 ? 0 : 1;
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
