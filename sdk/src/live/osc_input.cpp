#include "live/osc_input.hpp"

#include <fmt/core.h>

#include "live/endpoints.hpp"
#include "live/osc_packet.hpp"
#include "live/osc_pattern.hpp"

namespace saunter::sdk {

OscInput::OscInput(const Endpoint& endpoint, Log warn) : endpoint_(endpoint), warn_(std::move(warn)) {
    try {
        socket_.emplace(endpoint, UdpSocket::Role::kListener);
        endpoint_.port = socket_->port();
    } catch (const std::runtime_error& cause) {
        throw std::runtime_error(fmt::format("--osc: cannot listen on {} ({}); give a free port of this machine",
                                             to_text(endpoint), cause.what()));
    }
}

std::vector<OscMessage> OscInput::take_messages() {
    std::vector<OscMessage> messages;
    size_t bytes = 0;
    for (size_t count = 0; count < kPacketsPerFrame && bytes < kBytesPerFrame; ++count) {
        const std::optional<std::string_view> packet = socket_->receive();
        if (!packet) break;
        if (packet->size() > kLargestPacket) {
            refuse(fmt::format("dropped a packet, as it has over {} bytes", kLargestPacket));
            continue;
        }
        bytes += packet->size();
        if (const auto read = read_osc_packet(*packet)) {
            messages.insert(messages.end(), read->begin(), read->end());
        } else {
            refuse("dropped a packet, as it is not OSC, or holds more than numbers and text");
        }
    }
    return messages;
}

std::vector<Cue> OscInput::take_cues(const CueReader& reader) {
    std::vector<Cue> cues;
    size_t patterns = 0;
    for (const OscMessage& message : take_messages()) {
        if (is_osc_pattern(message.address) && ++patterns > kPatternsPerFrame) {
            refuse(fmt::format("dropped a pattern, as over {} came in one frame", kPatternsPerFrame));
            continue;
        }
        for (const Cue& cue : reader.read(message, [this](const std::string& problem) { refuse(problem); })) {
            std::erase_if(cues, [&](const Cue& older) { return older.kind == cue.kind && older.index == cue.index; });
            cues.push_back(cue);
        }
    }
    return cues;
}

void OscInput::refuse_preset(const Cue& cue) {
    refuse(fmt::format("dropped preset {}, as it is empty", cue.index + 1));
}

void OscInput::refuse(const std::string& problem) {
    if (problems_.size() == kMostWarnings || !problems_.insert(problem).second) return;
    warn_("OSC: " + problem + (problems_.size() == kMostWarnings ? "; no more will be reported" : ""));
}

}  // namespace saunter::sdk
