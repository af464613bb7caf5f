#include "live/vmc_output.hpp"

#include <fmt/core.h>

#include <system_error>

#include "live/endpoints.hpp"
#include "live/osc_packet.hpp"

namespace saunter::sdk {
namespace {

constexpr double kRoundingSeconds = 1e-4;  // so that steps of 1/60 s, added up, each give one frame

/// Unity's space is ours in a mirror: a character that faces +Z has its left at -X.
OscMessage placement(const char* address, const std::string& name, const Transform& transform) {
    const Vec3& place = transform.translation;
    const Quat& turn = transform.rotation;
    return {address, {name, -place.x, place.y, place.z, turn.x, -turn.y, -turn.z, turn.w}};
}

}  // namespace

VmcOutput::VmcOutput(const Endpoint& endpoint, Log warn) : endpoint_(endpoint), warn_(std::move(warn)) {
    try {
        socket_.emplace(endpoint, UdpSocket::Role::kSender);
    } catch (const std::runtime_error& cause) {
        throw std::runtime_error(
            fmt::format("--vmc: cannot send to {} ({}); check the host", to_text(endpoint), cause.what()));
    }
}

void VmcOutput::set_avatar(std::optional<Avatar> avatar) {
    avatar_ = std::move(avatar);
    last_pose_.clear();
}

void VmcOutput::advance(const Character& character, double dt) {
    if (!avatar_) return;
    std::vector<Transform> now = avatar_->pose_of(character);
    if (last_pose_.empty()) last_pose_ = now;
    seconds_ += dt;
    std::vector<Transform> between(now.size());
    while (static_cast<double>(next_frame_) / kRate <= seconds_ + kRoundingSeconds) {
        const double due = static_cast<double>(next_frame_++) / kRate;
        const auto share = static_cast<float>(dt > 0 ? std::min(1 - (seconds_ - due) / dt, 1.0) : 1);
        for (size_t i = 0; i < now.size(); ++i) between[i] = core::blend(last_pose_[i], now[i], share);
        send_frame(between, due);
    }
    last_pose_ = std::move(now);
}

void VmcOutput::send_frame(std::span<const Transform> pose, double seconds) {
    constexpr std::int32_t kLoaded = 1;
    std::vector messages{placement("/VMC/Ext/Root/Pos", "root", pose.back())};
    for (size_t bone = 0; bone < avatar_->bones().size(); ++bone)
        messages.push_back(placement("/VMC/Ext/Bone/Pos", avatar_->bones()[bone].name, pose[bone]));
    messages.push_back({"/VMC/Ext/OK", {kLoaded}});
    messages.push_back({"/VMC/Ext/T", {static_cast<float>(seconds)}});
    try {
        for (const std::string& bundle : write_osc_bundles(messages, kLargestPacket)) socket_->send(bundle);
    } catch (const std::system_error& cause) {
        if (!has_warned_) warn_(fmt::format("VMC: frames are not reaching {} ({})", to_text(endpoint_), cause.what()));
        has_warned_ = true;
    }
}

}  // namespace saunter::sdk
