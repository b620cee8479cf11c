#include <array>
#include <cmath>
#include <cstddef>

#include "deckplan/description.hpp"
#include "deckplan/node.hpp"
#include "deckplan/text.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;

namespace {

deckplan_node node_of(std::int32_t kind) {
    return {.size = sizeof(deckplan_node), .kind = kind};
}

std::string refusal(const deckplan_node& node) {
    return failure_of([&] { copy_tree(&node); });
}

}  // namespace

TEST_CASE("an accessor that meets another kind names the place") {
    Tree mass("heavy");
    mass.set_location({named_location("items.csv").file, 14});
    CHECK(failure_of([&] { return mass.number(); }) ==
          R"(items.csv:14: expected a number, but this is "heavy")");
    CHECK(failure_of([] { return Tree::map()["z"]; }) == R"("z" is missing)");
}

TEST_CASE("equality heeds kinds and the order of lists, but not the order of keys") {
    CHECK(Tree::map({{"a", 1}, {"b", 2}}) == Tree::map({{"b", 2}, {"a", 1}}));
    CHECK(Tree::map({{"a", 1}}) != Tree::map({{"b", 1}}));
    CHECK(Tree::list({1, 2}) != Tree::list({2, 1}));
    CHECK(Tree(1) != Tree(1.0));
    CHECK(Tree("a") != Tree::bytes("a"));
    CHECK(Tree(std::nan("")) == Tree(std::nan("")));
}

TEST_CASE("an array whose parts disagree is refused") {
    CHECK_THROWS(Tree(Array{std::vector{1.0, 2.0}, {3}}));
    CHECK_THROWS(Tree(Array{std::vector{1.0, 2.0}, {1, 2}, {"m"}, {"x", "y"}}));
}

TEST_CASE("a lent tree copies back equal, with its locations, and shares its arrays' data") {
    Tree tree =
        Tree::map({{"flag", true},
                   {"none", Tree()},
                   {"list", Tree::list({1, 2.5, "Kjølerom", Tree::bytes({'a', '\0', 'b'})})},
                   {"xy", Array{std::vector<std::int32_t>{1, 2, 3, 4}, {2, 2}, {"m", "t"}, {"x", "y"}}}});
    tree.find("flag")->set_location({named_location("plan.yaml").file, 9, 7});
    const LentTree lent(tree);

    const deckplan_node& array = *lent.node()->children[3];
    CHECK(array.element_type == DECKPLAN_INT32);
    CHECK(array.data == std::get<std::vector<std::int32_t>>(tree["xy"].array().values).data());
    const Tree copy = copy_tree(lent.node());
    CHECK(copy == tree);
    CHECK(InputProblem{copy["flag"].location(), "here"}.message() == "plan.yaml:9:7: here");
}

TEST_CASE("nodes of older and newer sizes are read as far as both sides know them") {
    deckplan_node older = node_of(DECKPLAN_NUMBER);
    older.number = 7;
    older.size = offsetof(deckplan_node, number);
    CHECK(copy_tree(&older) == Tree(0.0));

    struct {
        deckplan_node node;
        double later;
    } newer{node_of(DECKPLAN_NUMBER), -1};
    newer.node.number = 7;
    newer.node.size = sizeof(newer);
    CHECK(copy_tree(&newer.node) == Tree(7.0));
}

TEST_CASE("a node that breaks a rule of tree.h is refused by name") {
    require_in(refusal({}), "has size 0");
    require_in(refusal(node_of(99)), "unknown kind 99");
    deckplan_node text = node_of(DECKPLAN_TEXT);
    require_in(refusal(text), "null pointer for text");
    text.data = "\xE6";
    require_in(refusal(text), "not UTF-8");

    deckplan_node leaf = node_of(DECKPLAN_NULL);
    deckplan_node map = node_of(DECKPLAN_MAP);
    map.count = 2;
    require_in(refusal(map), "null pointer for children");
    std::array<const deckplan_node*, 2> children{&leaf, nullptr};
    map.children = children.data();
    require_in(refusal(map), "null pointer for a key");
    leaf.key = "z";
    CHECK(refusal(map) == R"(the node "1" is a null pointer)");
    children[1] = &leaf;
    CHECK(refusal(map) == R"(the node "z" repeats a key)");
    map.key = "self";
    children[1] = &map;
    CHECK(refusal(map) == R"(the node "self" contains itself)");

    const std::array<std::uint64_t, 2> wraps_to_zero{1ULL << 32U, 1ULL << 32U};
    deckplan_node array = node_of(DECKPLAN_ARRAY);
    array.rank = 2;
    require_in(refusal(array), "null pointer for shape");
    array.shape = wraps_to_zero.data();
    require_in(refusal(array), "has a count of 0, but");
}

