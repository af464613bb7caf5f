#include <bit>

#include "live/big_endian.hpp"
#include "live/osc_message.hpp"

namespace saunter::sdk {
namespace {

/// A string ends with one to four zeros, which make it a multiple of four bytes.
size_t padded_size(size_t length) { return length / 4 * 4 + 4; }

std::optional<std::string> take_string(std::string_view& bytes) {
    const size_t length = bytes.find('\0');
    if (length == std::string_view::npos) return std::nullopt;
    const size_t size = padded_size(length);
    if (size > bytes.size() || bytes.find_first_not_of('\0', length) < size) return std::nullopt;
    std::string text(bytes.substr(0, length));
    bytes.remove_prefix(size);
    return text;
}

template <class Number, class Bits>
std::optional<OscArgument> take_number(std::string_view& bytes) {
    const std::optional<Bits> bits = take_big_endian<Bits>(bytes);
    if (!bits) return std::nullopt;
    return static_cast<float>(std::bit_cast<Number>(*bits));
}

std::optional<OscArgument> take_argument(char type, std::string_view& bytes) {
    if (type == 'i') return take_number<std::int32_t, std::uint32_t>(bytes);
    if (type == 'h') return take_number<std::int64_t, std::uint64_t>(bytes);
    if (type == 'f') return take_number<float, std::uint32_t>(bytes);
    if (type == 'd') return take_number<double, std::uint64_t>(bytes);
    if (type == 's' || type == 'S') return take_string(bytes);
    if (type == 'T' || type == 'F') return type == 'T' ? 1.0F : 0.0F;
    return std::nullopt;
}

std::string padded(std::string text) {
    text.resize(padded_size(text.size()), '\0');
    return text;
}

}  // namespace

std::optional<OscMessage> read_osc_message(std::string_view bytes) {
    const std::optional<std::string> address = take_string(bytes);
    const std::optional<std::string> types = take_string(bytes);
    if (!address || !types || !types->starts_with(',')) return std::nullopt;

    OscMessage message{*address};
    for (const char type : types->substr(1)) {
        if (type == 'N' || type == 'I') continue;
        std::optional<OscArgument> argument = take_argument(type, bytes);
        if (!argument) return std::nullopt;
        message.arguments.push_back(std::move(*argument));
    }
    if (!bytes.empty()) return std::nullopt;
    return message;
}

std::string write_osc_message(const OscMessage& message) {
    std::string types = ",";
    std::string values;
    for (const OscArgument& argument : message.arguments) {
        if (const auto* whole = std::get_if<std::int32_t>(&argument)) {
            types += 'i';
            append_big_endian(values, static_cast<std::uint32_t>(*whole));
        } else if (const auto* real = std::get_if<float>(&argument)) {
            types += 'f';
            append_big_endian(values, std::bit_cast<std::uint32_t>(*real));
        } else {
            types += 's';
            values += padded(std::get<std::string>(argument));
        }
    }
    return padded(message.address) + padded(types) + values;
}

}  // namespace saunter::sdk
