#include "readers/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <sstream>
#include <unordered_map>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"
#include "readers/yaml_quotes.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_depth = 32;
constexpr std::size_t max_keys = 10'000;  // of one map, whose lookup is linear
constexpr std::size_t max_nodes = 2'000'000;
constexpr std::size_t max_marks = 1'000'000;
constexpr std::size_t max_copied = 250'000;  // nodes that anchors and aliases copy
constexpr std::size_t bytes_per_node = 128;  // long text counts as several nodes

struct Value {
    Tree tree;
    std::size_t nodes = 1;
    std::size_t depth = 0;
};

/// A list or map whose end is yet to come.
struct Open {
    Value value;
    YAML::anchor_t anchor;
    Tree key;  // null while a key is awaited
    std::unordered_map<std::string, std::uint32_t> key_lines;
    Tree merged;  // the value of `<<`
};

/// Builds the tree from the parser's events. YAML::Node is avoided, since it allows cycles and repeated
/// keys, and has no limits.
class Builder : public YAML::EventHandler {
  public:
    Builder(const std::string& file, std::string_view source)
        : file_(named_location(file).file), source_(source) {}

    [[nodiscard]] Location at(const YAML::Mark& mark) const {
        return {file_, static_cast<std::uint32_t>(mark.line + 1),
                static_cast<std::uint32_t>(mark.column + 1)};
    }

    Tree take_root() { return std::move(root_); }

    void OnDocumentStart(const YAML::Mark& mark) override {
        if (started_) {
            throw BadInput(at(mark), "the document has ended before this; a file holds one document");
        }
        started_ = true;
    }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        finish({located({}, mark)}, anchor);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& scalar) override {
        check_tag(tag, mark);
        check_quote(mark);
        const std::string text = with_escapes_mended(scalar);
        if (find_invalid_text(text) != std::string::npos) {
            throw BadInput(at(mark),
                           "an escape in this text gives NUL or invalid UTF-8; write the character itself");
        }
        finish({located(text, mark), 1 + text.size() / bytes_per_node}, anchor);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) {
            throw BadInput(at(mark), "this alias is inside its own anchor");
        }
        Value value = copy(found->second, at(mark));
        value.tree.set_location(at(mark));
        finish(std::move(value), YAML::NullAnchor);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        start(Tree::list(), mark, tag, anchor);
    }
    void OnSequenceEnd() override { end(); }

    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        start(Tree::map(), mark, tag, anchor);
    }
    void OnMapEnd() override { end(); }

  private:
    [[nodiscard]] Tree located(Tree tree, const YAML::Mark& mark) const {
        tree.set_location(at(mark));
        return tree;
    }

    void check_tag(const std::string& tag, const YAML::Mark& mark) const {
        const bool standard = tag.starts_with("tag:yaml.org,2002:") && !tag.ends_with(":binary");
        if (!standard && !tag.empty() && tag != "?" && tag != "!") {
            throw BadInput(at(mark), fmt::format("the tag {} means nothing here", in_quotes(tag)));
        }
    }

    void check_quote(const YAML::Mark& mark) const {
        const std::size_t start = std::min(static_cast<std::size_t>(mark.pos), source_.size());
        const std::string_view line =
            source_.substr(start - std::min(start, static_cast<std::size_t>(mark.column)));
        if (has_runaway_quote(source_.substr(start), line.substr(0, 200).find_first_not_of("- "))) {
            throw BadInput(at(mark), "this quote is not closed, so it swallows what follows");
        }
    }

    void check_depth(std::size_t below, const Location& location) const {
        if (open_.size() + below > max_depth) {
            throw BadInput(location, fmt::format("lists and maps may be nested {} deep at most", max_depth));
        }
    }

    Value copy(const Value& value, const Location& location) {
        copied_ += value.nodes;
        if (copied_ > max_copied) {
            throw BadInput(location, fmt::format("aliases may expand to {} values at most", max_copied));
        }
        check_depth(value.depth, location);
        return value;
    }

    void start(Tree empty, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
        check_tag(tag, mark);
        check_depth(1, at(mark));
        open_.push_back({{located(std::move(empty), mark), 1, 1}, anchor});
    }

    void end() {
        Open done = std::move(open_.back());
        open_.pop_back();
        if (done.merged.kind() == Tree::Kind::list) {
            for (const auto& source : done.merged.children()) {
                merge(source, done);
            }
        } else if (!done.merged.is_null()) {
            merge(done.merged, done);
        }
        finish(std::move(done.value), done.anchor);
    }

    /// A map's own keys win, and then those of the earlier source.
    static void merge(const Tree& source, Open& map) {
        if (source.kind() != Tree::Kind::map) {
            throw BadInput(source.location(),
                           "\"<<\" takes a map or a list of maps, not " + in_words(source));
        }
        for (std::size_t i = 0; i < source.keys().size(); ++i) {
            if (map.key_lines.try_emplace(source.keys()[i]).second) {
                map.value.tree.add(source.keys()[i], source.children()[i]);
            }
        }
    }

    void finish(Value value, YAML::anchor_t anchor) {
        if (++nodes_ > max_nodes) {
            throw BadInput(value.tree.location(),
                           fmt::format("a file may have {} values at most", max_nodes));
        }
        if (anchor != YAML::NullAnchor) {
            anchors_[anchor] = copy(value, value.tree.location());
        }
        if (open_.empty()) {
            root_ = std::move(value.tree);
            return;
        }
        Open& parent = open_.back();
        parent.value.nodes += value.nodes;
        parent.value.depth = std::max(parent.value.depth, value.depth + 1);
        if (parent.value.tree.kind() == Tree::Kind::list) {
            parent.value.tree.append(std::move(value.tree));
        } else if (parent.key.is_null()) {
            take_key(std::move(value.tree), parent);
        } else {
            const Tree key = std::exchange(parent.key, {});
            value.tree.set_location(key.location());
            if (key.text() == "<<") {
                parent.merged = std::move(value.tree);
            } else {
                parent.value.tree.add(key.text(), std::move(value.tree));
            }
        }
    }

    static void take_key(Tree key, Open& map) {
        if (key.kind() != Tree::Kind::text) {
            throw BadInput(key.location(), "this key is " + in_words(key) + "; it must be text");
        }
        const auto [first, is_new] = map.key_lines.try_emplace(key.text(), key.location().line);
        if (!is_new) {
            throw BadInput(key.location(),
                           fmt::format("{} is given twice, first on line {}", in_words(key), first->second));
        }
        if (map.key_lines.size() > max_keys) {
            throw BadInput(key.location(), fmt::format("a map may have {} keys at most", max_keys));
        }
        map.key = std::move(key);
    }

    std::shared_ptr<const std::string> file_;
    std::string_view source_;
    std::vector<Open> open_;
    std::unordered_map<YAML::anchor_t, Value> anchors_;
    Tree root_;
    std::size_t nodes_ = 0;
    std::size_t copied_ = 0;
    bool started_ = false;
};

