// A recorded performance, and its file (docs/research/formats.md).
#pragma once

#include <cstdint>
#include <filesystem>

#include "session/styles.hpp"

namespace saunter::viewer {

inline constexpr const char* kPerformanceExtension = ".performance";

struct Performance {
    std::uint64_t fingerprint = 0;  // of the cast that it was recorded with; 0 if it was written for any
    std::uint64_t seed = 1;
    StyleNames styles;
    std::vector<Command> commands;

    double seconds() const;
};

std::string to_text(const Performance& performance);

/// Gives the performance with its weights in the order of `styles`. Throws sdk::InputError, also if it uses a style
/// that is not among them.
Performance read_performance(const std::filesystem::path& path, const StyleNames& styles);

/// The shipped model to replay a performance on, if none is given: the default of the viewer that wrote its format.
std::filesystem::path default_model_for(const std::filesystem::path& performance);

}  // namespace saunter::viewer
