#include "readers/dxf/layers.hpp"

#include <fmt/format.h>

#include <numbers>

#include "deckplan/text.hpp"
#include "readers/dxf/curves.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr double max_groups_visited = 5e7;
constexpr unsigned external_block = 4;

bool is_drawn(const Entity& entity) {
    return !is_annotation(entity) &&
           entity.text(60) != "1";  // as are the states of a dynamic block that are not shown
}

/// The layers of each block's content, with "0" for what takes the layer of its INSERT.
class BlockLayers {
  public:
    explicit BlockLayers(const Document& document) : document_(document) {}

    /// Null if the drawing only refers to it, or lacks it.
    [[nodiscard]] const Block* block_of(const Entity& insert) const {
        const auto found = document_.blocks.find(lower_case(insert.text(2)));
        const bool is_there =
            found != document_.blocks.end() &&
            ((found->second.header.flags(70) & external_block) == 0 || !found->second.entities.empty());
        return is_there ? &found->second : nullptr;
    }

    const std::set<std::string>& of(const std::vector<Entity>& entities, std::size_t depth = 0) {
        if (const auto known = known_.find(&entities); known != known_.end()) {
            return known->second;
        }
        std::set<std::string> layers;
        for (const Entity& entity : entities) {
            if (!is_drawn(entity)) {
                continue;
            }
            const Block* block = entity.type() == "INSERT" ? block_of(entity) : nullptr;
            if (block == nullptr) {
                layers.insert(entity.layer());
                continue;
            }
            if (depth >= max_nesting) {
                throw BadInput({nullptr, entity.line()},
                               fmt::format("block {} contains itself, or is nested more than {} deep",
                                           in_quotes(entity.text(2)), max_nesting));
            }
            for (const std::string& inner : of(block->entities, depth + 1)) {
                count_work(1, entity);
                layers.insert(inner == "0" ? entity.layer() : inner);
            }
        }
        return known_[&entities] = std::move(layers);
    }

    void count_work(double groups, const Entity& entity) {
        work_ += groups;
        if (work_ > max_groups_visited) {
            throw BadInput(
                {nullptr, entity.line()},
                "its blocks repeat too much to be read; save the outlines in a drawing of their own");
        }
    }

  private:
    const Document& document_;
    std::map<const std::vector<Entity>*, std::set<std::string>> known_;
    double work_ = 0;
};

class LayerReader {
  public:
    LayerReader(const Document& document, const std::set<std::string>& layers)
        : blocks_(document), wanted_(layers) {}

    /// `inherited` stands for layer 0, and for every layer if `takes_all`.
    void read(const std::vector<Entity>& entities, const Placement& placement, const std::string& inherited,
              bool takes_all) {
        for (const Entity& entity : entities) {
            blocks_.count_work(static_cast<double>(entity.groups.size() + entity.vertices.size()), entity);
            if (!is_drawn(entity)) {
                continue;
            }
            const std::string layer = takes_all || entity.layer() == "0" ? inherited : entity.layer();
            if (entity.type() == "INSERT") {
                read_insert(entity, placement, layer, takes_all);
            } else if (is_wanted(layer)) {
                read_figures(entity, placement, layer);
            }
        }
    }

    LayerContent content;

  private:
    [[nodiscard]] bool is_wanted(const std::string& layer) const {
        return wanted_.contains(lower_case(layer));
    }

    template <class Read>
    static auto on_line_of(const Entity& entity, const Read& read) {
        try {
            return read();
        } catch (const BadInput& bad) {
            const InputProblem& problem = bad.problems()[0];
            throw BadInput({nullptr, problem.location.line != 0 ? problem.location.line : entity.line()},
                           problem.text);
        }
    }

    void tell(std::vector<InputProblem>& list, const Entity& entity, const std::string& text) {
        if (list.size() < 10 && told_.insert(text).second) {
            list.emplace_back().text = text;
            list.back().location.line = entity.line();
        }
    }