const char* hint_for(const std::string& fault) {
    if (fault.find("escape") != std::string::npos || fault.find("hex number") != std::string::npos) {
        return R"(; in double quotes a \ starts an escape, so write a Windows path in single ones)";
    }
    return "; look for a tab in the indentation, a bracket or quote that is not closed, or a colon without a "
           "plain space after it (a no-break space looks the same, but does not count)";
}

Tree parse_yaml(const std::string& text, const std::string& file) {
    std::istringstream stream(text);
    Builder builder(file, text);
    try {
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(builder)) {
        }
    } catch (const YAML::Exception& error) {
        // Only now is it known that the pairs are escapes, and not plain text.
        if (error.msg.starts_with(YAML::ErrorMsg::INVALID_UNICODE)) {
            if (const std::string joined = with_surrogates_joined(text); joined != text) {
                return parse_yaml(joined, file);
            }
        }
        throw BadInput(builder.at(error.mark),
                       "this is not valid YAML: " + printable(error.msg) + hint_for(error.msg));
    }
    Tree root = builder.take_root();
    if (!root.location().file) {
        root.set_location(builder.at(YAML::Mark()));
    }
    return root;
}

}  // namespace

Tree read_yaml(std::string_view content, const std::string& file, const std::string& encoding) {
    const std::string text = decode_text(content, file, encoding);
    // Parsing is slow, so the marks that go with values are counted first.
    std::size_t marks = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        marks += text[at] == ',' || text[at] == ':' || text[at] == '[' || text[at] == '{' ||
                         text.compare(at, 2, "- ") == 0
                     ? 1
                     : 0;
    }
    if (marks > max_marks) {
        throw BadInput(named_location(file), fmt::format("a YAML file may have {} commas, colons, brackets "
                                                         "and dashes at most; put long tables in CSV files",
                                                         max_marks));
    }
    return parse_yaml(text, file);
}

}  // namespace deckplan::runner
