#include "readers/mesh.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>

#include "deckplan/text.hpp"
#include "readers/mesh_faces.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_triangles = 4'000'000;

using Vertex = std::array<double, 3>;

/// The words of a text, line by line.
class Words {
  public:
    Words(std::string_view text, const std::string& file) : rest_(text), location_(named_location(file)) {
        rest_.remove_prefix(rest_.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    }

    bool next_line() {
        const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
        const bool found = !rest_.empty();
        line_ = rest_.substr(0, end);
        rest_.remove_prefix(end);
        rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : rest_.empty() ? 0 : 1);
        location_.line += found ? 1 : 0;
        return found;
    }

    /// Empty at the end of the line, or at a comment. A backslash joins the next line on.
    std::string_view next() {
        while (trimmed(line_) == "\\" && next_line()) {
        }
        line_ = trimmed(line_);
        std::string_view word = line_.substr(0, line_.find_first_of(" \t#"));
        word.remove_suffix(word.size() == line_.size() && word.size() > 1 && word.ends_with('\\') ? 1 : 0);
        line_.remove_prefix(word.size());
        return word;
    }

    Vertex vertex() {
        Vertex vertex{};
        for (double& coordinate : vertex) {
            const std::string_view word = next();
            const auto number = parse_number(word);
            if (!number) {
                throw BadInput(location_, fmt::format("a vertex needs three finite numbers, but has {}",
                                                      word.empty() ? "fewer" : in_quotes(word)));
            }
            coordinate = *number;
        }
        return vertex;
    }

    [[nodiscard]] const Location& location() const { return location_; }

  private:
    std::string_view rest_;
    std::string_view line_;
    Location location_;
};

class MeshBuilder {
  public:
    explicit MeshBuilder(const std::string& file) : location_(named_location(file)) {}

    [[nodiscard]] std::int64_t vertex_count() const { return std::ssize(vertices_) / 3; }

    void add_vertex(const Vertex& vertex) { vertices_.insert(vertices_.end(), vertex.begin(), vertex.end()); }

    /// STL repeats a vertex for every triangle that has it.
    std::int32_t shared_vertex(const Vertex& vertex) {
        const auto [entry, is_new] = known_.try_emplace(vertex, static_cast<std::int32_t>(vertex_count()));
        if (is_new) {
            add_vertex(vertex);
        }
        return entry->second;
    }

    void add_face(const std::vector<std::int32_t>& corners, const Location& where) {
        if (corners.size() < 3) {
            throw BadInput(where,
                           fmt::format("this face has {} corners; it needs three or more", corners.size()));
        }
        add_triangles_of_face(corners, vertices_, triangles_);
        if (triangles_.size() > 3 * max_triangles) {
            throw BadInput(where, fmt::format("a mesh may have {} triangles at most", max_triangles));
        }
    }

    Tree finish() {
        if (triangles_.empty()) {
            throw BadInput(location_, "the file has no faces; export the surface as a mesh");
        }
        const auto rows_of = [](auto& values, const char* unit) {
            const std::uint64_t rows = values.size() / 3;
            return Array{std::move(values), {rows, 3}, {unit}};
        };
        Tree mesh = Tree::map();
        mesh.set("vertices", rows_of(vertices_, "as in the file")).set_location(location_);
        mesh.set("triangles", rows_of(triangles_, "1")).set_location(location_);
        mesh.set_location(location_);
        return mesh;
    }

  private:
    Location location_;
    std::vector<double> vertices_;
    std::vector<std::int32_t> triangles_;
    std::map<Vertex, std::int32_t> known_;
};

std::uint32_t little_endian(std::string_view content, std::size_t at) {
    std::uint32_t value = 0;
    for (std::size_t k = 4; k-- > 0;) {
        value = value << 8U | static_cast<unsigned char>(content[at + k]);
    }
    return value;
}

Tree read_binary_stl(std::string_view content, const std::string& file) {
    constexpr std::size_t header = 84;
    constexpr std::size_t record = 50;  // a normal, three corners and two spare bytes
    const Location where = named_location(file);
    const std::size_t count = content.size() < header ? 0 : little_endian(content, header - 4);
    if (content.size() < header + count * record || content.size() >= header + (count + 1) * record) {
        throw BadInput(
            where,
            fmt::format(
                "this is no whole STL file: as a binary one of {} triangles it would have {} bytes, not {}{}",
                count, header + count * record, content.size(),
                content.starts_with("solid") ? "; and as text it must not hold a zero byte" : ""));
    }
    MeshBuilder mesh(file);
    std::vector<std::int32_t> corners(3);
    for (std::size_t k = 0; k < count; ++k) {
        std::size_t at = header + k * record + 12;
        for (std::int32_t& corner : corners) {
            Vertex vertex{};
            for (double& coordinate : vertex) {
                coordinate = std::bit_cast<float>(little_endian(content, at));
                at += 4;
                if (!std::isfinite(coordinate)) {
                    throw BadInput(where, fmt::format("triangle {} has a corner that is not finite", k));
                }
            }
            corner = mesh.shared_vertex(vertex);
        }
        mesh.add_face(corners, where);
    }
    return mesh.finish();
}

Tree read_ascii_stl(std::string_view content, const std::string& file) {
    Words words(content, file);
    MeshBuilder mesh(file);
    std::vector<std::int32_t> corners;
    while (words.next_line()) {
        for (std::string word; !(word = lower_case(words.next())).empty() && !word.ends_with("solid");) {
            if (word == "vertex") {
                corners.push_back(mesh.shared_vertex(words.vertex()));
            } else if (word == "endloop") {
                mesh.add_face(corners, words.location());
                corners.clear();
            }
        }
    }
    if (!corners.empty()) {
        throw BadInput(words.location(), "the file ends in the middle of a facet");
    }
    return mesh.finish();
}

}  // namespace

Tree read_stl(std::string_view content, const std::string& file) {
    // Binary files may start with "solid" too, but the top byte of their count is zero.
    const bool binary = content.substr(0, 84).find('\0') != std::string_view::npos;
    return binary ? read_binary_stl(content, file) : read_ascii_stl(content, file);
}

Tree read_obj(std::string_view content, const std::string& file) {
    Words words(content, file);
    MeshBuilder mesh(file);
    std::vector<std::int32_t> corners;
    while (words.next_line()) {
        const std::string_view kind = words.next();
        if (kind == "v") {
            mesh.add_vertex(words.vertex());
        } else if (kind == "surf") {
            throw BadInput(words.location(), "this is a free-form surface; export the hull as polygons");
        } else if (kind == "f") {
            corners.clear();
            for (auto word = words.next(); !word.empty(); word = words.next()) {
                // Indices count from 1, or back from the last vertex; after a slash come textures and
                // normals.
                const std::int64_t index = parse_integer(word.substr(0, word.find('/'))).value_or(0);
                if (index == 0 || index > mesh.vertex_count() || index < -mesh.vertex_count()) {
                    throw BadInput(words.location(),
                                   fmt::format("the corner {} is none of the {} vertices so far",
                                               in_quotes(word), mesh.vertex_count()));
                }
                corners.push_back(
                    static_cast<std::int32_t>(index > 0 ? index - 1 : mesh.vertex_count() + index));
            }
            mesh.add_face(corners, words.location());
        }
    }
    return mesh.finish();
}

}  // namespace deckplan::runner
