// UDP, for a live show. Nothing here ever waits for the network.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace saunter::sdk {

struct Endpoint {
    std::string host;  // a name, or an IPv4 or IPv6 address
    int port = 0;
};

class UdpSocket {
public:
    enum class Role { kListener, kSender };

    /// Listens at the endpoint alone, where port 0 takes any free one, or sends to it alone.
    /// Throws std::runtime_error with the system's reason.
    UdpSocket(const Endpoint& endpoint, Role role);
    ~UdpSocket();
    UdpSocket(const UdpSocket&) = delete;
    UdpSocket& operator=(const UdpSocket&) = delete;

    /// The port that it listens on.
    int port() const;
    /// The oldest datagram that is waiting, whole. It is valid until the next call.
    std::optional<std::string_view> receive();
    /// Nobody need be listening. Throws std::system_error if the datagram cannot leave.
    void send(std::string_view datagram);

private:
    struct Handle;
    std::unique_ptr<Handle> handle_;
};

}  // namespace saunter::sdk
