// The zip archive of XML parts that a workbook is.
#pragma once

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "deckplan/problem.hpp"

struct zip;

namespace deckplan::runner {

/// Without its namespace prefix, which some programs write.
std::string_view local_name(const char* name);

/// The first with that local name; empty if there is none.
pugi::xml_node xml_child(const pugi::xml_node& node, std::string_view name);

/// Every call throws BadInput if the file is damaged or too large.
class XlsxPackage {
  public:
    struct Part {
        std::string text;  // which the document refers to
        pugi::xml_document document;
    };

    struct Relation {
        std::string id;
        std::string type;  // the last word of its address, such as "styles"
        std::string path;
    };

    /// `content` must outlive the package.
    XlsxPackage(std::string_view content, Location where);

    [[nodiscard]] bool has(const std::string& path) const;

    /// Returns the part's root element.
    pugi::xml_node load(const std::string& path, Part& part);

    /// From the part at `path` to others; from the package itself if that is empty.
    std::vector<Relation> relations_of(const std::string& path);

  private:
    Location where_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unzipped_ = 0;
};

}  // namespace deckplan::runner
