#include "readers/files.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "deckplan/text.hpp"
#include "readers/csv.hpp"
#include "readers/mesh.hpp"
#include "readers/yaml.hpp"
#include "results.hpp"

namespace deckplan::runner {
namespace {

struct Format {
    std::string_view extension;
    std::size_t max_megabytes;
    Tree (*read)(std::string_view content, const std::string& file);
};

constexpr Format yaml{".yaml", 8, read_yaml};

constexpr std::array formats{
    Format{".csv", 64, read_csv},
    yaml,
    Format{".yml", yaml.max_megabytes, read_yaml},
    Format{".json", yaml.max_megabytes, read_yaml},
    Format{".stl", 512, read_stl},
    Format{".obj", 512, read_obj},
};

constexpr std::string_view results_extension = ".h5";

/// Without its pipeline, so that a chain of runs does not carry all the earlier ones along.
Tree load_results(const std::filesystem::path& file, const Location& named_at) {
    try {
        Tree stages = Tree::map({{"stages", read_results(file)["stages"]}});
        stages.set_location(named_location(file.string()));
        return stages;
    } catch (const BadInput& bad) {
        throw BadInput(named_at, bad.problems()[0].text);
    }
}

Tree load(const std::string& file, const Format& format, const Location& named_at) {
    const auto refusal = [&](const std::string& cause) {
        return BadInput(named_at, fmt::format("cannot read {}: {}", in_quotes(file), cause));
    };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
    if (!stream) {
        throw refusal(std::generic_category().message(errno));
    }
    // The size is not asked for beforehand, since a pipe has none.
    std::string content;
    std::array<char, 16384> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
        content.append(block.data(), count);
        if (content.size() > format.max_megabytes << 20U) {
            throw refusal(fmt::format("it is larger than the limit of {} MB", format.max_megabytes));
        }
    }
    if (std::ferror(stream.get()) != 0) {
        throw refusal(std::generic_category().message(errno));
    }
    return format.read(content, file);
}

}  // namespace

Tree load_input(const Tree& path, const Field& field) {
    const Location& named_at = path.location();
    const auto folder = std::filesystem::path(named_at.file ? *named_at.file : "").parent_path();
    const auto file = folder / path.text();
    const std::string extension = lower_case(file.extension().string());
    if (extension == results_extension) {
        return load_results(file, named_at);
    }
    std::vector<std::string_view> extensions;
    for (const auto& format : formats) {
        if (format.extension == extension) {
            return load(file.string(), format, named_at);
        }
        extensions.push_back(format.extension);
    }
    extensions.push_back(results_extension);
    throw BadInput(named_at, fmt::format("{} is {}; it must name a file that ends in {}",
                                         in_quotes(field.name), in_words(path), fmt::join(extensions, ", ")));
}

Tree load_pipeline(const std::string& file) {
    return load(file, yaml, {});
}

}  // namespace deckplan::runner
