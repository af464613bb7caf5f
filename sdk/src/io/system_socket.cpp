#include "io/system_socket.hpp"

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>
#endif

#include <array>
#include <cerrno>
#include <stdexcept>
#include <system_error>

namespace saunter::sdk {
namespace {

#ifdef _WIN32

using Socket = SOCKET;
constexpr Socket kNoSocket = INVALID_SOCKET;

std::system_error socket_error() { return {WSAGetLastError(), std::system_category()}; }
void close_socket(Socket socket) { closesocket(socket); }

void start_sockets() {
    static WSADATA data;
    static const int kError = WSAStartup(MAKEWORD(2, 2), &data);
    if (kError != 0) throw std::system_error(kError, std::system_category());
}

bool make_private_and_nonblocking(Socket socket) {
    SetHandleInformation(reinterpret_cast<HANDLE>(socket), HANDLE_FLAG_INHERIT, 0);
    u_long on = 1;
    return ioctlsocket(socket, FIONBIO, &on) == 0;
}

#else

using Socket = int;
constexpr Socket kNoSocket = -1;

std::system_error socket_error() { return {errno, std::generic_category()}; }
void close_socket(Socket socket) { close(socket); }
void start_sockets() {}

bool make_private_and_nonblocking(Socket socket) {
    return fcntl(socket, F_SETFD, FD_CLOEXEC) == 0 && fcntl(socket, F_SETFL, O_NONBLOCK) == 0;
}

#endif

using Addresses = std::unique_ptr<addrinfo, decltype(&freeaddrinfo)>;

/// IPv4 comes first, since most OSC programs speak nothing else, though "localhost" names both.
Addresses resolve(const Endpoint& endpoint) {
    for (const int family : {AF_INET, AF_INET6}) {
        addrinfo wanted{};
        wanted.ai_family = family;
        wanted.ai_socktype = SOCK_DGRAM;
        addrinfo* found = nullptr;
        if (getaddrinfo(endpoint.host.c_str(), std::to_string(endpoint.port).c_str(), &wanted, &found) == 0)
            return {found, freeaddrinfo};
    }
    throw std::runtime_error("there is no such host");
}

}  // namespace

struct UdpSocket::Handle {
    ~Handle() {
        if (socket != kNoSocket) close_socket(socket);
    }

    Addresses address{nullptr, freeaddrinfo};
    Socket socket = kNoSocket;
    std::array<char, 1 << 16> received{};  // UDP's length has 16 bits
};

UdpSocket::UdpSocket(const Endpoint& endpoint, Role role) : handle_(std::make_unique<Handle>()) {
    start_sockets();
    handle_->address = resolve(endpoint);
    const addrinfo& address = *handle_->address;
    handle_->socket = socket(address.ai_family, SOCK_DGRAM, 0);
    if (handle_->socket == kNoSocket || !make_private_and_nonblocking(handle_->socket)) throw socket_error();
    if (role == Role::kListener && bind(handle_->socket, address.ai_addr, address.ai_addrlen) != 0)
        throw socket_error();
}

UdpSocket::~UdpSocket() = default;

int UdpSocket::port() const {
    union {
        sockaddr any;
        sockaddr_in four;
        sockaddr_in6 six;
    } own{};
    socklen_t size = sizeof(own);
    if (getsockname(handle_->socket, &own.any, &size) != 0) throw socket_error();
    return ntohs(handle_->address->ai_family == AF_INET ? own.four.sin_port : own.six.sin6_port);
}

std::optional<std::string_view> UdpSocket::receive() {
    const auto size = recv(handle_->socket, handle_->received.data(), handle_->received.size(), 0);
    if (size < 0) return std::nullopt;
    return std::string_view(handle_->received.data(), size);
}

void UdpSocket::send(std::string_view datagram) {
    const addrinfo& to = *handle_->address;
    if (sendto(handle_->socket, datagram.data(), datagram.size(), 0, to.ai_addr, to.ai_addrlen) < 0)
        throw socket_error();
}

}  // namespace saunter::sdk