    void read_figures(const Entity& entity, const Placement& placement, const std::string& layer) {
        auto figures = on_line_of(entity, [&] { return figures_of(entity, placement); });
        if (!figures) {
            tell(content.unreadable, entity,
                 fmt::format("this {} on layer {} cannot be read; draw its outline as a polyline, or move it "
                             "to another layer",
                             entity.type() == "POLYLINE" ? "mesh" : printable(entity.type().substr(0, 40)),
                             in_quotes(layer)));
            return;
        }
        for (Figure& figure : *figures) {
            points_ += static_cast<double>(figure.path.size());
            on_line_of(entity, [&] { check_point_count(points_); });
            if (figure.path.size() > 1) {
                figure.layer = layer;
                figure.line = entity.line();
                content.figures.push_back(std::move(figure));
            }
        }
    }

    void read_insert(const Entity& insert, const Placement& placement, const std::string& layer,
                     bool takes_all) {
        const Block* block = blocks_.block_of(insert);
        const std::string subject =
            fmt::format("block {} on layer {}", in_quotes(insert.text(2)), in_quotes(layer));
        if (block == nullptr) {
            if (is_wanted(layer)) {
                tell(content.unreadable, insert,
                     subject + " is not in this file; if it is an external reference, bind it");
            }
            return;
        }
        const auto& inner = blocks_.of(block->entities);
        blocks_.count_work(static_cast<double>(inner.size()), insert);
        std::vector<std::string> others;
        std::ranges::copy_if(inner, std::back_inserter(others),
                             [&](const std::string& one) { return !is_wanted(one == "0" ? layer : one); });
        const bool has_wanted = others.size() < inner.size();
        if (!has_wanted && !is_wanted(layer)) {
            return;
        }
        if (is_wanted(layer) && !others.empty() && !takes_all) {
            others.resize(std::min<std::size_t>(others.size(), 10));
            tell(
                content.remarks, insert,
                fmt::format(
                    fmt::runtime(
                        has_wanted
                            ? R"({} also draws on {}, which is left out; add that to "layer" if it should count)"
                            : "{} draws only on {}, so that is read"),
                    subject, fmt::join(others, ", ")));
        }
        const Placement turned =
            placement * on_line_of(insert, [&] { return own_axes(insert); }) *
            Placement::turned(insert.number(50) * std::numbers::pi / 180, insert.point(10));
        const Placement scaled = Placement{{insert.number(41, 1), 0}, {0, insert.number(42, 1)}} *
                                 Placement{.origin = block->header.point(10) * -1};
        const unsigned columns = std::max(insert.flags(70), 1U);
        const unsigned rows = std::max(insert.flags(71), 1U);
        blocks_.count_work(10.0 * columns * rows, insert);
        const Point step{insert.number(44), insert.number(45)};
        for (unsigned row = 0; row < rows; ++row) {
            for (unsigned column = 0; column < columns; ++column) {
                read(block->entities, turned * Placement{.origin = {step.x * column, step.y * row}} * scaled,
                     layer, takes_all || !has_wanted);
            }
        }
    }

    BlockLayers blocks_;
    const std::set<std::string>& wanted_;
    std::set<std::string> told_;
    double points_ = 0;
};

}  // namespace

std::set<std::string> drawn_layers(const Document& document) {
    std::set<std::string> layers = BlockLayers(document).of(document.model);
    for (const Entity& entity : document.model) {
        if (entity.type() == "INSERT" && entity.layer() != "0") {
            layers.insert(entity.layer());
        }
    }
    return layers;
}

LayerContent read_layers(const Document& document, const std::set<std::string>& layers,
                         double metres_per_unit) {
    LayerReader reader(document, layers);
    reader.read(document.model, {{metres_per_unit, 0}, {0, metres_per_unit}}, "0", false);
    return std::move(reader.content);
}

LayerContent read_block(const Document& document, const Block& block, const std::set<std::string>& layers,
                        double metres_per_unit) {
    const std::set<std::string> wanted = layers.empty() ? std::set<std::string>{"0"} : layers;
    BlockLayers(document).of(block.entities);  // which refuses a block that contains itself
    LayerReader reader(document, wanted);
    const Placement scaled{{metres_per_unit, 0}, {0, metres_per_unit}};
    reader.read(block.entities, scaled * Placement{.origin = block.header.point(10) * -1}, "0",
                layers.empty());
    return std::move(reader.content);
}

}  // namespace deckplan::runner::dxf
