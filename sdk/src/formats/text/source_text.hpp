// What the BVH, ASF and AMC readers share.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "clips/clip.hpp"
#include "io/error.hpp"
#include "io/text.hpp"

namespace saunter::sdk {

inline constexpr double kDegree = 3.141592653589793 / 180;

/// A turn about X, Y or Z (0, 1 or 2).
inline Quat about_axis(int axis, double radians) {
    Vec3 vector{0};
    vector[axis] = static_cast<float>(std::sin(radians / 2));
    return {static_cast<float>(std::cos(radians / 2)), vector};
}

/// A place in a file's decoded text, which errors and warnings name. A copy reads ahead.
class SourceText {
public:
    SourceText(std::string_view text, std::filesystem::path file) : lines_(text), file_(std::move(file)) {}

    /// Moves on, past blank lines and comments. False at the end.
    bool next_line();
    /// The next word of this line; empty if there is none.
    std::string_view word() { return take_word(rest_); }
    /// Throws unless the next word of this line is a number within kMaxMagnitude.
    double number();
    /// The same, or NaN if the word spells that and gaps are allowed.
    double sample(bool allows_gaps);
    Vec3 vector();

    /// What is left of this line.
    std::string_view rest() const { return trimmed(rest_); }
    int words_left() const;
    /// Drops the first `count` characters of rest().
    void skip(size_t count) { rest_ = rest().substr(count); }

    const std::filesystem::path& file() const { return file_; }
    long line() const { return lines_.number(); }
    InputError error(const std::string& message) const { return {file_, line(), message}; }

    /// Passes on a message in the form of error().
    void warn(const Log& log, long at_line, const std::string& message) const {
        log(InputError(file_, at_line, message).what());
    }

private:
    Lines lines_;
    std::string_view rest_;
    std::filesystem::path file_;
};

}  // namespace saunter::sdk
