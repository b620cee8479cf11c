#include "readers/dxf/references.hpp"

#include <fmt/format.h>

#include <charconv>
#include <numbers>
#include <set>

#include "deckplan/text.hpp"
#include "readers/dxf/figures.hpp"
#include "readers/encoding.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr std::size_t max_groups_read = 50'000'000;
constexpr std::size_t max_points_drawn = 1'000'000;
constexpr std::size_t max_references = 100'000;
constexpr std::size_t most_notes = 10;
constexpr double radians_per_degree = std::numbers::pi / 180;

/// Without the codes by which a line of text holds a caret, a per cent sign or a backslash.
std::string decoded(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 3> codes{
        {{"^ ", '^'}, {"%%%", '%'}, {"\\U+005C", '\\'}}};
    std::string plain;
    while (!text.empty()) {
        const auto* const code =
            std::ranges::find_if(codes, [&](const auto& one) { return text.starts_with(one.first); });
        plain += code != codes.end() ? code->second : text[0];
        text.remove_prefix(code != codes.end() ? code->first.size() : 1);
    }
    return plain;
}

/// In formats before 2007, ezdxf writes letters that the code page lacks as `\xf8` or `\U+0001f6a2` too.
std::string without_ezdxf_escapes(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const bool is_short = text.starts_with("\\x");
        const std::size_t length = is_short ? 4 : 11;
        std::uint32_t code = 0;
        if (text.size() >= length && (is_short || text.starts_with("\\U+000"))) {
            const char* end = text.data() + length;
            code = std::from_chars(text.data() + (is_short ? 2 : 3), end, code, 16).ptr == end ? code : 0;
        }
        const bool is_escape = code >= (is_short ? 0x80 : 0x10000);
        plain += is_escape ? decode_text(std::string{'\0', static_cast<char>(code >> 16U),
                                                     static_cast<char>(code >> 8U), static_cast<char>(code)},
                                         "", "UTF-32BE")
                           : std::string(1, text[0]);
        text.remove_prefix(is_escape ? length : 1);
    }
    return plain;
}

/// Attributes follow their reference as entities of their own.
std::string name_attribute(std::span<const Entity> following) {
    for (const Entity& entity : following) {
        if (entity.type() != "ATTRIB") {
            break;
        }
        if (lower_case(entity.text(2)) == "name") {
            return decoded(entity.text(1));
        }
    }
    return "";
}

/// What the references around an entity do to it.
struct Frame {
    Placement placement;
    std::string layer = "0";  // for what is on layer 0
    double z = 0;             // in the drawing's unit
    double scale = 1;
    std::string fault;
    std::size_t depth = 0;
};

/// What a place and a rotation cannot express; empty if there is nothing of the kind.
std::string fault_of(const Entity& insert) {
    const double up = insert.number(230, 1);
    if (!(norm(insert.point(210)) < 1e-6 * std::abs(up))) {
        return "is tilted out of the plan";
    }
    // Two negative scales in plan are half a turn.
    if (up < 0 || insert.number(43, 1) < 0 || (insert.number(41, 1) < 0) != (insert.number(42, 1) < 0)) {
        return "is mirrored";
    }
    return insert.flags(70) > 1 || insert.flags(71) > 1 ? "is copied as an array" : "";
}

class ReferenceReader {
  public:
    ReferenceReader(const Document& document, const Reading& reading, const Placement& to_metres)
        : document_(document), reading_(reading), to_metres_(to_metres) {}

    Tree read() {
        find_references(document_.model, {to_metres_});
        if (rows_.children().empty()) {
            throw BadInput({}, fmt::format(R"(it has no named blocks to read {} from. Export a sheet, with )"
                                           R"("--style drawing" or "style: drawing", and edit that in a )"
                                           "program that keeps its blocks",
                                           in_quotes(reading_.field.name)));
        }
        tell_of_the_rest();
        rows_.set_location(file_);
        return std::move(rows_);
    }

