#include "readers/files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "cad/surfaces.hpp"
#include "deckplan/conform.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"
#include "readers/dxf.hpp"
#include "readers/ghs.hpp"
#include "readers/mesh.hpp"
#include "readers/tables/csv.hpp"
#include "readers/tables/xlsx.hpp"
#include "readers/yaml.hpp"
#include "results.hpp"
#include "store/store.hpp"

namespace deckplan::runner {
namespace {

using Type = Field::Type;

struct Format {
    std::string_view extension;
    std::size_t max_megabytes;
    Tree (*read)(std::string_view content, const Reading& reading);
    std::string_view options;  // each between bars
};

constexpr std::string_view text_options = "|encoding|decimal|sums|columns|";
constexpr Format yaml{".yaml", 8,
                      [](std::string_view content, const Reading& how) {
                          return read_yaml(content, how.file, how.option("encoding"));
                      },
                      "|encoding|"};

constexpr std::array formats{
    Format{".csv", 32, read_csv, text_options},
    Format{".tsv", 32, read_csv, text_options},
    Format{".txt", 32, read_csv, text_options},
    Format{".xlsx", 32, read_xlsx, "|sheet|decimal|sums|columns|"},
    Format{".xlsm", 32, read_xlsx, "|sheet|decimal|sums|columns|"},
    yaml,
    Format{".yml", yaml.max_megabytes, yaml.read, yaml.options},
    Format{".json", yaml.max_megabytes, yaml.read, yaml.options},
    Format{".dxf", 64, read_dxf, "|layer|block|unit|encoding|tolerance|loose|pick|origin|rotation|partial|"},
    Format{".stl", 160,
           [](std::string_view content, const Reading& how) { return read_stl(content, how.file); }, ""},
    Format{".obj", 160,
           [](std::string_view content, const Reading& how) { return read_obj(content, how.file); }, ""},
    Format{".igs", 160, read_iges, "|tolerance|"},
    Format{".iges", 160, read_iges, "|tolerance|"},
    Format{".stp", 160, read_step, "|tolerance|"},
    Format{".step", 160, read_step, "|tolerance|"},
    Format{".gf", 16, read_ghs, "|encoding|"},
    Format{".gf1", 16, read_ghs, "|encoding|"},
};

constexpr std::string_view results_extension = ".h5";

/// Without its pipeline, so that a chain of runs does not carry all the earlier ones along.
Tree load_results(const std::filesystem::path& file, const Tree& options, const Location& named_at) {
    try {
        Tree whole = read_results(file);
        for (const auto& [option, group] : {std::pair("case", "cases"), std::pair("merged", "merged")}) {
            if (const Tree* number = options.find(option)) {
                const std::array<std::string, 2> path{group, std::to_string(number->integer())};
                whole = read_hdf5(file, path, [](auto keys) { return keys[0] != "pipeline"; });
                if (whole.find("stages") == nullptr) {
                    throw BadInput({}, fmt::format("{} has no {}/{}", in_quotes(platform::text_of(file)),
                                                   group, path[1]));
                }
            }
        }
        Tree results = Tree::map({{"stages", whole["stages"]}});
        if (const Tree* message = whole.find("message")) {
            results.set("message", *message);
        }
        results.set_location(named_location(platform::text_of(file)));
        return results;
    } catch (const BadInput& bad) {
        throw BadInput(named_at, bad.problems()[0].text);
    }
}

std::string content_of(const std::string& file, const Format& format, const Location& named_at) {
    const auto refusal = [&](const std::string& cause) {
        return BadInput(named_at, fmt::format("cannot read {}: {}", in_quotes(file), cause));
    };
    const std::filesystem::path path = platform::path_from(file);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(platform::open_to_read(path), std::fclose);
    if (!stream) {
        const std::string cause = std::generic_category().message(errno);
        throw refusal(printable(file) != file
                          ? cause +
                                R"(; in double quotes a \ starts an escape, so write the path in single ones)"
                          : cause);
    }
    std::string content;
    const auto check = [&](std::uintmax_t size) {
        if (size > format.max_megabytes << 20U) {
            throw refusal(fmt::format("it is larger than the limit of {} MB", format.max_megabytes));
        }
    };
    // A pipe has no size.
    if (std::error_code error; std::filesystem::is_regular_file(path, error)) {
        const std::uintmax_t size = std::filesystem::file_size(path);
        check(size);
        content.reserve(size);
    }
    std::array<char, 16384> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
        content.append(block.data(), count);
        check(content.size());
    }
    if (std::ferror(stream.get()) != 0) {
        throw refusal(std::generic_category().message(errno));
    }
    return content;
}

Tree options_of(const Tree& given) {
    const auto text = [](const char* name) { return Field{.name = name, .type = Type::text}; };
    std::vector<Field> options{
        {.name = "file", .type = Type::text, .required = true},
        text("sheet"),
        text("encoding"),
        {.name = "decimal", .type = Type::text, .choices = {"point", "comma", ".", ","}},
        {.name = "sums", .type = Type::text, .choices = {"skip", "keep"}},
        {.name = "case", .type = Type::integer},
        {.name = "merged", .type = Type::integer},
        {.name = "columns"}};
    std::ranges::move(dxf_options(), std::back_inserter(options));
    Conformed checked = conform(given.kind() == Tree::Kind::map ? given : Tree::map({{"file", given}}),
                                options, {.owner = "a file", .noun = "option"});
    if (const Tree* columns = checked.tree.find("columns");
        columns != nullptr && columns->kind() != Tree::Kind::map) {
        throw BadInput(columns->location(),
                       R"("columns" must be a map from the file's headings to ours, as in {Gewicht: mass})");
    }
    if (!checked.problems.empty()) {
        throw BadInput(std::move(checked.problems));
    }
    return std::move(checked.tree);
}

/// A path from Windows is taken to have slashes, unless a file has that very name.
std::filesystem::path path_of(std::string name, const Location& named_at) {
    const auto folder = platform::path_from(named_at.file ? *named_at.file : "").parent_path();
    if (name.starts_with("//") ||
        (name.starts_with(R"(\\)") && platform::path_from(name).has_root_directory())) {
        return platform::path_from(name);  // on a server, which MinGW would put after the folder's drive
    }
    if (std::error_code error; !std::filesystem::exists(folder / platform::path_from(name), error)) {
        std::ranges::replace(name, '\\', '/');
    }
    return folder / platform::path_from(name);
}

/// An outline from a table with the columns x and y.
Tree read_points(const std::string& content, const Format& format, const Reading& reading) {
    const auto column = [&](const char* name) {
        return Field{.name = name, .type = Type::number, .unit = reading.field.unit, .required = true};
    };
    const Field table{.name = reading.field.name, .type = Type::table, .fields = {column("x"), column("y")}};
    const Conformed checked = conform(
        Tree::map(
            {{table.name, format.read(content, {reading.file, table, reading.options, reading.notes})}}),
        {table});
    if (!checked.problems.empty()) {
        throw BadInput(checked.problems);
    }
    Tree points = Tree::list();
    points.set_location(checked.tree[table.name].location());
    for (const Tree& row : checked.tree[table.name].children()) {
        Tree point = Tree::list({row["x"], row["y"]});
        point.set_location(row.location());
        points.append(std::move(point));
    }
    return points;
}

}  // namespace

