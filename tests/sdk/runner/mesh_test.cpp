#include "readers/mesh.hpp"

#include "catch.hpp"

using namespace deckplan;

TEST_CASE("an OBJ face of four corners is two triangles, whichever way its corners are written") {
    const Tree mesh =
        runner::read_obj("v 0 0 0\rv 1 0 0 1.0\r\nv 1 1 0\nv\t0 1 0 # last\nf 1/1 2/2/2 -2//3 -1", "a.obj");
    CHECK(mesh["vertices"].array().numbers() == std::vector<double>{0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0});
    CHECK(mesh["triangles"].array().numbers() == std::vector<double>{0, 1, 2, 0, 2, 3});
}

TEST_CASE("STL facets share their repeated vertices, and one that is cut short is refused") {
    const std::string facet =
        "FACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1E0 0 0\nVERTEX 0 +1 0\nENDLOOP\nENDFACET\n";
    const Tree mesh = runner::read_stl("SOLID\n" + facet + facet + "ENDSOLID\n", "a.stl");
    CHECK(mesh["vertices"].array().shape == std::vector<std::uint64_t>{3, 3});
    CHECK(mesh["triangles"].array().numbers() == std::vector<double>{0, 1, 2, 0, 1, 2});
    CHECK_THROWS_WITH(runner::read_stl("solid\n" + facet + facet.substr(0, 43), "a.stl"),
                      "a.stl:11: the file ends in the middle of a facet");
}
