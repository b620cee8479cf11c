// PDF 1.4. Text is written as numbers of letters, so none of it can be taken for a command.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "present/export/writers.hpp"
#include "present/sheet/font.hpp"

namespace deckplan::present {
namespace {

constexpr double points_per_mm = 72 / 25.4;

std::string utf16_hex(char32_t letter) {
    const auto code = static_cast<std::uint32_t>(letter);
    return code < 0x10000
               ? fmt::format("{:04X}", code)
               : fmt::format("{:04X}{:04X}", 0xD800 + ((code - 0x10000) >> 10U), 0xDC00 + (code & 0x3FFU));
}

std::string pdf_colour(const Colour& colour) {
    return fmt::format("{:.3f} {:.3f} {:.3f}", colour.rgb[0] / 255.0, colour.rgb[1] / 255.0,
                       colour.rgb[2] / 255.0);
}

std::string pdf_stream(std::string_view content, const std::string& more = "") {
    return fmt::format("<< /Length {}{} >>\nstream\n{}\nendstream", content.size(), more, content);
}

/// The commands that paint the page, and the letters that they use.
class Page {
  public:
    void draw(const Path& path) {
        const Stroke& stroke = path.stroke;
        commands_ +=
            fmt::format("{} w [{}] 0 d {} RG {} rg\n", stroke.width, fmt::join(pattern_of(stroke.dash), " "),
                        pdf_colour(stroke.colour), pdf_colour(path.fill.value_or(white)));
        if (path.radius > 0) {
            add_circle(path.rings[0][0], path.radius);
        } else {
            for (const geometry::Ring& ring : path.rings) {
                for (const geometry::Point& point : ring) {
                    commands_ +=
                        fmt::format("{:.3f} {:.3f} {} ", point.x, point.y, &point == ring.data() ? 'm' : 'l');
                }
                commands_ += path.is_closed ? "h\n" : "\n";
            }
        }
        commands_ += !path.fill ? "S\n" : stroke.width > 0 ? "B*\n" : "f*\n";
    }

    void draw(const Text& text) {
        const geometry::Box box = text.bounds();
        if (text.is_masked) {
            draw(Path{{text.mask()}, {0}, true, white});
        }
        std::string codes;
        for (const Glyph& glyph : glyphs_of(text.text)) {
            const auto [entry, is_new] = codes_.try_emplace(glyph.letter, glyphs.size());
            if (is_new) {
                glyphs.push_back(glyph);
            }
            codes += fmt::format("{:04X}", entry->second % 0x10000);
        }
        commands_ +=
            fmt::format("BT {} rg /F {:.3f} Tf {} {:.3f} {:.3f} Tm <{}> Tj ET\n", pdf_colour(text.colour),
                        text.height / height_of_capitals, text.is_upright ? "0 1 -1 0" : "1 0 0 1",
                        text.is_upright ? text.at.x : box.x0, text.is_upright ? box.y0 : text.at.y, codes);
    }

    /// The commands so far. The next page starts afresh, and shares the letters.
    std::string finish() {
        return fmt::format("{0:.6f} 0 0 {0:.6f} 0 0 cm 1 j\n{1}", points_per_mm,
                           std::exchange(commands_, ""));
    }

    std::vector<Glyph> glyphs{{U'\uFFFD', 0, 1}};  // by their codes

  private:
    void add_circle(geometry::Point centre, double radius) {
        constexpr double handle = 0.5523;  // of a Bézier curve along a quarter of a unit circle
        commands_ += fmt::format("{:.3f} {:.3f} m ", centre.x + radius, centre.y);
        for (const double degrees : {0.0, 90.0, 180.0, 270.0}) {
            for (const geometry::Point own : {geometry::Point{1, handle}, {handle, 1}, {0, 1}}) {
                const auto [x, y] = geometry::Pose::turned(degrees, centre)(own * radius);
                commands_ += fmt::format("{:.3f} {:.3f} ", x, y);
            }
            commands_ += "c ";
        }
        commands_ += "h\n";
    }

