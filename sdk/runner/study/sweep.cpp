#include "study/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

#include "checkpoints/digest.hpp"
#include "deckplan/conform.hpp"
#include "deckplan/json.hpp"
#include "deckplan/text.hpp"
#include "pipeline_edit.hpp"

namespace deckplan::runner {
namespace {

using Kind = Tree::Kind;

constexpr std::int64_t most_cases = 100'000;

Tree checked(const Tree& given, const std::vector<Field>& fields, const char* owner) {
    Conformed map = conform(given, fields, {.owner = owner, .noun = "key", .path = "sweep"});
    if (!map.problems.empty()) {
        throw BadInput(std::move(map.problems));
    }
    return std::move(map.tree);
}

[[noreturn]] void refuse_size(const Location& where) {
    throw BadInput(where, fmt::format("this takes the sweep past the limit of {} cases", most_cases));
}

Tree number_at(double value, const Location& where) {
    // Twelve digits, so that three steps of 0.1 are 0.3.
    Tree number = std::abs(value) < 9e15 && value == std::round(value)
                      ? Tree(static_cast<std::int64_t>(value))
                      : Tree(parse_number(fmt::format("{:.12g}", value)).value_or(value));
    number.set_location(where);
    return number;
}

std::vector<Tree> range_of(const Tree& given) {
    const auto number = [](const char* name) {
        return Field{.name = name, .type = Field::Type::number, .required = true};
    };
    const Tree range =
        checked(given,
                {number("from"),
                 number("to"),
                 {.name = "step", .type = Field::Type::number, .default_value = 1, .above = 0}},
                "a range");
    const double from = range["from"].number();
    const double step = range["step"].number();
    const double steps = std::floor((range["to"].number() - from) / step + 1e-9);
    if (steps >= most_cases) {
        refuse_size(given.location());
    }
    std::vector<Tree> values;
    for (int k = 0; k <= steps; ++k) {
        const double value = from + k * step;
        values.push_back(number_at(std::abs(value) < 1e-12 * step ? 0 : value, given.location()));
    }
    return values;
}

std::vector<Tree> choices_of(const std::string& key, const Tree& given) {
    std::vector<Tree> values = given.kind() == Kind::map
                                   ? range_of(given)
                                   : std::vector(given.children().begin(), given.children().end());
    if (given.kind() == Kind::array && given.array().shape.size() == 1) {
        std::ranges::transform(given.array().numbers(), std::back_inserter(values),
                               [&](double value) { return number_at(value, given.location()); });
    }
    if (values.empty()) {
        throw BadInput(given.location(),
                       in_quotes(key) +
                           " needs a list of one value or more, or a rising range such as {from: 1, to: 5}");
    }
    for (Tree& value : values) {
        value = Tree::map({{key, std::move(value)}});
    }
    return values;
}

std::vector<std::string> path_of(const std::string& key) {
    std::vector<std::string> path = split_path(key, '.');
    if (path.size() > 1) {
        path.insert(path.begin() + 1, "with");
        path.insert(path.begin(), "stages");
    }
    return path;
}

/// A whole ship goes in before a change to one of its keys. Entries of lists are removed last, and from the
/// end, so that every index means the list as it was written.
std::vector<std::string> outermost_first(const Tree& values) {
    std::vector<std::string> keys(values.keys().begin(), values.keys().end());
    std::ranges::stable_sort(keys, {}, [&](const std::string& key) {
        const auto depth = std::ranges::count(key, '.');
        const std::string last = key.substr(key.rfind('.') + 1);
        const bool removes = values[key].is_null() && !last.empty() && last.size() < 10 &&
                             last.find_first_not_of("0123456789") == std::string::npos;
        return removes ? std::tuple(1, -depth, -std::stoi(last)) : std::tuple(0, depth, 0);
    });
    return keys;
}

void warn_of_no_effect(const Location& where, Services& services) {
    services.warn("sweep",
                  InputProblem{where, "this has no effect, as the sweep sets it for each case"}.message());
}

/// Long values are told apart by their digests.
std::string label_of(const Tree& value) {
    constexpr std::size_t longest = 80;
    std::string text = value.kind() == Kind::text ? value.text()
                       : value.is_null()          ? "default"
                                                  : write_json(value);
    if (!value.children().empty()) {
        std::erase(text, '"');
    }
    return text.size() <= longest
               ? text
               : printable(text.substr(0, longest - 12)) + "...#" + digest_of_tree(value).substr(0, 8);
}

}  // namespace

Sweep::Sweep(const Source& source, const Catalogue& catalogue, Services& services)
    : source_(source), catalogue_(catalogue), services_(services), base_(Tree::map()) {
    if (!source.stored().is_null()) {
        count_ = source.stored()["sweep"]["count"].integer();
        return;
    }
    const Tree& pipeline = source.pipeline();
    base_.set_location(pipeline.location());
    for (const std::string& key : pipeline.keys()) {
        if (key != "sweep") {
            base_.add(key, pipeline[key]);
        }
    }
    const Tree sweep = checked(pipeline["sweep"],
                               {{.name = "list", .type = Field::Type::list}, {.name = "grid"}}, "\"sweep\"");
    if (const Tree* list = sweep.find("list")) {
        for (const Tree& entry : list->children()) {
            if (entry.kind() != Kind::map) {
                throw BadInput(entry.location(),
                               "an entry of \"list\" must be a map such as {start.ship: long.yaml}");
            }
        }
        add_axis({list->children().begin(), list->children().end()}, list->location());
    }
    if (const Tree* grid = sweep.find("grid")) {
        if (grid->kind() != Kind::map) {
            throw BadInput(grid->location(), "\"grid\" must be a map such as {seed: [1, 2, 3]}");
        }
        for (const std::string& key : grid->keys()) {
            if (!axes_.empty() && std::ranges::any_of(axes_[0], [&](const Tree& entry) {
                    return entry.find(key) != nullptr;
                })) {
                throw BadInput((*grid)[key].location(), in_quotes(key) + " is in both \"list\" and \"grid\"");
            }
            add_axis(choices_of(key, (*grid)[key]), (*grid)[key].location());
        }
    }
    if (axes_.empty() || count_ == 0) {
        throw BadInput(pipeline["sweep"].location(),
                       R"("sweep" has no cases; give it a "grid", such as {seed: [1, 2, 3]}, or a "list")");
    }
    for (const Axis& axis : axes_) {
        std::ranges::for_each(axis, [&](const Tree& choice) { check_keys(choice); });
    }
}

void Sweep::add_axis(Axis axis, const Location& where) {
    count_ *= std::ssize(axis);
    if (count_ > most_cases) {
        refuse_size(where);
    }
    std::set<std::string> seen;
    const auto repeat = std::ranges::find_if(
        axis, [&](const Tree& choice) { return !seen.insert(digest_of_tree(choice)).second; });
    if (repeat != axis.end()) {
        services_.warn("sweep", InputProblem{where, "this repeats " + label_of(*repeat) +
                                                        ", so one run will count as several"}
                                    .message());
    }
    axes_.push_back(std::move(axis));
}

void Sweep::check_keys(const Tree& choice) const {
    const Tree* stages = base_.find("stages");
    const auto ids = stages != nullptr ? stages->keys() : std::span<const std::string>();
    for (const std::string& key : choice.keys()) {
        const auto path = path_of(key);
        if (path.size() < 2 && key != "seed") {
            throw BadInput(choice[key].location(),
                           in_quotes(key) + " must be \"seed\", or have the form STAGE.KEY");
        }
        if (path.size() > 1 && std::ranges::count(ids, path[1]) == 0) {
            throw BadInput(choice[key].location(), "the pipeline has no stage " + in_quotes(path[1]) +
                                                       suggestion(path[1], {ids.begin(), ids.end()}));
        }
        const Tree* replaced = find_at(base_, path);
        if (replaced != nullptr && replaced->location().file && replaced->location().line == 0) {
            warn_of_no_effect(replaced->location(), services_);
        }
    }
}

std::vector<std::int64_t> Sweep::cases_of(const Shard& shard) const {
    std::vector<std::int64_t> numbers;
    if (source_.stored().is_null()) {
        numbers.resize(static_cast<std::size_t>(count_));
        std::iota(numbers.begin(), numbers.end(), 0);
    } else {
        std::ranges::transform(source_.stored()["sweep"].children_of("cases"), std::back_inserter(numbers),
                               [](const Tree& row) { return row["case"].integer(); });
    }
    std::erase_if(numbers, [&](std::int64_t number) { return number % shard.count != shard.index; });
    return numbers;
}

Tree Sweep::values(std::int64_t number) const {
    Tree values = Tree::map();
    std::int64_t stride = count_;
    for (const Axis& axis : axes_) {
        stride /= std::ssize(axis);
        const Tree& choice = axis[static_cast<std::size_t>(number / stride % std::ssize(axis))];
        for (const std::string& key : choice.keys()) {
            values.add(key, choice[key]);
        }
    }
    return values;
}

Tree Sweep::heading(std::int64_t number) const {
    if (!source_.stored().is_null()) {
        const Tree record = source_.stored_case(number);
        return Tree::map(
            {{"label", record["label"]}, {"variant", record["variant"]}, {"values", record["values"]}});
    }
    const Tree chosen = values(number);
    std::string label;
    std::string variant;
    for (const std::string& key : chosen.keys()) {
        const std::string part = key + "=" + label_of(chosen[key]);
        label += (label.empty() ? "" : ", ") + part;
        variant += key == "seed" ? "" : (variant.empty() ? "" : ", ") + part;
    }
    return Tree::map(
        {{"label", label}, {"variant", variant.empty() ? "as written" : variant}, {"values", chosen}});
}

void Sweep::set(Tree& pipeline, const std::string& key, Tree value) const {
    std::vector<InputProblem> notes;
    set_at(pipeline, path_of(key), std::move(value), {catalogue_, notes});
    for (const InputProblem& note : notes) {
        services_.warn("sweep", note.message());
    }
}

Tree Sweep::stored_pipeline(std::int64_t number) const {
    const Tree record = source_.stored_case(number);
    if (record.find("pipeline") == nullptr) {
        throw BadInput({},
                       "the results file lacks this case's inputs, as it had never started; run the "
                       "pipeline itself with --resume");
    }
    // A case keeps the values that its label names.
    Tree pipeline = source_.edited(record["pipeline"]);
    for (const std::string& key : outermost_first(record["values"])) {
        const Tree* swept = find_at(record["pipeline"], path_of(key));
        const Tree* now = find_at(pipeline, path_of(key));
        if (swept == nullptr || now == nullptr ? swept == now : *swept == *now) {
            continue;
        }
        if (now != nullptr) {
            const bool is_set_itself = swept == nullptr || now->location().file != swept->location().file;
            warn_of_no_effect(is_set_itself ? now->location() : named_location("a change within " + key),
                              services_);
        }
        set(pipeline, key, swept != nullptr ? *swept : Tree());
    }
    return pipeline;
}

Tree Sweep::pipeline(std::int64_t number) const {
    if (!source_.stored().is_null()) {
        return stored_pipeline(number);
    }
    const Tree chosen = values(number);
    Tree pipeline = base_;
    for (const std::string& key : outermost_first(chosen)) {
        set(pipeline, key, chosen[key]);
    }
    return pipeline;
}

Tree Sweep::identity(const Shard& shard) const {
    const Tree* stored = source_.stored().find("sweep");
    const bool is_of_a_shard = stored != nullptr && (*stored)["shards"].integer() > 1;
    if (is_of_a_shard && shard.count > 1) {
        throw BadInput({}, "this results file is one shard already, and cannot be split again");
    }
    return Tree::map({{"count", count_},
                      {"shard", is_of_a_shard ? (*stored)["shard"] : Tree(shard.index)},
                      {"shards", is_of_a_shard ? (*stored)["shards"] : Tree(shard.count)},
                      {"study", stored != nullptr && !source_.has_edits()
                                    ? (*stored)["study"]
                                    : Tree(digest_of_tree(Tree::list({written(), source_.pipeline()})))}});
}

const Tree& Sweep::written() const {
    return source_.stored().is_null() ? source_.pipeline() : source_.stored()["pipeline"];
}

}  // namespace deckplan::runner
