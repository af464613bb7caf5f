// One message of Open Sound Control 1.0, and its bytes. osc_message_liblo.cpp implements this, and
// osc_message_plain.cpp does for a build that has no liblo, such as the Windows tools.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace saunter::sdk {

using OscArgument = std::variant<std::int32_t, float, std::string>;

struct OscMessage {
    std::string address;
    std::vector<OscArgument> arguments;

    bool operator==(const OscMessage&) const = default;
};

/// Every kind of number comes as a float, with true as 1 and false as 0. A nil or an impulse is left out.
/// Nothing if it is malformed, or holds anything but those and strings.
std::optional<OscMessage> read_osc_message(std::string_view bytes);

std::string write_osc_message(const OscMessage& message);

}  // namespace saunter::sdk
