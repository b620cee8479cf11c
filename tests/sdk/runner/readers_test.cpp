#include <fmt/core.h>

#include "readers/tables/csv.hpp"
#include "readers/yaml.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

Tree read_csv(std::string_view text, const std::string& file) {
    return runner::read_csv(text, {file, {}});
}

std::string yaml_fault(const std::string& text) {
    return failure_of([&] { read_yaml(text, "t.yaml"); });
}

}  // namespace

TEST_CASE("a table reads the same with any line ending and with a byte order mark") {
    const Tree expected =
        Tree::list({Tree::map({{"name", "Kjøl"}, {"mass", "2"}}), Tree::map({{"mass", "3"}})});
    for (const char* text :
         {"name,mass\nKjøl,2\n,3", "name,mass\r\nKjøl,2\r\n,3\r\n", "name,mass\rKjøl,2\r,3\r",
          "\xEF\xBB\xBF\"name\", mass\n\n Kjøl ,2\n,\n\"\",3\n\n"}) {
        CHECK(read_csv(text, "t.csv") == expected);
    }
}

TEST_CASE("quoted cells hold commas, quotes and line breaks, and later rows keep their lines") {
    const Tree table = read_csv("name,size\n\"Pump, \"\"big\"\"\r\naft\",8'6\"\nTank,2\n", "t.csv");
    CHECK(table.children()[0] == Tree::map({{"name", "Pump, \"big\"\naft"}, {"size", "8'6\""}}));
    CHECK(table.children()[0].location().line == 2);
    CHECK(table.children()[1]["size"].location().line == 4);
}

TEST_CASE("YAML scalars stay text, and a value has the place of its key") {
    const Tree tree = read_yaml("a: 010\nb:\n  - no\n  - ~\n  - 'null'\n", "t.yaml");
    CHECK(tree == Tree::map({{"a", "010"}, {"b", Tree::list({"no", Tree(), "null"})}}));
    CHECK(InputProblem{tree["b"].location(), ""}.message() == "t.yaml:2:1: ");
    CHECK(InputProblem{tree["b"].children()[0].location(), ""}.message() == "t.yaml:3:5: ");
}

TEST_CASE("a merge yields to the map's own keys, and then to the earlier source") {
    const Tree tree =
        read_yaml("p: &p {a: 1, b: 1}\nq: &q {b: 2, c: 2}\nr: {<<: [*p, *q], a: 3}\ns: {<<: *q}", "t.yaml");
    CHECK(tree["r"] == Tree::map({{"a", "3"}, {"b", "1"}, {"c", "2"}}));
    CHECK(tree["s"] == tree["q"]);
}

TEST_CASE("YAML that is ambiguous or endless is refused with its place") {
    CHECK(yaml_fault("a: 1\nb: 2\na: 3\n") == "t.yaml:3:1: \"a\" is given twice, first on line 1");
    require_in(yaml_fault("a: &a [*a]"), "t.yaml:1:8: this alias is inside its own anchor");
    require_in(yaml_fault("a: 1\n---\nb: 2"), "one document");
    require_in(yaml_fault(","), "one document");
    require_in(yaml_fault("a: [1\nb: 2"), "t.yaml:2:2: this is not valid YAML");
    require_in(yaml_fault("a: !include b.yaml"), "!include");
    require_in(yaml_fault("[1]: 2"), "it must be text");
    require_in(yaml_fault("<<: 1"), "takes a map");
    require_in(yaml_fault(R"(a: "x\0y")"), "NUL");
    require_in(yaml_fault(std::string(5000, '[')), "nested 32 deep");

    std::string doubling = "a0: &a0 [x, x]\n";
    for (int i = 1; i < 30; ++i) {
        doubling += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
    }
    require_in(yaml_fault(doubling), "aliases may expand");

    std::string wide;
    for (int i = 0; i <= 10'000; ++i) {
        wide += fmt::format("k{}: 1\n", i);
    }
    require_in(yaml_fault(wide), "10000 keys at most");
}
