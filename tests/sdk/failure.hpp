#pragma once

#include <exception>
#include <string>

#include "catch.hpp"

/// The message of what `work` throws; empty if it throws nothing.
template <class Work>
std::string failure_of(Work work) {
    try {
        work();
    } catch (const std::exception& error) {
        return error.what();
    }
    return {};
}

inline void require_in(const std::string& text, const std::string& part) {
    INFO(text);
    INFO("should contain: " << part);
    REQUIRE(text.find(part) != std::string::npos);
}
