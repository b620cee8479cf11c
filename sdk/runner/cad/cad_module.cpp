#include "cad/cad_module.hpp"

#include <fmt/core.h>

#include <chrono>

#include "catalogue.hpp"
#include "deckplan/json.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"

namespace deckplan::runner {
namespace {

constexpr std::chrono::seconds cad_time_limit{600};

std::filesystem::path find_cad_module(const Location& where) {
    const std::filesystem::path named = platform::path_in_environment("DECKPLAN_CAD");
    auto program = named.empty() ? own_folder() / DECKPLAN_CAD_MODULE : named;
    if (std::error_code error; !std::filesystem::is_regular_file(program, error)) {
        throw BadInput(
            where,
            fmt::format(
                R"(IGES and STEP need the CAD module, but there is no {}. In deckplan's sources, )"
                R"("./dev build --cad" builds it as build/lib/deckplan-cad; for another installation, )"
                "set DECKPLAN_CAD to that file. Without it, give a hull as STL or OBJ",
                in_quotes(platform::text_of(program))));
    }
    return program;
}

}  // namespace

std::string ask_cad_module(const std::vector<std::string>& arguments, std::string_view input,
                           const Location& where) {
    const std::filesystem::path program = find_cad_module(where);
    std::optional<std::string> output;
    try {
        output = platform::run_program(program, arguments, input, cad_time_limit);
    } catch (const std::runtime_error& error) {
        throw BadInput(where, fmt::format("cannot start the CAD module {}: {}",
                                          in_quotes(platform::text_of(program)), error.what()));
    }
    if (!output) {
        throw BadInput(where, fmt::format("the CAD module has not finished within its limit of {} s",
                                          cad_time_limit.count()));
    }
    constexpr std::string_view done = "# done\n";
    constexpr std::string_view refused = "\n# refused: ";
    if (output->ends_with(done)) {
        output->resize(output->size() - done.size());
        return std::move(*output);
    }
    if (const std::size_t at = output->find(refused); at != std::string::npos && output->ends_with('\n')) {
        output->pop_back();
        throw BadInput(where, printable(output->substr(at + refused.size())));
    }
    const std::string last_words =
        output->substr(output->size() - std::min<std::size_t>(output->size(), 200));
    throw BadInput(where, "the CAD module has ended with no answer; the file may be damaged" +
                              (last_words.empty() ? "" : ": " + printable(last_words)));
}

Tree step_file(const Tree& request) {
    try {
        const std::string answer = ask_cad_module({"solids"}, write_json(request), {});
        return Tree::map({{"content", Tree::bytes(answer.substr(answer.find("ISO-10303-21;")))}});
    } catch (const BadInput& bad) {
        return Tree::map({{"refusal", bad.problems()[0].text}});
    }
}

}  // namespace deckplan::runner
