// Writes its arguments, each before a bar, and then the size of its input. With the argument "wait", it
// waits.

#include <cstdio>
#include <thread>

#include "platform.hpp"

int main(int count, char** words) {
    const auto arguments = deckplan::platform::program_arguments(count, words);
    std::string text;
    for (std::size_t k = 1; k < arguments.size(); ++k) {
        text += arguments[k] + '|';
    }
    if (text == "wait|") {
        std::this_thread::sleep_for(std::chrono::hours(1));
    }
    std::size_t size = 0;
    while (std::getchar() != EOF) {
        ++size;
    }
    return deckplan::platform::write_standard(stdout, text + std::to_string(size)) ? 0 : 1;
}
