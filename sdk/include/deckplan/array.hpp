#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace deckplan {

/// A typed n-d array in row-major order.
struct Array {
    /// In the order of the element types of tree.h.
    using Vectors = std::variant<std::vector<double>, std::vector<float>, std::vector<std::int64_t>,
                                 std::vector<std::int32_t>, std::vector<std::uint8_t>>;

    /// The variant with a copy that may fail. In GCC 12's library, a variant of vectors whose copy runs out
    /// of memory destroys a vector that it has never made.
    struct Values : Vectors {
        using Vectors::Vectors;
        Values() = default;
        Values(const Values& other)
            : Vectors(std::visit([](const auto& vector) { return Vectors(vector); }, other)) {}
        Values(Values&&) = default;
        Values& operator=(const Values&) = default;
        Values& operator=(Values&&) = default;
        ~Values() = default;
    };

    Values values;
    std::vector<std::uint64_t> shape;
    std::vector<std::string> units;    // one for each column; without columns, one in all
    std::vector<std::string> columns;  // none, or a name for each index of the last dimension

    /// The elements as doubles, whatever their type.
    [[nodiscard]] std::vector<double> numbers() const;

    bool operator==(const Array& other) const;
};

}  // namespace deckplan
