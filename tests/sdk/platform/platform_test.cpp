#include "platform.hpp"

#include <fstream>
#include <random>

#include "deckplan/status.hpp"
#include "safe_file.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;
using namespace std::string_view_literals;

namespace {

struct ScratchFolder {
    ScratchFolder() { std::filesystem::create_directory(path); }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::filesystem::path path = std::filesystem::temp_directory_path() /
                                 platform::path_from("deckplan-船-" + std::to_string(std::random_device()()));
};

std::string first_word_of(const std::filesystem::path& file) {
    std::string word;
    std::ifstream(file) >> word;
    return word;
}

}  // namespace

TEST_CASE("text is read from code pages as their tables say") {
    using Case = std::tuple<const char*, std::string_view, const char*>;
    for (const auto& [encoding, bytes, expected] : {
             Case("windows-1252", "S\xFC\x64 \x80", "Süd €"),
             Case("CP1251", "\xCD\xE0\xF1\xEE\xF1", "Насос"),
             Case("iso-8859-7", "\xE1\xE2", "αβ"),
             Case("shift_jis", "\x91\x44\r\n\x91\x44", "船\r\n船"),
             Case("UTF-16LE", "\x39\x82\x3D\xD8\xA2\xDE", "船🚢"),
             Case("UTF-16BE", "\x82\x39", "船"),
             Case("UTF-32BE", "\0\x01\xF6\xA2"sv, "🚢"),
         }) {
        std::string text;
        CHECK(platform::to_utf8(bytes, encoding, text));
        CHECK(text == expected);
    }
}

TEST_CASE("text that is not in its code page is read as far as the line of the fault") {
    using Case = std::pair<const char*, std::string_view>;
    for (const auto& [encoding, bytes] :
         {Case("windows-1252", "a\n\x81"), Case("shift_jis", "a\n\x91"), Case("ascii", "a\n\xE9"),
          Case("UTF-16LE", "a\0\n\0\xA2\xDE"sv), Case("UTF-16LE", "a\0\n\0b"sv)}) {
        std::string text;
        CHECK_FALSE(platform::to_utf8(bytes, encoding, text));
        CHECK(text == "a\n");
    }
    std::string text;
    CHECK_FALSE(platform::to_utf8("a", "cp99", text));
}

TEST_CASE("a program gets its arguments as they are, and all of its input") {
    const std::string input(300'000, 'x');
    const auto output = platform::run_program(ECHO_PROGRAM, {"two words", "", R"(a\"b)", R"(C:\船\)"}, input,
                                              std::chrono::seconds(600));
    CHECK(output == R"(two words||a\"b|C:\船\|300000)");
}

TEST_CASE("a program is ended at its limit, and one that is missing is an error") {
    CHECK_FALSE(
        platform::run_program(ECHO_PROGRAM, {"wait"}, std::string(300'000, 'x'), std::chrono::seconds(1)));
    CHECK_THROWS_AS(platform::run_program("no such program", {}, "", std::chrono::seconds(1)),
                    std::system_error);
}

TEST_CASE("a file is replaced while it is open, and nothing is left beside it") {
    const ScratchFolder folder;
    const auto file = folder.path / u8"план.h5";
    runner::replace_file(file, "old");
    {
        const platform::File open(file, platform::File::Opening::old_only);
        runner::check_replaceable(file);
        runner::replace_file(file, "new");
        CHECK_FALSE(open.is_at(file));
    }
    CHECK(first_word_of(file) == "new");
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path), {}) == 1);
}

#ifdef _WIN32
TEST_CASE("a file that another program holds is refused, and what was to replace it is kept") {
    const ScratchFolder folder;
    const auto file = folder.path / "plan.h5";
    runner::replace_file(file, "old");
    const std::ifstream held(file);
    CHECK_THROWS_WITH(runner::check_replaceable(file),
                      Catch::Matchers::EndsWith("another program has it open"));
    CHECK_THROWS_WITH(runner::replace_file(file, "new"),
                      Catch::Matchers::EndsWith(R"(written as "plan-2.h5")"));
    CHECK(first_word_of(file) == "old");
    CHECK(first_word_of(folder.path / "plan-2.h5") == "new");
}
#endif
