#include "deckplan/conform.hpp"

#include "readers/tables/csv.hpp"
#include "readers/yaml.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;
using Type = Field::Type;

namespace {

std::vector<Field> fields() {
    const std::vector<Field> columns{{.name = "name", .type = Type::text},
                                     {.name = "mass",
                                      .type = Type::number,
                                      .unit = "t",
                                      .required = true,
                                      .minimum = 0,
                                      .aliases = {"weight"}},
                                     {.name = "vcg", .type = Type::number, .unit = "m"},
                                     {.name = "clearance", .type = Type::number, .unit = "m"},
                                     {.name = "fixed", .type = Type::boolean}};
    return {{.name = "generations", .type = Type::integer, .minimum = 1, .maximum = 5000},
            {.name = "seconds", .type = Type::number, .unit = "s", .above = 0},
            {.name = "method", .type = Type::text, .default_value = "auto", .choices = {"auto", "nsga2"}},
            {.name = "limits",
             .type = Type::map,
             .default_value = Tree::map(),
             .fields = {{.name = "offset", .type = Type::number, .default_value = 2}}},
            {.name = "outline", .type = Type::points, .unit = "m"},
            {.name = "racks", .type = Type::list, .fields = {{.type = Type::number}}},
            {.name = "items", .type = Type::table, .file = true, .fields = columns}};
}

Conformed conform_yaml(const std::string& yaml) {
    return conform(runner::read_yaml(yaml, "plan.yaml"), fields(), {.owner = "optimize-decks"});
}

Conformed conform_csv(const std::string& csv) {
    return conform(Tree::map({{"items", "items.csv"}}), fields(),
                   {.load_file = [&](const Tree& path, const Field& field) {
                       return runner::read_csv(csv, {path.text(), field});
                   }});
}

std::string lines(const std::vector<InputProblem>& problems) {
    return BadInput(problems).what();
}

}  // namespace

TEST_CASE("text takes its field's type, nulls count as absent, and defaults fill the gaps") {
    const Conformed result =
        conform_yaml("generations: 1e3\nseconds: 010\nmethod:\noutline: [[0, 6.5]]\nracks: [1]");
    CHECK(lines(result.problems).empty());
    CHECK(result.tree == Tree::map({{"generations", 1000},
                                    {"seconds", 10.0},
                                    {"method", "auto"},
                                    {"limits", Tree::map({{"offset", 2.0}})},
                                    {"outline", Tree::list({Tree::list({0.0, 6.5})})},
                                    {"racks", Tree::list({1.0})}}));
    CHECK(result.tree["seconds"].location().line == 2);
    CHECK(conform(result.tree, fields()).tree == result.tree);
}

TEST_CASE("every problem is reported at once, with its place, its value and the way out") {
    const Conformed result = conform_yaml(
        "generatons: 5\nseconds: 0\nmethod: nsga\nlimits: {offset: [1]}\n"
        "outline: [[0, 1, 2]]\nracks: [1, high]\ngenerations: 2.5");
    CHECK(lines(result.problems) ==
          R"(plan.yaml:1:1: optimize-decks has no parameter "generatons"; did you mean "generations"?
plan.yaml:7:1: "generations" is "2.5"; it must be a whole number
plan.yaml:2:1: "seconds" is 0; it must be more than 0 s
plan.yaml:3:1: "method" is "nsga"; it must be one of auto, nsga2; did you mean "nsga2"?
plan.yaml:4:10: "offset" is a list; it must be a number
plan.yaml:5:11: a point of "outline" must be two numbers, such as [15, 8.5]
plan.yaml:6:12: an entry of "racks" is "high"; it must be a number)");
}

TEST_CASE("columns are found in any letter case and by their other names") {
    const Conformed result = conform_csv("Name,WEIGHT,Fixed,Supplier\n12,3.5,Yes,Acme\nPump,1,,Acme\n");
    CHECK(lines(result.problems).empty());
    CHECK(lines(result.warnings) == R"(items.csv:1: "items" has no column "Supplier"; it is ignored)");
    CHECK(result.tree["items"] == Tree::list({Tree::map({{"name", "12"}, {"mass", 3.5}, {"fixed", true}}),
                                              Tree::map({{"name", "Pump"}, {"mass", 1.0}})}));
    CHECK(conform(result.tree, fields()).tree == result.tree);
}

