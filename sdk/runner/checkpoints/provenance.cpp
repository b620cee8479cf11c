#include "checkpoints/provenance.hpp"

#include <algorithm>

#include "checkpoints/digest.hpp"
#include "deckplan/text.hpp"
#include "graph.hpp"
#include "platform.hpp"

namespace deckplan::runner {

std::string stage_key(const Plan& plan, const PlannedStage& stage, const std::string& code,
                      std::span<const std::string> results) {
    Tree parts =
        Tree::list({DECKPLAN_VERSION, stage.use, code, stage.seed, digest_of_tree(stage.parameters)});
    for (const std::size_t input : stage.inputs) {
        parts.append(Tree::list({plan.stages[input].id, results[input]}));
    }
    return digest_of_tree(parts);
}

std::vector<std::string> problem_digests(const Plan& plan) {
    std::vector<std::string> digests(plan.stages.size());
    for (const std::size_t index : running_order(plan.stages)) {
        const PlannedStage& stage = plan.stages[index];
        Tree parts = Tree::list({stage.use});
        for (const Field& field : stage.description.parameters) {
            const Tree* value = field.tuning ? nullptr : stage.parameters.find(field.name);
            parts.append(value != nullptr ? digest_of_tree(*value) : "");
        }
        for (const std::size_t input : stage.inputs) {
            parts.append(digests[input]);
        }
        digests[index] = digest_of_tree(parts);
    }
    return digests;
}

std::string provenance_text(const Tree& record, const char* key) {
    const Tree* provenance = record.find("provenance");
    const Tree* value = provenance != nullptr ? provenance->find(key) : nullptr;
    return value != nullptr && value->kind() == Tree::Kind::text ? value->text() : "";
}

Tree bare_result(Tree record) {
    constexpr std::array added{"use", "seed", "seconds", "reused", "provenance"};
    Tree result = Tree::map();
    for (std::size_t k = 0; k < record.keys().size(); ++k) {
        if (std::ranges::count(added, record.keys()[k]) == 0) {
            result.add(record.keys()[k], std::move(record.child(k)));
        }
    }
    return result;
}

bool is_unaltered(const Tree& record) {
    return record.find("seconds") != nullptr &&
           digest_of_result(bare_result(record)) == provenance_text(record, "result");
}

Tree inputs_table(const Plan& plan) {
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::path folder = fs::absolute(platform::path_from(*plan.stages[0].location.file), error)
                                .parent_path()
                                .lexically_normal();
    Tree table = Tree::list();
    for (const fs::path& file : plan.files) {
        if (const std::string digest = digest_of_file(file); !digest.empty()) {
            const fs::path name = fs::absolute(file, error).lexically_normal().lexically_proximate(folder);
            table.append(Tree::map({{"file", printable(platform::text_of(name.generic_u8string()))},
                                    {"bytes", fs::file_size(file, error)},
                                    {"sha256", digest}}));
        }
    }
    return table;
}

}  // namespace deckplan::runner
