// What one datagram holds: a message, or a bundle of messages and bundles. liblo opens bundles only in its own server,
// which cannot be kept to one of the machine's addresses.
#pragma once

#include <span>

#include "live/osc_message.hpp"

namespace saunter::sdk {

/// Its messages in order, whatever their time tags say. Nothing if any part of it is malformed.
std::optional<std::vector<OscMessage>> read_osc_packet(std::string_view bytes);

/// The messages in order, in as few bundles as will keep each within `most_bytes`.
std::vector<std::string> write_osc_bundles(std::span<const OscMessage> messages, size_t most_bytes);

}  // namespace saunter::sdk
