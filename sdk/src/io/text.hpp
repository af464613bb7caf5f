// Text files as they arrive: in any common encoding, with any line ending.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "io/error.hpp"

namespace saunter::sdk {

/// Valid UTF-8 with '\n' line endings and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252.
std::string decode_text(std::string bytes);

/// read_file, then decode_text. `warn`, if given, hears where Windows-1252 was guessed. Throws InputError.
std::string read_text(const std::filesystem::path& path, const Log& warn = {});

/// Steps through the lines of decoded text that are not blank.
class Lines {
public:
    explicit Lines(std::string_view text) : rest_(text) {}

    /// The next line, trimmed, or an empty view at the end.
    std::string_view next();
    /// Of the line that next() last returned, from 1.
    long number() const { return number_; }

private:
    std::string_view rest_;
    long passed_ = 0;
    long number_ = 1;
};

std::string_view trimmed(std::string_view text);

/// Removes the first blank-separated word from `text` and returns it; empty when there is none.
std::string_view take_word(std::string_view& text);

/// With each letter and its accents as one character where Unicode has one (NFC). macOS stores file names with them
/// apart, and keyboards type them together. A build without utf8proc returns the text as it is.
std::string composed(std::string_view text);

/// For comparing names: composed, and with ASCII and the common Latin, Greek and Cyrillic capitals lowered, whatever
/// the locale.
std::string lower_case(std::string_view text);

/// A finite number, with a decimal point or a decimal comma, whatever the locale.
std::optional<double> parse_number(std::string_view word);

/// Text from a file, made fit for a message: in quotes, short, and without control characters.
std::string in_quotes(std::string_view text);

}  // namespace saunter::sdk
