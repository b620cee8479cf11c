#include "readers/tables/xlsx_package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <filesystem>

#include "deckplan/text.hpp"
#include "platform.hpp"
#include "readers/sheet.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_unzipped = 96U << 20U;  // bytes, of all parts that are read
constexpr std::ptrdiff_t max_tags = 4 * max_cells + 4 * max_rows;

/// Told from the text, since a parsed sheet takes many times its size.
bool is_too_full(std::string_view xml) {
    std::size_t ends = 0;  // of cells
    for (std::size_t at = 0; (at = xml.find("c>", at)) != std::string_view::npos; at += 2) {
        const std::string_view tag = xml.substr(at - std::min<std::size_t>(at, 4), 4);
        ends += tag.ends_with("</") || (tag.starts_with("</") && tag.ends_with(':')) ? 1 : 0;
    }
    return ends > max_cells || std::ranges::count(xml, '<') > max_tags;
}

}  // namespace

std::string_view local_name(const char* name) {
    const std::string_view whole(name);
    return whole.substr(whole.find(':') + 1);
}

pugi::xml_node xml_child(const pugi::xml_node& node, std::string_view name) {
    return node.find_child([&](const pugi::xml_node& one) { return local_name(one.name()) == name; });
}

XlsxPackage::XlsxPackage(std::string_view content, Location where)
    : where_(std::move(where)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(content.data(), content.size(), 0, nullptr);
    archive_.reset(source != nullptr && !content.empty() ? zip_open_from_source(source, ZIP_RDONLY, nullptr)
                                                         : nullptr);
    if (!archive_) {
        zip_source_free(source);
        throw BadInput(where_, content.starts_with("\xD0\xCF\x11\xE0")
                                   ? "this is an old .xls, or has a password; save it as a plain .xlsx"
                                   : "this is not an .xlsx workbook, or it is damaged");
    }
}

bool XlsxPackage::has(const std::string& path) const {
    return zip_name_locate(archive_.get(), path.c_str(), ZIP_FL_NOCASE) >= 0;
}

pugi::xml_node XlsxPackage::load(const std::string& path, Part& part) {
    zip_stat_t facts;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(archive_.get(), path.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file || zip_stat(archive_.get(), path.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
        throw BadInput(where_, fmt::format("this is not an .xlsx workbook, or it is damaged: it lacks {}",
                                           in_quotes(printable(path))));
    }
    if (facts.size > max_unzipped - unzipped_) {
        throw BadInput(where_,
                       fmt::format("unzipped, it is larger than the limit of {} MB", max_unzipped >> 20U));
    }
    unzipped_ += facts.size;
    // Asking for a byte more makes libzip reach the end, where it compares the checksum.
    part.text.resize(facts.size + 1);
    const bool whole =
        zip_fread(file.get(), part.text.data(), facts.size + 1) == static_cast<zip_int64_t>(facts.size);
    if (is_too_full(part.text)) {
        throw BadInput(where_,
                       fmt::format("a sheet may have {} rows and {} cells at most", max_rows, max_cells));
    }
    if (!whole || !part.document.load_buffer_inplace(
                      part.text.data(), facts.size,
                      pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata)) {
        throw BadInput(where_, fmt::format("the workbook is damaged, in {}", in_quotes(printable(path))));
    }
    return part.document.document_element();
}

std::vector<XlsxPackage::Relation> XlsxPackage::relations_of(const std::string& path) {
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    std::vector<Relation> relations;
    Part part;
    for (const pugi::xml_node& node : load(folder + "_rels/" + path.substr(folder.size()) + ".rels", part)) {
        std::string target = node.attribute("Target").value();
        std::ranges::replace(target, '\\', '/');
        const std::filesystem::path whole =
            platform::path_from(target.starts_with('/') ? target.substr(1) : folder + target);
        const std::string type = node.attribute("Type").value();
        relations.push_back({node.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                             platform::text_of(whole.lexically_normal().generic_u8string())});
    }
    return relations;
}

}  // namespace deckplan::runner
