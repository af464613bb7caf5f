// The Virtual Motion Capture protocol, as its performer speaks it to a marionette.
#pragma once

#include "io/error.hpp"
#include "io/system_socket.hpp"
#include "live/avatar.hpp"

namespace saunter::sdk {

class VmcOutput {
public:
    static constexpr int kRate = 60;  // frames a second
    static constexpr size_t kLargestPacket =
        1200;  // bytes: with its headers, within what any link carries in one piece

    /// Throws std::runtime_error.
    VmcOutput(const Endpoint& endpoint, Log warn);

    /// Whose bones to send from now on. With none, nothing is sent.
    void set_avatar(std::optional<Avatar> avatar);
    /// Takes the character `dt` seconds after the last call, and sends the frames that have fallen due since.
    void advance(const Character& character, double dt);

private:
    void send_frame(std::span<const Transform> pose, double seconds);

    Endpoint endpoint_;
    Log warn_;
    std::optional<UdpSocket> socket_;
    bool has_warned_ = false;
    std::optional<Avatar> avatar_;
    std::vector<Transform> last_pose_;
    double seconds_ = 0;
    std::int64_t next_frame_ = 0;
};

}  // namespace saunter::sdk
