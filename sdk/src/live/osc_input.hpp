#pragma once

#include <set>

#include "io/system_socket.hpp"
#include "live/cues.hpp"

namespace saunter::sdk {

/// Listens for cues, and never replies.
class OscInput {
public:
    static constexpr size_t kLargestPacket = 8192;  // bytes: some 200 faders in one bundle
    /// What one frame reads: 15,000 messages a second at 60 Hz. The rest waits, and the system drops what cannot.
    static constexpr size_t kPacketsPerFrame = 256;
    static constexpr size_t kBytesPerFrame = 2 * kLargestPacket;
    /// More are dropped, since the worst pattern costs as much as a hundred plain addresses.
    static constexpr size_t kPatternsPerFrame = 8;
    static constexpr size_t kMostWarnings = 12;  // so that no sender can fill a log

    /// Throws std::runtime_error.
    OscInput(const Endpoint& endpoint, Log warn);

    /// With the port that it was given, if it asked for any.
    const Endpoint& endpoint() const { return endpoint_; }
    /// What has come since the last frame, in order, with only the last value of each control.
    std::vector<Cue> take_cues(const CueReader& reader);
    /// For a preset that turned out to hold nothing.
    void refuse_preset(const Cue& cue);

private:
    /// Warns of something that was dropped, unless it has before.
    void refuse(const std::string& problem);
    std::vector<OscMessage> take_messages();

    Endpoint endpoint_;
    Log warn_;
    std::optional<UdpSocket> socket_;
    std::set<std::string> problems_;
};

}  // namespace saunter::sdk
