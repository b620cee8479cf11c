#include "store/text_heaps.hpp"

#include <fstream>
#include <stdexcept>
#include <string>

namespace deckplan::runner {
namespace {

constexpr std::string_view heap_signature = "GCOL\x01";
constexpr std::uint64_t heap_header = 16;  // bytes; an object's header and a reference are as long
constexpr std::uint64_t smallest_heap = 4096;
constexpr std::uint64_t search_block = 1U << 16U;
constexpr std::size_t most_files_remembered = 64;

void require_sound(bool holds) {
    if (!holds) {
        throw std::runtime_error("its text is damaged");
    }
}

/// Fewer than `size` at the file's end.
std::string bytes_at(std::ifstream& stream, std::uint64_t offset, std::uint64_t size) {
    std::string bytes(size, '\0');
    stream.clear();
    stream.seekg(static_cast<std::streamoff>(offset)).read(bytes.data(), static_cast<std::streamsize>(size));
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

std::uint64_t little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
    require_sound(at + size <= bytes.size());
    std::uint64_t value = 0;
    for (std::size_t k = size; k-- > 0;) {
        value = value << 8U | static_cast<unsigned char>(bytes[at + k]);
    }
    return value;
}

/// Objects follow each other with rising indices, and then one with the index 0 takes up the rest.
std::vector<std::uint32_t> lengths_in(std::string_view heap) {
    std::vector<std::uint32_t> lengths{0};
    for (std::size_t at = heap_header; at + heap_header <= heap.size();) {
        const std::uint64_t index = little_endian(heap, at, 2);
        const std::uint64_t size = little_endian(heap, at + 8, 8);
        if (index == 0) {
            require_sound(size == heap.size() - at);
            break;
        }
        require_sound(index >= lengths.size() && size <= heap.size() - at - heap_header);
        lengths.resize(index);
        lengths.push_back(static_cast<std::uint32_t>(size));
        at += heap_header + (size + 7) / 8 * 8;
    }
    return lengths;
}

}  // namespace

TextHeaps::TextHeaps(const std::filesystem::path& file) : file_(file) {
    std::ifstream stream(file, std::ios::binary);
    const std::uint64_t end = std::filesystem::file_size(file);
    for (std::uint64_t at = 0; at < end;) {
        const std::size_t found =
            bytes_at(stream, at, search_block + heap_signature.size() - 1).find(heap_signature);
        if (found == std::string::npos) {
            at += search_block;
            continue;
        }
        at += found;
        const std::uint64_t size = little_endian(bytes_at(stream, at, heap_header), 8, 8);
        require_sound(size >= smallest_heap && size <= end - at);
        lengths_[at] = lengths_in(bytes_at(stream, at, size));
        at += size;
    }
}

std::shared_ptr<const TextHeaps> TextHeaps::of(const std::filesystem::path& file) {
    using Stamp = std::tuple<std::filesystem::path, std::filesystem::file_time_type, std::uintmax_t>;
    static std::map<Stamp, std::shared_ptr<const TextHeaps>> known;
    // A small file is searched in no time, and may be replaced within one tick of the file system's clock.
    const Stamp stamp{std::filesystem::absolute(file), std::filesystem::last_write_time(file),
                      std::filesystem::file_size(file)};
    if (std::get<2>(stamp) < 16 * search_block) {
        return std::make_shared<const TextHeaps>(file);
    }
    if (!known.contains(stamp)) {
        if (known.size() == most_files_remembered) {
            known.clear();
        }
        known.emplace(stamp, std::make_shared<const TextHeaps>(std::get<0>(stamp)));
    }
    return known.at(stamp);
}

void TextHeaps::check_references(std::uint64_t offset, std::uint64_t count) const {
    std::ifstream stream(file_, std::ios::binary);
    const std::string references = bytes_at(stream, offset, count * heap_header);
    for (std::size_t at = 0; at < count * heap_header; at += heap_header) {
        const std::uint64_t length = little_endian(references, at, 4);
        const std::uint64_t address = little_endian(references, at + 4, 8);
        const std::uint64_t index = little_endian(references, at + 12, 4);
        const auto heap = lengths_.find(address);
        require_sound(address == 0 ? length == 0
                                   : heap != lengths_.end() && index < heap->second.size() &&
                                         heap->second[index] == length);
    }
}

}  // namespace deckplan::runner
