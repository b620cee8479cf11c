#include "present/results/own_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/description.hpp"
#include "deckplan/text.hpp"
#include "present/results/subject.hpp"

namespace deckplan::present {
namespace {

bool names_tags(const std::string& heading) {
    constexpr std::array known{"tag", "tagno", "tagnr", "tagnum", "tagnumber", "tagid", "equipmenttag"};
    std::string letters = lower_case(heading);
    std::erase_if(letters, [](char letter) {
        return std::string_view(" _-.#").find(letter) != std::string_view::npos;
    });
    return std::ranges::count(known, letters) > 0;
}

}  // namespace

OwnColumns::OwnColumns(const Tree& stage) {
    constexpr std::array tables{"items", "vehicles", "objects", "mounts"};
    const Kind kind = kind_of(stage).value_or(Kind::arrangement);
    const char* table = tables.at(static_cast<std::size_t>(kind));
    const Tree* problem = stage.find("problem");
    const std::size_t things = stage.children_of(table).size();
    for (const Tree& row : problem != nullptr ? problem->children_of(table) : std::span<const Tree>()) {
        const std::int64_t count =
            kind != Kind::ferry && row.find("count") != nullptr ? row["count"].integer() : 1;
        for (std::int64_t copy = 1; copy <= count && sources_.size() < things; ++copy) {
            sources_.push_back({&row, count > 1 ? copy : 0});
        }
        // A row lacks the keys of its empty cells, so a new heading goes after the one before it.
        auto next = headings_.begin();
        for (const std::string& key : row.keys()) {
            const std::string_view heading =
                std::string_view(key).substr(std::min(key.size(), own_prefix.size()));
            if (key.starts_with(own_prefix) && heading != verdict_heading && heading != faults_heading) {
                const auto known = std::ranges::find(headings_, heading);
                next = (known != headings_.end() ? known : headings_.emplace(next, heading)) + 1;
            }
        }
    }
}

Tree OwnColumns::cell(std::size_t thing, std::size_t column) const {
    return cell(thing, headings_.at(column));
}

std::vector<std::string> OwnColumns::all_headings() const {
    std::vector<std::string> all = headings_;
    for (const Source& source : sources_) {
        for (const std::string& key : source.row->keys()) {
            if (!key.starts_with(own_prefix) && std::ranges::count(all, key) == 0) {
                all.push_back(key);
            }
        }
    }
    return all;
}

Tree OwnColumns::cell(std::size_t thing, const std::string& heading) const {
    const bool is_own = std::ranges::count(headings_, heading) > 0;
    const Tree* found = thing < sources_.size()
                            ? sources_[thing].row->find(is_own ? std::string(own_prefix) + heading : heading)
                            : nullptr;
    return found != nullptr ? *found : Tree();
}

std::string OwnColumns::tag(std::size_t thing) const {
    const auto column = std::ranges::find_if(headings_, names_tags);
    const Tree given = column != headings_.end()
                           ? cell(thing, static_cast<std::size_t>(column - headings_.begin()))
                           : Tree();
    if (given.is_null() || given.text().empty()) {
        return std::to_string(thing + 1);
    }
    return sources_[thing].copy > 0 ? fmt::format("{}/{}", given.text(), sources_[thing].copy) : given.text();
}

}  // namespace deckplan::present
