#include "ship/model/requirement.hpp"

#include <fmt/core.h>

namespace deckplan::ship {

std::string Finding::label() const {
    return fmt::format("{}{}{}{}", requirement->name, requirement->end, subject.empty() ? "" : ": ", subject);
}

std::string Finding::words() const {
    return subject.empty() ? std::string(requirement->words)
                           : fmt::format(R"({} "{}")", requirement->words, subject);
}

}  // namespace deckplan::ship