  private:
    [[nodiscard]] const Block* block_of(const Entity& insert) const {
        const auto found = document_.blocks.find(lower_case(insert.text(2)));
        return found != document_.blocks.end() ? &found->second : nullptr;
    }

    [[nodiscard]] std::string spelt(const std::string& text) const {
        return has_code_page_ ? without_ezdxf_escapes(text) : text;
    }

    void count(std::size_t& sum, std::size_t more, std::size_t most, const Entity& entity) const {
        sum += more;
        if (sum > most) {
            throw BadInput({file_.file, entity.line()}, "its blocks repeat too much to be read");
        }
    }

    void count_groups(const Entity& entity) {
        count(groups_, entity.groups.size() + entity.vertices.size(), max_groups_read, entity);
    }

    Frame inside(const Entity& insert, const Frame& outer) {
        if (outer.depth >= max_nesting) {
            throw BadInput({nullptr, insert.line()},
                           fmt::format("block {} contains itself, or is nested more than {} deep",
                                       in_quotes(insert.text(2)), max_nesting));
        }
        const Block* block = block_of(insert);
        const Record header = block != nullptr ? block->header : Record{};
        count(groups_, header.groups.size(), max_groups_read, insert);
        const Point scale{insert.number(41, 1), insert.number(42, 1)};
        return {outer.placement * Placement{.x = {insert.number(230, 1) < 0 ? -1.0 : 1.0, 0}} *
                    Placement::turned(insert.number(50) * radians_per_degree, insert.point(10)) *
                    Placement{{scale.x, 0}, {0, scale.y}} * Placement{.origin = header.point(10) * -1},
                insert.layer() == "0" ? outer.layer : insert.layer(),
                outer.z + outer.scale * (insert.number(30) - header.number(30)),
                outer.scale * std::abs(std::abs(std::abs(scale.x) - 1) > 1e-9 ? scale.x : scale.y),
                outer.fault.empty() ? fault_of(insert) : outer.fault,
                outer.depth + 1};
    }

    void find_references(std::span<const Entity> entities, const Frame& outer) {
        for (std::size_t k = 0; k < entities.size(); ++k) {
            const Entity& entity = entities[k];
            count_groups(entity);
            const std::size_t found = rows_.children().size();
            if (entity.type() == "INSERT") {
                const std::string name = name_attribute(entities.subspan(k + 1));
                if (!name.empty() || lower_case(entity.text(2)).starts_with("item_")) {
                    add_row(entity, name, inside(entity, outer));
                } else if (const Block* block = block_of(entity)) {
                    find_references(block->entities, inside(entity, outer));
                }
            }
            if (outer.depth == 0 && rows_.children().size() == found && !is_annotation(entity)) {
                auto& [first, number] = others_[lower_case(entity.layer())];
                first = number++ == 0 ? &entity : first;
            }
        }
    }

    /// Appends a list of points for each line and outline. A closed one ends where it starts.
    void add_figures(const Entity& insert, const Frame& frame, Tree& figures, std::string& fault) {
        const Block* block = block_of(insert);
        if (block == nullptr) {
            fault = "has no definition in this file";
            return;
        }
        for (const Entity& entity : block->entities) {
            count_groups(entity);
            if (is_annotation(entity) || entity.text(60) == "1") {
                continue;
            }
            if (entity.type() == "INSERT") {
                const Frame inner = inside(entity, frame);
                fault = fault.empty() && !inner.fault.empty() ? "holds a block that " + inner.fault : fault;
                add_figures(entity, inner, figures, fault);
                continue;
            }
            auto drawn = readable_figures(entity, frame.placement);
            if (!drawn) {
                fault = fmt::format("holds a {} that cannot be read, on line {}",
                                    printable(entity.type().substr(0, 40)), entity.line());
                return;
            }
            for (Figure& figure : *drawn) {
                count(points_, figure.path.size(), max_points_drawn, entity);
                if (figure.path.size() > 1) {
                    figures.append(points_of(std::move(figure)));
                }
            }
        }
    }

