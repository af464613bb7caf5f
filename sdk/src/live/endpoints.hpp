// What --osc and --vmc take, for the command line and the viewer alike.
#pragma once

#include "io/system_socket.hpp"

namespace saunter::sdk {

inline constexpr const char* kOscHelp = "Listen for OSC on this UDP port; on 127.0.0.1 unless a host is given";
inline constexpr const char* kVmcHelp = "Send the pose there by the VMC protocol, such as to 127.0.0.1:39539";

// These throw std::runtime_error, which names the flag. An IPv6 host goes in square brackets.

/// From [HOST:]PORT. The host is 127.0.0.1 unless one is given.
Endpoint parse_osc_endpoint(std::string_view text);
/// From HOST:PORT.
Endpoint parse_vmc_endpoint(std::string_view text);

/// As HOST:PORT.
std::string to_text(const Endpoint& endpoint);

}  // namespace saunter::sdk
