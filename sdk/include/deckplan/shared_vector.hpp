// The storage that lets copies of a Tree share their lists and their keys.
#pragma once

#include <atomic>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace deckplan {

/// A vector whose copies share their elements until one of them changes. Copies may be used on different
/// threads.
template <class Element>
class SharedVector {
  public:
    SharedVector() = default;
    explicit SharedVector(std::vector<Element> elements) {
        if (elements.capacity() != 0) {
            block_ = std::make_shared<Block>();
            block_->elements = std::move(elements);
        }
    }

    SharedVector(const SharedVector& other) {
        if (other.block_ && other.block_->is_private) {
            *this = SharedVector(other.block_->elements);
        } else if (other.block_) {
            other.block_->is_frozen.store(true, std::memory_order_relaxed);
            block_ = other.block_;
        }
    }
    SharedVector(SharedVector&&) noexcept = default;
    SharedVector& operator=(const SharedVector&) = delete;
    SharedVector& operator=(SharedVector&&) noexcept = default;
    ~SharedVector() = default;

    [[nodiscard]] std::span<const Element> view() const {
        return block_ ? std::span<const Element>(block_->elements) : std::span<const Element>();
    }

    /// For a change that is over before the next copy is made.
    std::vector<Element>& edit() {
        if (!block_) {
            block_ = std::make_shared<Block>();
        } else if (block_->is_frozen.load(std::memory_order_relaxed)) {
            auto own = std::make_shared<Block>();
            own->elements = block_->elements;
            own->is_private = true;  // so that no chain of originals can grow
            own->original = std::move(block_);
            block_ = std::move(own);
        }
        return block_->elements;
    }

    /// For a caller that keeps a reference to an element. Later copies get elements of their own.
    std::vector<Element>& expose() {
        std::vector<Element>& elements = edit();
        block_->is_private = true;
        return elements;
    }

  private:
    struct Block {
        std::vector<Element> elements;
        std::atomic<bool> is_frozen = false;    // it has been shared, so it never changes again
        bool is_private = false;                // it is never shared
        std::shared_ptr<const Block> original;  // keeps references valid that were taken before the change
    };

    std::shared_ptr<Block> block_;  // may be null while there are no elements
};

}  // namespace deckplan
