// Units as people write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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

/// Does the same as `convert`, but remembers the units that it has met, as a table repeats them in every row.
class UnitConverter {
  public:
    Conversion operator()(std::string_view quantity, std::string_view wanted);

  private:
    /// A number in `from` is number × from_times × to_over / divisor in `to`.
    struct Ratio {
        std::string from;
        std::string to;
        double from_times = 1;
        double to_over = 1;
        double divisor = 1;

        [[nodiscard]] Conversion of(double number) const;
    };

    std::vector<Ratio> known_;
};

/// `Length [mm]`, `Length (mm)`, `Length, mm`, `length_mm` or `Length in mm`, as its name and its unit.
/// What is in brackets need not be a unit. Without one, the second is empty.
std::pair<std::string, std::string> split_unit(std::string_view heading);

}  // namespace deckplan
