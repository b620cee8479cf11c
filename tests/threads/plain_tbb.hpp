// The part of TBB that deckplan uses, on plain threads. ThreadSanitizer cannot see how the prebuilt library
// orders its tasks, so with that it would report races everywhere. Here it sees each start and join.
#pragma once

#include <algorithm>
#include <atomic>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace tbb {
namespace plain {

inline constexpr int workers = 4;
inline thread_local int concurrency = workers;

inline int new_identity() {
    static std::atomic<int> next = workers;
    return next.fetch_add(1, std::memory_order_relaxed);
}

inline thread_local int identity = new_identity();

/// Identities are handed on, as a pool's threads are, so what is kept for each thread is used again.
inline std::mutex pool_mutex;
inline std::vector<int> pool{0, 1, 2};

inline std::optional<int> hire() {
    const std::lock_guard lock(pool_mutex);
    if (pool.empty() || concurrency == 1) {
        return std::nullopt;
    }
    const int hired = pool.back();
    pool.pop_back();
    return hired;
}

}  // namespace plain

struct global_control {
    enum parameter { max_allowed_parallelism };
    static std::size_t active_value(parameter /*which*/) { return plain::workers; }
};

namespace this_task_arena {
inline int max_concurrency() {
    return plain::concurrency;
}
auto isolate(const auto& work) {
    return work();
}
}  // namespace this_task_arena

class task_arena {
  public:
    explicit task_arena(int threads) : threads_(threads) {}

    auto execute(const auto& work) {
        struct Restore {
            int outer;
            ~Restore() { plain::concurrency = outer; }
        } const restore{plain::concurrency};
        plain::concurrency = threads_;
        return work();
    }

  private:
    int threads_;
};

struct task_group_context {
    enum Kind { isolated, fp_settings };
    task_group_context(Kind /*relation*/, Kind /*traits*/) {}
};

/// A task gets a thread of its own if one is free, and else waits for `wait`.
class task_group {
  public:
    task_group() = default;
    explicit task_group(task_group_context& /*context*/) {}

    void run(std::function<void()> task) {
        const auto hired = plain::hire();
        const std::lock_guard lock(mutex_);
        if (!hired) {
            waiting_.push_back(std::move(task));
            return;
        }
        threads_.emplace_back([this, task = std::move(task), own = *hired, outer = plain::concurrency] {
            plain::identity = own;
            plain::concurrency = outer;
            attempt(task);
            const std::lock_guard pool_lock(plain::pool_mutex);
            plain::pool.push_back(own);
        });
    }

    void run_and_wait(const std::function<void()>& task) {
        attempt(task);
        wait();
    }

    void wait() {
        for (std::unique_lock lock(mutex_); !waiting_.empty() || !threads_.empty(); lock.lock()) {
            if (!waiting_.empty()) {
                const auto task = take(waiting_);
                lock.unlock();
                attempt(task);
            } else {
                std::thread thread = take(threads_);
                lock.unlock();
                thread.join();
            }
        }
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

  private:
    template <class Value>
    static Value take(std::deque<Value>& values) {
        Value first = std::move(values.front());
        values.pop_front();
        return first;
    }

    void attempt(const std::function<void()>& task) {
        try {
            task();
        } catch (...) {
            const std::lock_guard lock(mutex_);
            failure_ = failure_ ? failure_ : std::current_exception();
        }
    }

    std::mutex mutex_;
    std::deque<std::function<void()>> waiting_;
    std::deque<std::thread> threads_;
    std::exception_ptr failure_;
};

template <class Index>
class blocked_range {
  public:
    blocked_range(Index first, Index end, std::size_t /*grain*/ = 1) : first_(first), end_(end) {}
    [[nodiscard]] Index begin() const { return first_; }
    [[nodiscard]] Index end() const { return end_; }

  private:
    Index first_;
    Index end_;
};

template <class Index>
void parallel_for(const blocked_range<Index>& range, const auto& body) {
    const Index size = range.end() - range.begin();
    const Index parts = std::min(size, static_cast<Index>(plain::concurrency));
    const auto part = [&](Index k) {
        body(blocked_range<Index>(range.begin() + size * k / parts, range.begin() + size * (k + 1) / parts));
    };
    task_group group;
    for (Index k = 1; k < parts; ++k) {
        group.run([&part, k] { part(k); });
    }
    if (parts > 0) {
        group.run_and_wait([&] { part(0); });
    }
}

template <class Index>
void parallel_for(Index first, Index end, const auto& body) {
    parallel_for(blocked_range<Index>(first, end), [&](const blocked_range<Index>& range) {
        for (Index k = range.begin(); k < range.end(); ++k) {
            body(k);
        }
    });
}

template <class Value>
class enumerable_thread_specific {
  public:
    /// A function that makes a value, or what to construct one from.
    template <class Seed>
    explicit enumerable_thread_specific(Seed seed)
        : make_([seed]() -> Value {
              if constexpr (std::is_invocable_v<Seed>) {
                  return seed();
              } else {
                  return Value(seed);
              }
          }) {}

    Value& local() {
        const std::lock_guard lock(mutex_);
        auto& value = values_[plain::identity];
        if (!value) {
            value.reset(new Value(make_()));  // NOLINT(modernize-make-unique): a Value need not be movable
        }
        return *value;
    }

  private:
    std::function<Value()> make_;
    std::mutex mutex_;
    std::map<int, std::unique_ptr<Value>> values_;
};

}  // namespace tbb