TEST_CASE("a column that nearly has a known name is an error, and is never dropped") {
    CHECK(lines(conform_csv("mass,clearence\n1,\n1,2\n1,2\n").problems) ==
          R"(items.csv:1: "items" has no column "clearence"; did you mean "clearance", in m?)");
    require_in(lines(conform_yaml("items: [{mass: 1, Clearance (mm): 500}]").problems),
               R"(did you mean "clearance", in m?)");
    require_in(lines(conform_yaml("items: [{mass: 1, clearance: 1}, {mass: 1, clearence: 1}]").problems),
               "plan.yaml:1:44: ");
    CHECK(lines(conform_csv("mass,vcg,lcg\n1,2,3\n").problems).empty());
    CHECK(lines(conform_csv("mass,vcg,lcg\n1,,3\n1,2,3\n").problems).empty());
}

TEST_CASE("a faulty cell is named by its file and line") {
    CHECK(lines(conform_csv("name,mass,clearance\nA,1,\nB,-3.2,\nC,,1\n").problems) ==
          R"(items.csv:3: "mass" is -3.2; it must be 0 t or more
items.csv:4: this row of "items" needs "mass")");
    CHECK(lines(conform_csv("name\nA\nB\n").problems) == R"(items.csv:1: "items" needs the column "mass")");
    require_in(lines(conform_yaml("items: [{mass: 1, weight: 2}]").problems), R"(gives "mass" twice)");
}

TEST_CASE("a decimal comma is never misread") {
    require_in(lines(conform_yaml("items: [{mass: '1,250 kg'}]").problems), "either decimals or thousands");
    require_in(lines(conform_yaml("items: [{mass: 3,5}]").problems), "decimal comma");
}

TEST_CASE("a value built in memory is named by its path") {
    const Tree rows = Tree::list({Tree::map({{"name", 7}, {"mass", 1}}), Tree::map({{"mass", -1}})});
    const Conformed result = conform(Tree::map({{"items", rows}}), fields(), {.path = "with"});
    CHECK(lines(result.problems) == R"(with/items/1/mass: "mass" is -1; it must be 0 t or more)");
    CHECK(result.tree["items"].children()[0]["name"] == Tree("7"));
    CHECK(*result.tree["items"].children()[0].location().file == "with/items/0");
}

TEST_CASE("arrays stand for points, lists and tables, but only in the field's units") {
    const std::vector values{1.0, 2.0};
    const Conformed result =
        conform(Tree::map({{"outline", Array{values, {1, 2}, {"m"}}},
                           {"racks", Array{values, {2}}},
                           {"items", Array{values, {1, 2}, {"t", "m"}, {"mass", "vcg"}}}}),
                fields());
    CHECK(result.tree["outline"] == Tree::list({Tree::list({1.0, 2.0})}));
    CHECK(result.tree["racks"] == Tree::list({1.0, 2.0}));
    CHECK(result.tree["items"] == Tree::list({Tree::map({{"mass", 1.0}, {"vcg", 2.0}})}));
    CHECK(lines(conform(Tree::map({{"outline", Array{values, {1, 2}, {"mm"}}}}), fields()).problems) ==
          R"(outline: "outline" is in "mm"; it must be in m)");
    require_in(
        lines(conform(Tree::map({{"items", Array{values, {2, 1}, {"kg"}, {"Weight"}}}}), fields()).problems),
        "it must be in t");
}

TEST_CASE("without a loader, a path in place of a table is a problem") {
    require_in(lines(conform_yaml("items: items.csv").problems), "a stage opens no file");
}

TEST_CASE("a long list of problems is cut short") {
    std::string csv = "mass\n";
    for (int row = 0; row < 1000; ++row) {
        csv += "-1\n";
    }
    CHECK(conform_csv(csv).problems.back().text == "and 950 more problems");
}
