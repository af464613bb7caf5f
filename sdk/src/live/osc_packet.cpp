#include "live/osc_packet.hpp"

#include "live/big_endian.hpp"

namespace saunter::sdk {
namespace {

constexpr std::string_view kBundleMark{"#bundle\0", 8};
constexpr std::string_view kImmediately{"\0\0\0\0\0\0\0\1", 8};  // a time tag
constexpr int kDeepestBundle = 8;                                // senders nest one or two; this bounds the stack

bool collect_messages(std::string_view bytes, int depth, std::vector<OscMessage>& messages) {
    if (!bytes.starts_with(kBundleMark)) {
        std::optional<OscMessage> message = bytes.starts_with('/') ? read_osc_message(bytes) : std::nullopt;
        if (message) messages.push_back(std::move(*message));
        return message.has_value();
    }
    const size_t head = kBundleMark.size() + kImmediately.size();
    if (depth == kDeepestBundle || bytes.size() < head) return false;
    bytes.remove_prefix(head);
    while (!bytes.empty()) {
        const auto size = take_big_endian<std::uint32_t>(bytes);
        if (!size || *size > bytes.size()) return false;
        if (!collect_messages(bytes.substr(0, *size), depth + 1, messages)) return false;
        bytes.remove_prefix(*size);
    }
    return true;
}

}  // namespace

std::optional<std::vector<OscMessage>> read_osc_packet(std::string_view bytes) {
    std::vector<OscMessage> messages;
    if (!collect_messages(bytes, 0, messages)) return std::nullopt;
    return messages;
}

std::vector<std::string> write_osc_bundles(std::span<const OscMessage> messages, size_t most_bytes) {
    std::vector<std::string> bundles;
    for (const OscMessage& message : messages) {
        const std::string bytes = write_osc_message(message);
        if (bundles.empty() || bundles.back().size() + sizeof(std::uint32_t) + bytes.size() > most_bytes)
            bundles.push_back(std::string(kBundleMark).append(kImmediately));
        append_big_endian(bundles.back(), static_cast<std::uint32_t>(bytes.size()));
        bundles.back() += bytes;
    }
    return bundles;
}

}  // namespace saunter::sdk
