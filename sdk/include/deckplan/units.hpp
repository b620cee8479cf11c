// Units as people write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace deckplan {

struct Conversion {
    std::optional<double> value;
    std::string fault;  // why there is none, as in `"kg" cannot be turned into m`
};

/// Whether it is a unit, such as `mm`, `kg/m²` or `kNm`; or one that would be asked about, such as `ton`.
bool is_unit(std::string_view text);

/// `400 mm`, `2.5t` or `8'6"`, in the unit `wanted`. It has neither a value nor a fault unless it starts
/// with a number.
Conversion convert(std::string_view quantity, std::string_view wanted);

/// `Length [mm]`, `Length (mm)`, `Length, mm`, `length_mm` or `Length in mm`, as its name and its unit.
/// What is in brackets need not be a unit. Without one, the second is empty.
std::pair<std::string, std::string> split_unit(std::string_view heading);

}  // namespace deckplan
