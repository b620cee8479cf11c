#include "cad/surfaces.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "cad/cad_module.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"
#include "readers/mesh.hpp"

namespace deckplan::runner {
namespace {

constexpr std::string_view padding = " \t\r\n\x1A";

[[noreturn]] void refuse_surfaces(const Reading& reading, const std::string& cause) {
    throw BadInput(named_location(reading.file), cause);
}

/// Open CASCADE would take a word for 0. The parameters of curves and surfaces, types 100 to 199, are
/// numbers.
class IgesNumbers {
  public:
    [[nodiscard]] bool are_sound(std::string_view record) {
        const std::string_view values = record.substr(0, 64);
        if (const std::string_view entity = record.substr(64, 8); entity != entity_) {
            entity_ = entity;
            const auto type = parse_integer(trimmed(values.substr(0, values.find(','))));
            are_numbers_ = type >= 100 && type < 200;
        }
        const std::size_t other = values.find_first_not_of("0123456789+-.,eEdD ");
        const bool sound = !are_numbers_ || other == std::string_view::npos || values[other] == ';';
        are_numbers_ = are_numbers_ && other == std::string_view::npos;
        return sound;
    }

  private:
    std::string_view entity_;
    bool are_numbers_ = false;
};

/// Open CASCADE reads what there is of a file that is cut off, and says nothing. The last record counts the
/// others.
void check_iges_is_whole(std::string_view content, const Reading& reading) {
    constexpr std::string_view sections = "SGDP";
    constexpr std::size_t letter_column = 72;
    std::array<std::int64_t, sections.size()> counts{};
    std::string_view last;
    IgesNumbers numbers;
    const bool has_lines = content.substr(0, 200).find_first_of("\r\n") != std::string_view::npos;
    while (!content.empty() && last.empty()) {
        const std::string_view record = content.substr(0, has_lines ? content.find_first_of("\r\n") : 80);
        content.remove_prefix(std::min(record.size() + (has_lines ? 1 : 0), content.size()));
        const char letter = record.size() > letter_column ? record[letter_column] : ' ';
        if (const std::size_t section = sections.find(letter); section != std::string_view::npos) {
            ++counts[section];
        }
        if (letter == 'P' && !numbers.are_sound(record)) {
            refuse_surfaces(
                reading,
                fmt::format("the file is damaged: its record P {} should hold only numbers", counts[3]));
        }
        last = letter == 'T' && record.starts_with('S') ? record : last;
    }
    if (counts[1] == 0) {
        refuse_surfaces(reading, "this is no IGES file in the usual form, of text with 80 columns");
    }
    if (last.empty()) {
        refuse_surfaces(reading, "the file is cut off: it lacks the last record of an IGES file");
    }
    for (std::size_t section = 2; section < sections.size(); ++section) {
        const auto stated = parse_integer(trimmed(last.substr(8 * section + 1, 7)));
        if (stated && *stated != counts[section]) {
            refuse_surfaces(reading, fmt::format("the file is damaged: it should have {} records in its "
                                                 "section {}, but has {}",
                                                 *stated, sections[section], counts[section]));
        }
    }
}

void check_step_is_whole(std::string_view content, const Reading& reading) {
    if (content.substr(0, 4096).find("ISO-10303-21") == std::string_view::npos) {
        refuse_surfaces(reading, R"(this is no STEP file: it does not start with "ISO-10303-21")");
    }
    if (content.rfind("END-ISO-10303-21") == std::string_view::npos) {
        refuse_surfaces(reading, R"(the file is cut off: it does not end with "END-ISO-10303-21")");
    }
}

Tree meshed(const char* format, void (*check)(std::string_view, const Reading&), std::string_view content,
            const Reading& reading) {
    if (content.find_first_not_of(padding) == std::string_view::npos) {
        refuse_surfaces(reading, "the file is empty");
    }
    check(content, reading);
    const Tree* tolerance = reading.options.find("tolerance");
    const Location where = named_location(reading.file);
    const std::string obj =
        ask_cad_module({format, platform::text_of(platform::full_path(platform::path_from(reading.file))),
                        fmt::format("{}", tolerance != nullptr ? tolerance->number() : 0)},
                       "", where);
    Tree mesh = read_obj(obj, reading.file);
    const auto each_comment = [&](std::string_view start, const auto& take) {
        for (std::size_t at = 0; (at = obj.find(start, at)) != std::string::npos;) {
            at += start.size();
            take(obj.substr(at, obj.find('\n', at) - at));
        }
    };
    each_comment("\n# note: ", [&](const std::string& text) { reading.note(where, text); });
    each_comment("\n# tolerance: ", [&](const std::string& text) {
        mesh.set("tolerance", parse_number(text).value_or(0)).set_location(where);
    });
    Array vertices = mesh["vertices"].array();
    vertices.units = {"m"};
    mesh.set("vertices", std::move(vertices)).set_location(where);
    return mesh;
}

}  // namespace

Tree read_iges(std::string_view content, const Reading& reading) {
    return meshed("iges", check_iges_is_whole, content, reading);
}

Tree read_step(std::string_view content, const Reading& reading) {
    return meshed("step", check_step_is_whole, content, reading);
}

}  // namespace deckplan::runner
