#include "store/store.hpp"
#include "store/hdf5_version.hpp"

#include <array>
#include <limits>
#include <numeric>
#include <random>

#include "sdk/failure.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

Tree through_a_file(const Tree& tree) {
    const auto file = std::filesystem::temp_directory_path() /
                      ("deckplan-store-" + std::to_string(std::random_device()()) + ".h5");
    write_hdf5(file, tree);
    Tree read = read_hdf5(file);
    std::filesystem::remove(file);
    return read;
}

/// Random trees, rich in the shapes that the store treats apart: grids, tables, and those that nearly are.
class Grower {
  public:
    explicit Grower(unsigned seed) : random_(seed) {}

    Tree map(int depth) {
        Tree result = Tree::map();
        for (std::size_t n = below(6); n > 0; --n) {
            result.set(name(), any(depth));
        }
        return result;
    }

  private:
    std::size_t below(std::size_t limit) { return random_() % limit; }

    std::string name() {
        static constexpr std::array names{
            "",        ".", "..", "a/b",           "/",          "%", "%2F", "_kind", "_rows", "units",
            "columns", "0", "1",  "Kjølerom & co", "two\nlines", " "};
        return names.at(below(names.size()));
    }

    Tree scalar(std::size_t kind) {
        using Real = std::numeric_limits<double>;
        using Whole = std::numeric_limits<std::int64_t>;
        const std::array<Tree, 4> choices{
            below(2) == 0, std::array<std::int64_t, 3>{0, Whole::min(), Whole::max()}.at(below(3)),
            std::array{0.1, Real::quiet_NaN(), -Real::infinity()}.at(below(3)), name()};
        return choices.at(kind);
    }

    Array array() {
        Array result;
        std::size_t count = 1;
        for (std::size_t rank = below(4); rank > 0; --rank) {
            count *= result.shape.emplace_back(below(4));
        }
        const std::array<Array::Values, 5> choices{
            std::vector<double>(count), std::vector<float>(count), std::vector<std::int64_t>(count),
            std::vector<std::int32_t>(count), std::vector<std::uint8_t>(count)};
        result.values = choices.at(below(5));
        std::visit(
            [&](auto& values) {
                for (auto& value : values) {
                    value = static_cast<std::uint8_t>(below(256));
                }
            },
            result.values);
        result.columns.resize(result.shape.empty() ? 0 : below(2) * result.shape.back(), name());
        result.units.resize(below(2) * std::max<std::size_t>(result.columns.size(), 1), name());
        return result;
    }

    template <class Make>
    Tree list_of(std::size_t count, Make make) {
        Tree list = Tree::list();
        while (list.children().size() < count) {
            list.append(make());
        }
        return list;
    }

    Tree row(int depth) {
        Tree result = Tree::map();
        for (std::size_t kind = 0; kind < 4; ++kind) {
            if (below(4) != 0) {
                result.set(std::to_string(kind), below(12) == 0 ? any(depth) : scalar(kind));
            }
        }
        return result;
    }

    Tree any(int depth) {
        const std::size_t kind = below(4);
        const std::size_t width = below(3);
        const auto cell = [&] { return scalar(kind); };
        switch (below(depth > 0 ? 11 : 7)) {
            case 0:
                return {};
            case 1:
                return cell();
            case 2:
                return Tree::bytes(std::string(width, '\0'));
            case 3:
                return array();
            case 4:
                return list_of(below(4), cell);
            case 5:
                return list_of(below(4), [&] { return list_of(width, cell); });
            case 6:
                return list_of(below(4), [&] { return list_of(below(3), cell); });
            case 7:
                return list_of(below(4), [&] { return row(depth - 1); });
            case 8:
                return list_of(below(4), [&] { return map(depth - 1); });
            case 9:
                return list_of(below(13), [&] { return any(depth - 1); });
            default:
                return map(depth - 1);
        }
    }

    std::mt19937 random_;
};

}  // namespace

TEST_CASE("any tree reads back from its file as an equal tree") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        const Tree tree = Grower(seed).map(3);
        CAPTURE(seed);
        REQUIRE(through_a_file(tree) == tree);
    }
}

TEST_CASE("lists beyond the 64 KB of an ordinary HDF5 attribute are stored too") {
    std::vector<Tree> rows(70'000, Tree::map({{"mass", 1.5}, {"name", "Pump"}}));
    rows[5] = Tree::map({{"mass", 2.0}});
    const Tree tree =
        Tree::map({{"rows", Tree::list(rows)}, {"numbers", Tree::list(std::vector<Tree>(70'000, 1.5))}});
    REQUIRE(through_a_file(tree) == tree);
}

TEST_CASE("groups read back in the order of writing, as stages must") {
    const Tree read =
        through_a_file(Tree::map({{"start", Tree::map()}, {"decks", Tree::map()}, {"end", Tree::map()}}));
    CHECK(std::vector(read.keys().begin(), read.keys().end()) ==
          std::vector<std::string>{"start", "decks", "end"});
}

TEST_CASE("an array of several megabytes reads back from its chunks") {
    std::vector<double> values(std::size_t{3} * 200'001);
    std::iota(values.begin(), values.end(), 0.5);
    const Tree tree = Tree::map(
        {{"wide", Array{values, {3, 200'001}, {"m"}}}, {"long", Array{values, {200'001, 3}, {"m"}}}});
    REQUIRE(through_a_file(tree) == tree);
}

TEST_CASE("a later minor version of HDF5 stands in for an earlier one only since 2.0") {
    CHECK(can_stand_in({1, 14}, {1, 14}));
    CHECK(!can_stand_in({1, 14}, {1, 10}));
    CHECK(can_stand_in({2, 1}, {2, 0}));
    CHECK(!can_stand_in({2, 0}, {2, 1}));
    CHECK(!can_stand_in({3, 1}, {2, 1}));
}
