#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>

namespace saunter::sdk {

/// Reads "FILE:LINE: what is wrong, and what to do". Line 0 leaves the line out.
class InputError : public std::runtime_error {
public:
    InputError(const std::filesystem::path& file, long line, const std::string& message)
        : std::runtime_error(file.string() + (line > 0 ? ":" + std::to_string(line) : "") + ": " + message) {}
    InputError(const std::filesystem::path& file, const std::string& message) : InputError(file, 0, message) {}
};

/// Takes one line that the user should see, with no newline.
using Log = std::function<void(const std::string&)>;

}  // namespace saunter::sdk