    std::string commands_;
    std::map<char32_t, std::size_t> codes_;
};

/// It lets a reader search and copy the text.
std::string letters_of_codes(std::span<const Glyph> glyphs) {
    std::string map =
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <FFFF> "
        "endcodespacerange\n";
    for (std::size_t code = 0; code < glyphs.size(); ++code) {
        map += fmt::format("1 beginbfchar <{:04X}> <{}> endbfchar\n", code, utf16_hex(glyphs[code].letter));
    }
    return map + "endcmap CMapName currentdict /CMap defineresource pop end end";
}

std::vector<std::vector<const Marks*>> pages_of(const Sheet& sheet) {
    std::vector pages(1, sheet.all_marks());
    for (const Marks& page : sheet.further_pages) {
        pages.push_back({&page, &sheet.title_block});
    }
    return pages;
}

/// The objects are numbered from 1. The first is the catalogue, and the last has the title.
std::string pdf_file(std::span<const std::string> objects) {
    std::string file = "%PDF-1.4\n%\xE2\xE3\xCF\xD3\n";
    std::string index = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t k = 0; k < objects.size(); ++k) {
        index += fmt::format("{:010} 00000 n \n", file.size());
        file += fmt::format("{} 0 obj\n{}\nendobj\n", k + 1, objects[k]);
    }
    return fmt::format("{}{}trailer\n<< /Size {} /Root 1 0 R /Info {} 0 R >>\nstartxref\n{}\n%%EOF\n", file,
                       index, objects.size() + 1, objects.size(), file.size());
}

}  // namespace

std::string write_pdf(const Sheet& sheet) {
    Page page;
    std::vector<std::string> contents;
    for (const auto& all_marks : pages_of(sheet)) {
        for (const Marks* marks : all_marks) {
            std::ranges::for_each(marks->paths, [&](const Path& path) { page.draw(path); });
        }
        for (const Marks* marks : all_marks) {
            std::ranges::for_each(marks->texts, [&](const Text& text) { page.draw(text); });
        }
        contents.push_back(page.finish());
    }
    std::string widths;
    std::string indices;
    for (const Glyph& glyph : page.glyphs) {
        widths += fmt::format("{:.1f} ", 1000 * glyph.width);
        indices += {static_cast<char>(glyph.index / 256), static_cast<char>(glyph.index % 256)};
    }
    std::string title = "FEFF";
    for (const Glyph& glyph : glyphs_of(sheet.title)) {
        title += utf16_hex(glyph.letter);
    }
    const std::string font =
        "<< /Type /Font /Subtype /Type0 /BaseFont /LiberationSans /Encoding /Identity-H "
        "/DescendantFonts [4 0 R] /ToUnicode 5 0 R >>";
    const std::string glyphs = fmt::format(
        "<< /Type /Font /Subtype /CIDFontType2 /BaseFont /LiberationSans "
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
        "/FontDescriptor 6 0 R /CIDToGIDMap 7 0 R /W [0 [{}]] >>",
        widths);
    const std::string measures =
        "<< /Type /FontDescriptor /FontName /LiberationSans /Flags 4 /FontBBox [-544 -303 1302 980] "
        "/ItalicAngle 0 /Ascent 905 /Descent -212 /CapHeight 688 /StemV 80 /FontFile2 8 0 R >>";
    std::vector<std::string> objects{
        "<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>",  // 1
        "",                                                                     // 2, which lists the pages
        font,                                                                   // 3
        glyphs,                                                                 // 4
        pdf_stream(letters_of_codes(page.glyphs)),                              // 5
        measures,                                                               // 6
        pdf_stream(indices),                                                    // 7
        pdf_stream(font_file, fmt::format(" /Length1 {}", font_file.size()))};  // 8
    std::string pages;
    for (const std::string& content : contents) {
        objects.push_back(pdf_stream(content));
        objects.push_back(
            fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {:.2f} {:.2f}] "
                        "/Contents {} 0 R /Resources << /Font << /F 3 0 R >> >> >>",
                        sheet.size.x * points_per_mm, sheet.size.y * points_per_mm, objects.size()));
        pages += fmt::format("{} 0 R ", objects.size());
    }
    objects[1] = fmt::format("<< /Type /Pages /Kids [{}] /Count {} >>", pages, contents.size());
    objects.push_back(fmt::format("<< /Title <{}> /Producer (deckplan) >>", title));
    return pdf_file(objects);
}

std::string letters_missing_in_pdf(const Sheet& sheet) {
    std::vector<const Marks*> all = sheet.all_marks();
    for (const Marks& page : sheet.further_pages) {
        all.push_back(&page);
    }
    for (const Marks* marks : all) {
        for (const Text& text : marks->texts) {
            if (std::ranges::count(glyphs_of(text.text), 0, &Glyph::index) > 0) {
                return text.text;
            }
        }
    }
    return "";
}

}  // namespace deckplan::present