Tree load_input(const Tree& given, const Field& field, std::vector<InputProblem>* notes) {
    const Location& named_at = given.location();
    const Tree options = options_of(given);
    const auto file = path_of(options["file"].text(), named_at);
    const std::string extension = lower_case(platform::text_of(file.extension()));
    if (extension == results_extension) {
        return load_results(file, options, named_at);
    }
    if (extension == ".dwg") {
        throw BadInput(named_at,
                       in_quotes(platform::text_of(file)) + " is a DWG file; save it as an ASCII DXF");
    }
    const auto format = std::ranges::find(formats, extension, &Format::extension);
    if (format == formats.end()) {
        std::array<std::string_view, formats.size()> extensions;
        std::ranges::transform(formats, extensions.begin(), &Format::extension);
        throw BadInput(
            named_at, fmt::format("{} is {}; it must name a file that ends in {}, {}", in_quotes(field.name),
                                  in_words(options["file"]), fmt::join(extensions, ", "), results_extension));
    }
    for (const std::string& key : options.keys()) {
        if (key != "file" && format->options.find('|' + key + '|') == std::string_view::npos) {
            throw BadInput(options[key].location(),
                           fmt::format("{} means nothing for a {} file", in_quotes(key), extension));
        }
    }
    if ((format->read == read_ghs) != (field.name == "ghs") && (format->read != yaml.read)) {
        throw BadInput(named_at, R"(a GHS geometry file ends in .gf, and is given as "hull: {ghs: FILE}")");
    }
    if (field.name == "surface" && format->options != "|tolerance|" && format->read != yaml.read) {
        throw BadInput(named_at, R"("surface" is an IGES or STEP file; give an STL or OBJ file as "mesh")");
    }
    const Reading reading{platform::text_of(file), field, options, notes};
    const std::string content = content_of(reading.file, *format, named_at);
    const bool is_table = format->options.ends_with("|columns|");
    return is_table && field.type == Type::points ? read_points(content, *format, reading)
                                                  : format->read(content, reading);
}

Tree load_pipeline(const std::string& file) {
    return read_yaml(content_of(file, yaml, {}), file);
}

}  // namespace deckplan::runner
