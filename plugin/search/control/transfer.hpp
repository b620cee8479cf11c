// A search's state to and from bytes, exactly. Only the build that wrote them reads them.
#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace deckplan::search {

/// Writes or reads, so that one list of fields serves both ways. It takes plain data, strings, vectors, and
/// any type with a member `void transfer(auto& io)` that passes its fields to `io`.
class Transfer {
  public:
    /// Appends to `bytes`.
    static Transfer to(std::string& bytes) { return {&bytes, {}}; }
    static Transfer from(std::string_view bytes) { return {nullptr, bytes}; }

    template <class... Values>
    void operator()(Values&... values) {
        (one(values), ...);
    }

  private:
    Transfer(std::string* written, std::string_view unread) : written_(written), unread_(unread) {}

    void raw(void* data, std::size_t size) {
        if (written_ != nullptr) {
            written_->append(static_cast<const char*>(data), size);
        } else if (size > 0) {
            require_left(size);
            std::memcpy(data, unread_.data(), size);
            unread_.remove_prefix(size);
        }
    }

    void require_left(std::size_t size) const {
        if (written_ == nullptr && size > unread_.size()) {
            throw std::runtime_error("the resume state is not that of this search");
        }
    }

    template <class Value>
    void one(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            raw(static_cast<void*>(&value), sizeof value);
        } else if constexpr (requires { value.transfer(*this); }) {
            value.transfer(*this);
        } else {
            std::size_t count = value.size();
            one(count);
            require_left(count);
            value.resize(count);
            if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
                raw(static_cast<void*>(value.data()), count * sizeof(value[0]));
            } else {
                for (auto& element : value) {
                    one(element);
                }
            }
        }
    }

    std::string* written_;
    std::string_view unread_;
};

}  // namespace deckplan::search
