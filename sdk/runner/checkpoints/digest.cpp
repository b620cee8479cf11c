#include "checkpoints/digest.hpp"

#include <fmt/format.h>
#include <sha2.h>

#include <array>
#include <fstream>

#include "store/packed.hpp"

namespace deckplan::runner {
namespace {

class Sha256 {
  public:
    Sha256() { SHA256Init(&state_); }

    void operator()(std::string_view bytes) {
        SHA256Update(&state_, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }

    std::string text() {
        std::array<std::uint8_t, SHA256_DIGEST_LENGTH> digest{};
        SHA256Final(digest.data(), &state_);
        return fmt::format("{:02x}", fmt::join(digest, ""));
    }

  private:
    SHA2_CTX state_{};
};

}  // namespace

std::string digest_of_bytes(std::string_view bytes) {
    Sha256 hash;
    hash(bytes);
    return hash.text();
}

std::string digest_of_file(const std::filesystem::path& file) {
    if (std::error_code error; !std::filesystem::is_regular_file(file, error)) {
        return {};
    }
    Sha256 hash;
    std::ifstream stream(file, std::ios::binary);
    std::array<char, 16384> block{};
    while (stream.read(block.data(), block.size()).gcount() > 0) {
        hash({block.data(), static_cast<std::size_t>(stream.gcount())});
    }
    return stream.eof() && !stream.bad() ? hash.text() : "";
}

std::string digest_of_tree(const Tree& tree) {
    Sha256 hash;
    pack(tree, std::ref(hash), {.sorted = true});
    return hash.text();
}

std::string digest_of_result(const Tree& result) {
    Sha256 hash;
    const Tree* history = result.find("history");
    pack(result, std::ref(hash),
         {.sorted = true, .left_out = history != nullptr ? history->find("seconds") : nullptr});
    return hash.text();
}

}  // namespace deckplan::runner
