#include "ferry/io/labels.hpp"

#include <algorithm>

namespace deckplan::ferry {

std::vector<std::string> vehicle_labels(const Tree& statement, std::size_t count) {
    std::vector<std::string> labels;
    for (const char* list : {"parked", "queues", "arrivals"}) {
        for (const Tree& row : statement.children_of(list)) {
            const Tree* label = row.find("label");
            const std::size_t end = std::min(
                labels.size() +
                    static_cast<std::size_t>(row.find("count") != nullptr ? row["count"].integer() : 1),
                count);
            labels.resize(end, label != nullptr ? label->text() : "");
        }
    }
    labels.resize(count);
    return labels;
}

}  // namespace deckplan::ferry
