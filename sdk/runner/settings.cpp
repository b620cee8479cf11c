#include "settings.hpp"

#include "deckplan/conform.hpp"
#include "deckplan/status.hpp"
#include "deckplan/text.hpp"
#include "platform.hpp"

namespace deckplan::runner {
namespace {

Tree typed(const Field& field, const std::string& value) {
    const Conformed options = conform(Tree::map({{field.name, value}}), {field});
    if (!options.problems.empty()) {
        throw BadInput({}, options.problems.front().text);
    }
    return options.tree[field.name];
}

Shard read_shard(const std::string& text) {
    const std::size_t slash = text.find('/');
    const Shard shard{parse_integer(text.substr(0, slash)).value_or(-1),
                      slash != std::string::npos ? parse_integer(text.substr(slash + 1)).value_or(0) : 0};
    if (shard.index < 0 || shard.index >= shard.count || shard.count > 1'000'000) {
        throw BadInput(
            {}, "\"shard\" is " + in_quotes(text) + "; it must be I/N, with I from 0 to N - 1, as in 0/4");
    }
    return shard;
}

}  // namespace

void Settings::set(const std::string& name, const std::string& value) {
    using Type = Field::Type;
    if (name == "threads") {
        threads = static_cast<int>(
            typed({.name = name, .type = Type::integer, .minimum = 0, .maximum = 65536}, value).integer());
    } else if (name == "resume") {
        resume = typed({.name = name, .type = Type::boolean}, value).boolean();
    } else if (name == "checkpoint") {
        checkpoint_seconds =
            typed({.name = name, .type = Type::number, .unit = "s", .minimum = 0}, value).number();
    } else if (name == "shard") {
        shard = read_shard(value);
    } else if (name == "output_folder") {
        output_folder = platform::path_from(value);
    } else if (name == "earlier_results") {
        earlier_results = platform::path_from(value);
    } else {
        throw Error(DECKPLAN_NOT_FOUND, "there is no option " + in_quotes(name) +
                                            suggestion(name, {"threads", "resume", "checkpoint", "shard",
                                                              "output_folder", "earlier_results"}));
    }
}

}  // namespace deckplan::runner
