#include "deckplan/status.hpp"

#include <new>

#include "deckplan/problem.hpp"

namespace deckplan {

deckplan_status current_failure(std::string& message) noexcept {
    const auto report = [&](deckplan_status status, const char* text) {
        try {
            message = text;
        } catch (const std::bad_alloc&) {
            message.clear();
        }
        return status;
    };
    try {
        throw;
    } catch (const BadInput& error) {
        return report(DECKPLAN_BAD_INPUT, error.what());
    } catch (const Error& error) {
        return report(error.status(), error.what());
    } catch (const std::bad_alloc&) {
        return report(DECKPLAN_OUT_OF_MEMORY, "out of memory");
    } catch (const std::exception& error) {
        return report(DECKPLAN_FAILED, error.what());
    } catch (...) {
        return report(DECKPLAN_FAILED, "unknown failure");
    }
}

}  // namespace deckplan
