#include "study/shards.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "checkpoints/provenance.hpp"
#include "platform.hpp"
#include "safe_file.hpp"
#include "store/store.hpp"
#include "study/assembly.hpp"

namespace deckplan::runner {
namespace {

namespace fs = std::filesystem;

/// Reads the shards' roots one by one, and keeps only what must agree.
class ShardSet {
  public:
    void add(const fs::path& file) {
        const Tree root = read_results(file);
        const Tree* sweep = root.find("sweep");
        if (sweep == nullptr) {
            return complain(file, "it holds no sweep");
        }
        if (header_.is_null()) {
            first_ = file;
            shards_ = (*sweep)["shards"].integer();
            header_ = Tree::map({{"pipeline", root["pipeline"]},
                                 {"sweep", Tree::map({{"count", (*sweep)["count"]},
                                                      {"shard", 0},
                                                      {"shards", 1},
                                                      {"study", (*sweep)["study"]}})}});
            header_ = with_heading(std::move(header_));
            for (const char* key : {"product_version", "build", "processor"}) {
                header_.set(key, root[key]);
            }
        }
        const std::int64_t index = (*sweep)["shard"].integer();
        if ((*sweep)["shards"] != Tree(shards_)) {
            return complain(
                file, fmt::format("it is one of {} shards, but {} is one of {}", (*sweep)["shards"].integer(),
                                  in_quotes(platform::text_of(first_)), shards_));
        }
        if (const auto [other, is_new] = files_.try_emplace(index, file); !is_new) {
            return complain(file, fmt::format("it is shard {}/{}, and so is {}", index, shards_,
                                              in_quotes(platform::text_of(other->second))));
        }
        if (root["status"] == Tree("cancelled")) {
            complain(file,
                     fmt::format("shard {}/{} was interrupted; finish it with --resume", index, shards_));
        }
        agree(file, "pipeline, with its options,", (*sweep)["study"]);
        agree(file, "version of deckplan", root["product_version"]);
        agree(file, "build of deckplan", root["build"]);
        mixes_processors_ = mixes_processors_ || root["processor"] != header_["processor"];
        for (const Tree& input : root.children_of("inputs")) {
            agree(file, "input " + in_quotes(input["file"].text()), input["sha256"]);
        }
        for (const std::string& plugin : root["code"].keys()) {
            agree(file, "build of the plugin " + in_quotes(plugin), root["code"][plugin]);
        }
    }

    void require_whole() {
        std::vector<std::string> missing;
        for (std::int64_t index = 0; index < shards_ && missing.size() <= 50; ++index) {
            if (!files_.contains(index)) {
                missing.push_back(missing.size() < 50 ? fmt::format("{}/{}", index, shards_) : "and more");
            }
        }
        if (!missing.empty()) {
            problems_.push_back(
                {{},
                 fmt::format("{} missing: {}", missing.size() == 1 ? "a shard is" : "shards are",
                             fmt::join(missing, ", "))});
        }
        if (!problems_.empty()) {
            throw BadInput(std::move(problems_));
        }
    }

    void complain(const fs::path& file, const std::string& text) {
        problems_.push_back({named_location(platform::text_of(file)), text});
    }
    void complain(const BadInput& error) { problems_.push_back(error.problems()[0]); }

    [[nodiscard]] const Tree& header() const { return header_; }
    [[nodiscard]] bool mixes_processors() const { return mixes_processors_; }

    [[nodiscard]] Tree record(std::int64_t number) const {
        const fs::path& file = files_.at(number % shards_);
        Tree record = read_hdf5(file, std::array{std::string("cases"), std::to_string(number)});
        if (record.is_null()) {
            throw BadInput(named_location(platform::text_of(file)), fmt::format("it lacks case {}", number));
        }
        for (const std::string& id : record["stages"].keys()) {
            if (const Tree& stage = record["stages"][id]; has_finished(stage) && !is_unaltered(stage)) {
                throw BadInput(
                    named_location(platform::text_of(file)),
                    fmt::format("stage {} of case {} has been altered since it ran", in_quotes(id), number));
            }
        }
        return record;
    }

  private:
    void agree(const fs::path& file, const std::string& what, const Tree& digest) {
        const auto& [known, source] = digests_.try_emplace(what, digest.text(), file).first->second;
        if (known != digest.text() && source != file) {
            complain(file, fmt::format("its {} differs from that of {}", what,
                                       in_quotes(platform::text_of(source))));
        }
    }

    Tree header_;
    fs::path first_;
    std::int64_t shards_ = 0;
    bool mixes_processors_ = false;
    std::map<std::int64_t, fs::path> files_;
    std::map<std::string, std::pair<std::string, fs::path>> digests_;
    std::vector<InputProblem> problems_;
};

}  // namespace

Results merge_shards(std::span<const fs::path> files, const fs::path& output, const Catalogue& catalogue,
                     Services& services) {
    ShardSet shard_set;
    std::uint64_t room = 0;
    for (const fs::path& file : files) {
        try {
            shard_set.add(file);
            room += fs::file_size(file) / 2;
        } catch (const BadInput& error) {
            shard_set.complain(error);
        }
    }
    shard_set.require_whole();
    refuse_input(output, files);
    services.begin(output, {});
    if (shard_set.mixes_processors()) {
        services.warn("merge",
                      "the shards ran on different processors, so one process may give other arrays");
    }
    SavedWork saved_work(output);
    saved_work.folder().claim(room);
    std::vector<std::int64_t> numbers(
        static_cast<std::size_t>(shard_set.header()["sweep"]["count"].integer()));
    std::iota(numbers.begin(), numbers.end(), 0);
    return assemble({shard_set.header(), std::move(numbers),
                     [&](std::int64_t number) { return shard_set.record(number); }},
                    {catalogue, services, &saved_work});
}

}  // namespace deckplan::runner
