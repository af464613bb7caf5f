// Numbers as OSC stores them, with the highest byte first.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace saunter::sdk {

/// Removes it from the front of `bytes`. Nothing if they are too few.
template <class Unsigned>
std::optional<Unsigned> take_big_endian(std::string_view& bytes) {
    if (bytes.size() < sizeof(Unsigned)) return std::nullopt;
    Unsigned value = 0;
    for (const char byte : bytes.substr(0, sizeof(Unsigned))) value = value << 8 | static_cast<unsigned char>(byte);
    bytes.remove_prefix(sizeof(Unsigned));
    return value;
}

inline void append_big_endian(std::string& bytes, std::uint32_t value) {
    for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(value >> shift);
}

}  // namespace saunter::sdk
