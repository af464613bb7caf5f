// For tests that talk to themselves over 127.0.0.1, or wait for a thread.
#pragma once

#include <doctest/doctest.h>

#include <chrono>
#include <thread>

#include "io/system_socket.hpp"
#include "live/osc_packet.hpp"

namespace saunter::test {

/// Fails the test if that takes minutes.
template <class Condition>
void wait_until(const Condition& holds) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(5);
    while (!holds()) {
        REQUIRE((std::chrono::steady_clock::now() < deadline));
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

/// The receiving end of a VMC stream.
struct Marionette {
    sdk::Endpoint endpoint() const { return {"127.0.0.1", socket.port()}; }

    /// Up to and including the next frame's time.
    std::vector<sdk::OscMessage> next_frame() {
        std::vector<sdk::OscMessage> frame;
        wait_until([&] {
            const auto packet = socket.receive();
            if (!packet) return false;
            largest_packet = std::max(largest_packet, packet->size());
            const std::vector<sdk::OscMessage> messages = sdk::read_osc_packet(*packet).value();
            frame.insert(frame.end(), messages.begin(), messages.end());
            return frame.back().address == "/VMC/Ext/T";
        });
        return frame;
    }

    sdk::UdpSocket socket{{"127.0.0.1", 0}, sdk::UdpSocket::Role::kListener};
    size_t largest_packet = 0;
};

}  // namespace saunter::test
