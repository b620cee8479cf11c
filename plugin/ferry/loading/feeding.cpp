#include "ferry/loading/feeding.hpp"

#include <numeric>
#include <string>
#include <unordered_set>

namespace deckplan::ferry {
namespace {

class Feeder {
  public:
    Feeder(const Queues& queues, std::span<const Strip> packing)
        : queues_(queues), needs_(packing.begin(), packing.end()), gone_(queues.lanes.size(), 0) {
        for (std::size_t k = 0; k < packing.size(); ++k) {
            strip_of_.insert(strip_of_.end(), size_of(packing.subspan(k, 1)), k);
        }
    }

    Feed run(std::size_t most_states) {
        Feed best;
        std::uint32_t lane = 0;  // the next to try
        while (path_.size() < strip_of_.size()) {
            if (seen_.size() > most_states) {
                best.verdict = Feed::Verdict::unknown;
                return best;
            }
            if (lane < gone_.size()) {
                lane = call(lane) ? 0 : lane + 1;
            } else if (path_.empty()) {
                return best;
            } else {
                lane = send_back() + 1;
            }
            if (path_.size() > best.lanes.size()) {
                best.lanes = path_;
            }
        }
        best.verdict = Feed::Verdict::yes;
        return best;
    }

  private:
    std::uint32_t& need_for_front(std::uint32_t lane) {
        return needs_[strip_of_[path_.size()]].counts[queues_.lanes[lane][gone_[lane]].type];
    }

    bool call(std::uint32_t lane) {
        if (gone_[lane] == queues_.lanes[lane].size() || need_for_front(lane) == 0) {
            return false;
        }
        --need_for_front(lane);
        ++gone_[lane];
        path_.push_back(lane);
        // Who has left settles what is still needed, in whatever order they left.
        if (!seen_.insert(gone_).second) {
            send_back();
            return false;
        }
        return true;
    }

    std::uint32_t send_back() {
        const std::uint32_t lane = path_.back();
        path_.pop_back();
        --gone_[lane];
        ++need_for_front(lane);
        return lane;
    }

    const Queues& queues_;
    std::vector<Strip> needs_;
    std::vector<std::size_t> strip_of_;  // for each turn
    std::u16string gone_;                // from each lane; a string, because those can be hashed
    std::unordered_set<std::u16string> seen_;
    std::vector<std::uint32_t> path_;
};

}  // namespace

Feed feed(const Queues& queues, std::span<const Strip> packing, std::size_t most_states) {
    return Feeder(queues, packing).run(most_states);
}

std::size_t size_of(std::span<const Strip> packing) {
    std::size_t size = 0;
    for (const Strip& strip : packing) {
        size += std::accumulate(strip.counts.begin(), strip.counts.end(), std::size_t{0});
    }
    return size;
}

}  // namespace deckplan::ferry