    static std::optional<std::vector<Figure>> readable_figures(const Entity& entity,
                                                               const Placement& placement) {
        try {
            return figures_of(entity, placement);
        } catch (const BadInput&) {
            return std::nullopt;
        }
    }

    static Tree points_of(Figure figure) {
        if (figure.kind != Figure::Kind::open) {
            figure.path.push_back(figure.path.front());
        }
        Tree points = Tree::list();
        for (const auto [x, y] : figure.path) {
            points.append(Tree::list({x, y}));
        }
        return points;
    }

    void add_row(const Entity& insert, const std::string& name, Frame frame) {
        count(references_, 1, max_references, insert);
        const Placement whole = frame.placement;
        if (!(norm(whole.origin) < 1e100 && whole.stretch() < 1e100 && std::abs(frame.z) < 1e100 &&
              frame.scale < 1e100)) {
            throw BadInput({nullptr, insert.line()},
                           fmt::format("block {} is scaled beyond all measure", in_quotes(insert.text(2))));
        }
        const double turn = std::atan2(whole.x.y, whole.x.x);
        frame.placement = Placement::turned(-turn, {}) * Placement{whole.x, whole.y};
        Tree figures = Tree::list();
        std::string fault = frame.fault;
        if (fault.empty()) {
            add_figures(insert, frame, figures, fault);
        }
        const Tree* partial = reading_.options.find("partial");
        Tree block = Tree::map({{"name", insert.text(2)},
                                {"z", frame.z * to_metres_.stretch()},
                                {"scale", frame.scale},
                                {"figures", std::move(figures)},
                                {"partial", partial != nullptr && partial->boolean()}});
        if (!fault.empty()) {
            block.set("fault", fault);
        }
        Tree row = Tree::map({{"name", name.empty() ? insert.text(2) : spelt(name)},
                              {"deck", frame.layer.empty() ? "0" : spelt(frame.layer)},
                              {"x", whole.origin.x},
                              {"y", whole.origin.y},
                              {"rotation", turn / radians_per_degree},
                              {"cad_block", std::move(block)}});
        row.set_location({file_.file, insert.line()});
        rows_.append(std::move(row));
        layers_.insert(lower_case(frame.layer));
    }

    /// A sheet has nothing else on these layers, so someone has drawn it, or has exploded a copy.
    void tell_of_the_rest() const {
        std::size_t told = 0;
        for (const auto& [layer, others] : others_) {
            const auto& [first, number] = others;
            if ((layer == "0" || layers_.contains(layer)) && told++ < most_notes) {
                reading_.note(
                    {file_.file, first->line()},
                    fmt::format("this {} on layer {} is no named block, so it is not read{}",
                                printable(first->type().substr(0, 40)), in_quotes(first->layer()),
                                number > 1 ? fmt::format("; nor are {} more there", number - 1) : ""));
            }
        }
    }

    const Document& document_;
    const Reading& reading_;
    Placement to_metres_;
    Location file_ = named_location(reading_.file);
    bool has_code_page_ = document_.variable("$ACADVER").text(1) < "AC1021";
    Tree rows_ = Tree::list();
    std::set<std::string> layers_;  // of the rows, in lower case
    std::map<std::string, std::pair<const Entity*, std::size_t>>
        others_;  // by layer: the first, and how many
    std::size_t groups_ = 0;
    std::size_t points_ = 0;
    std::size_t references_ = 0;
};

}  // namespace

bool takes_references(const Field& field) {
    return field.type == Field::Type::table &&
           std::ranges::count(field.fields, "cad_block", &Field::name) > 0;
}

Tree references_table(const Document& document, const Reading& reading, const Placement& to_metres) {
    return ReferenceReader(document, reading, to_metres).read();
}

}  // namespace deckplan::runner::dxf
