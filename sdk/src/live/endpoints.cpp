#include "live/endpoints.hpp"

#include <fmt/core.h>

#include <charconv>

#include "io/text.hpp"

namespace saunter::sdk {
namespace {

std::optional<Endpoint> split_endpoint(std::string_view text) {
    constexpr int kHighestPort = 65535;
    const size_t colon = text.rfind(':');
    if (colon == std::string_view::npos) return std::nullopt;
    std::string_view host = text.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);

    const std::string_view digits = text.substr(colon + 1);
    int port = -1;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), port).ptr;
    if (host.empty() || end != digits.data() + digits.size() || port < 0 || port > kHighestPort) return std::nullopt;
    return Endpoint{std::string(host), port};
}

}  // namespace

Endpoint parse_osc_endpoint(std::string_view text) {
    const bool has_host = text.find(':') != std::string_view::npos;
    if (const auto endpoint = split_endpoint((has_host ? "" : "127.0.0.1:") + std::string(text))) return *endpoint;
    throw std::runtime_error(
        fmt::format("--osc: {} is not [HOST:]PORT; give a port up to 65535, such as 9000", in_quotes(text)));
}

Endpoint parse_vmc_endpoint(std::string_view text) {
    if (const auto endpoint = split_endpoint(text); endpoint && endpoint->port > 0) return *endpoint;
    throw std::runtime_error(
        fmt::format("--vmc: {} is not HOST:PORT; give both, such as 127.0.0.1:39539", in_quotes(text)));
}

std::string to_text(const Endpoint& endpoint) {
    const bool is_ipv6 = endpoint.host.find(':') != std::string::npos;
    return fmt::format("{}:{}", is_ipv6 ? "[" + endpoint.host + "]" : endpoint.host, endpoint.port);
}

}  // namespace saunter::sdk
