#include "present/sheet/title_block.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "present/sheet/font.hpp"

namespace deckplan::present {

using geometry::Box;
using geometry::Point;

void add_title_block(const Scene& scene, const Tree& given, Point corner, Sheet& sheet) {
    const auto cell = [&](const char* key, const char* caption, std::string text, const Box& place,
                          double height) {
        const Box box{corner.x + place.x0, corner.y + place.y0, corner.x + place.x1, corner.y + place.y1};
        const double room = box.length() - 3;
        for (const double smaller : {letters::heading, letters::usual, letters::small}) {
            height = width_of(text, height) > room ? std::min(height, smaller) : height;
        }
        if (width_of(text, height) > room) {
            sheet.warnings.push_back(
                fmt::format(R"(the title block has room for only a part of "{}")", text));
        }
        sheet.title_block.box(box, {pen::thin});
        sheet.title_block.texts.push_back({.at = {box.x0 + 1.5, box.y1 - 3},
                                           .text = caption,
                                           .height = letters::small,
                                           .colour = grey_ink});
        sheet.title_block.texts.push_back({.at = {box.x0 + 1.5, box.y0 + 2},
                                           .text = cut_to_width(text, height, room),
                                           .height = height,
                                           .field = key});
    };
    // In the order of `title_fields`.
    constexpr std::array<std::pair<Box, double>, title_fields.size()> places{
        {{{0, 34, 80, 46}, letters::heading},
         {{80, 34, 180, 46}, letters::heading},
         {{0, 20, 180, 34}, letters::title},
         {{0, 0, 80, 10}, letters::heading},
         {{80, 0, 105, 10}, letters::heading},
         {{0, 10, 40, 20}, letters::usual},
         {{40, 10, 80, 20}, letters::usual},
         {{80, 10, 130, 20}, letters::usual},
         {{130, 10, 180, 20}, letters::usual}}};
    for (std::size_t k = 0; k < title_fields.size(); ++k) {
        const std::string_view key = title_fields[k].key;
        std::string text = given.find(key) != nullptr       ? given[key].text()
                           : key == "title"                 ? scene.title
                           : key == "project" && scene.ship ? scene.ship->name
                                                            : "";
        if (key == "title") {
            sheet.title = text = scene.faults.empty() ? text : fmt::format("{}: {}", not_feasible, text);
        }
        cell(title_fields[k].key, title_fields[k].caption, text, places.at(k).first, places.at(k).second);
    }
    cell("", "Scale", fmt::format("1:{:.0f}", 1000 / sheet.per_metre), {105, 0, 130, 10}, letters::heading);
    cell("", "Paper", sheet.paper, {130, 0, 150, 10}, letters::heading);
    cell("", "Made with", "deckplan", {150, 0, 180, 10}, letters::usual);
    sheet.title_block.box({corner.x, corner.y, corner.x + title_width, corner.y + title_height},
                          {pen::thick});
}

void add_scale_bar(Point start, Sheet& sheet) {
    constexpr int parts = 5;
    const double power = std::pow(10, std::floor(std::log10(30 / sheet.per_metre)));
    const double metres = power * (5 * power * sheet.per_metre <= 30   ? 5
                                   : 2 * power * sheet.per_metre <= 30 ? 2
                                                                       : 1);
    for (int k = 0; k <= parts; ++k) {
        const double x = start.x + k * metres * sheet.per_metre;
        if (k < parts) {
            sheet.margin.box({x, start.y, x + metres * sheet.per_metre, start.y + 2}, {pen::thin},
                             k % 2 == 0 ? ink : white);
        }
        sheet.margin.texts.push_back({{x, start.y + 3.5},
                                      fmt::format("{:g}{}", k * metres, k == parts ? " m" : ""),
                                      letters::usual,
                                      Align::centre});
    }
}

}  // namespace deckplan::present