TEST_CASE("a tree deeper than the limit is refused") {
    Tree deep = Tree::list();
    for (int i = 0; i < 100; ++i) {
        Tree outer = Tree::list();
        outer.append(std::move(deep));
        deep = std::move(outer);
    }
    require_in(refusal(*LentTree(deep).node()), "nested more than 100 deep");
}

TEST_CASE("a description crosses the ABI under the documented keys") {
    const Field mass{.name = "mass",
                     .type = Field::Type::number,
                     .doc = "Its mass.",
                     .unit = "t",
                     .required = true,
                     .default_value = 1.0,
                     .minimum = 0,
                     .above = -1,
                     .maximum = 9,
                     .choices = {"a"},
                     .aliases = {"weight"},
                     .file = true,
                     .fields = {{.name = "inner"}}};
    const Tree field = Tree::map({{"name", "mass"},
                                  {"type", "number"},
                                  {"doc", "Its mass."},
                                  {"unit", "t"},
                                  {"required", true},
                                  {"default", 1.0},
                                  {"minimum", 0.0},
                                  {"above", -1.0},
                                  {"maximum", 9.0},
                                  {"choices", Tree::list({"a"})},
                                  {"aliases", Tree::list({"weight"})},
                                  {"file", true},
                                  {"fields", Tree::list({Tree::map({{"name", "inner"}, {"type", "any"}})})}});
    const Tree expected = Tree::map({{"summary", "Weighs."},
                                     {"takes", "loads"},
                                     {"input_optional", true},
                                     {"default_from", "above"},
                                     {"several_inputs", true},
                                     {"gives", "sums"},
                                     {"parameters", Tree::list({field})}});
    CHECK(to_tree({"Weighs.", "loads", true, "above", true, "sums", {mass}}) == expected);
    CHECK(to_tree(read_description(expected)) == expected);
}

TEST_CASE("numbers are read in decimal, whole, or not at all") {
    CHECK(parse_number(" +1.025e3 ") == 1025.0);
    CHECK(parse_integer("010") == 10);
    for (const char* text : {"", "1,5", "1 000", "12 m", "0x10", "nan", "inf", "1e999", "+-1"}) {
        CHECK_FALSE(parse_number(text));
    }
}

TEST_CASE("text is valid only as strict UTF-8, and printable only without controls") {
    CHECK(find_invalid_text("Kjølerom € \xF0\x9F\x9A\xA2") == std::string::npos);
    for (const char* text : {"a\xC0\x80", "a\xED\xA0\x80", "a\xF4\x90\x80\x80", "a\xE2\x82", "a\x80"}) {
        CHECK(find_invalid_text(text) == 1);
    }
    CHECK(printable("ø\x1b[2J\n\xC2\x9B\xFF") == "ø\\x1b[2J\\n\\x9b\\xff");
}

TEST_CASE("a change to a shared list, or to a row that shares its keys, shows in no copy") {
    const std::array<std::string_view, 1> keys{"mass"};
    const Tree first = Tree::row(keys, {1}, Tree());
    const Tree original = Tree::shared_list({first, Tree::row(keys, {2}, first)});
    Tree changed = original;
    Tree& row = changed.child(1);
    const Tree between = changed;
    row.set("mass", 3);
    row.set("name", "Pump");
    changed.append(4);
    const Tree expected = Tree::list({Tree::map({{"mass", 1}}), Tree::map({{"mass", 2}})});
    CHECK(original == expected);
    CHECK(between == expected);
    CHECK(changed == Tree::list({first, Tree::map({{"mass", 3}, {"name", "Pump"}}), 4}));
}
