#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "deckplan/json.hpp"

namespace deckplan {
namespace {

void write_text(std::string_view text, std::string& out) {
    out += '"';
    for (const char letter : text) {
        if (static_cast<unsigned char>(letter) < ' ' ||
            std::string_view("\"\\<>&").find(letter) != std::string_view::npos) {
            out += fmt::format("\\u{:04x}", static_cast<int>(letter));
        } else {
            out += letter;
        }
    }
    out += '"';
}

template <class Values, class Write>
void write_list(const Values& values, std::string& out, const Write& write) {
    out += '[';
    for (const auto& value : values) {
        out += out.back() == '[' ? "" : ",";
        write(value, out);
    }
    out += ']';
}

void write_number(double value, std::string& out) {
    std::isfinite(value) ? void(fmt::format_to(std::back_inserter(out), "{}", value)) : void(out += "null");
}

void write(const Tree& tree, std::string& out) {
    switch (tree.kind()) {
        case Tree::Kind::boolean:
        case Tree::Kind::integer:
            out += in_words(tree);
            break;
        case Tree::Kind::number:
            write_number(tree.number(), out);
            break;
        case Tree::Kind::text:
            write_text(tree.text(), out);
            break;
        case Tree::Kind::list:
            write_list(tree.children(), out, write);
            break;
        case Tree::Kind::map:
            out += '{';
            for (std::size_t k = 0; k < tree.keys().size(); ++k) {
                out += k > 0 ? "," : "";
                write_text(tree.keys()[k], out);
                out += ':';
                write(tree.children()[k], out);
            }
            out += '}';
            break;
        case Tree::Kind::array:
            out += fmt::format(R"({{"shape":[{}],"values":)", fmt::join(tree.array().shape, ","));
            write_list(tree.array().numbers(), out, write_number);
            out += R"(,"columns":)";
            write_list(tree.array().columns, out, write_text);
            out += R"(,"units":)";
            write_list(tree.array().units, out, write_text);
            out += '}';
            break;
        default:
            out += "null";
    }
}

}  // namespace

std::string write_json(const Tree& tree) {
    std::string out;
    write(tree, out);
    return out;
}

}  // namespace deckplan
