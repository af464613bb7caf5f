#include "session/crowd.hpp"

#include <chrono>

namespace saunter::viewer {
namespace {

// Lengths are in heights of the figure.
constexpr float kInnerRing = 3;
constexpr float kRingGap = 0.85F;
constexpr float kMemberGap = 1;
constexpr float kIntervalDistance = 9;  // further by this, a step covers one more frame

constexpr int kNewcomersPerStep = 100;
constexpr float kRingPace = 0.9F;  // of the ring's style's, so that a slower blend keeps up
// With moves, of every four rings one runs and one strafes, facing the middle.
constexpr int kRingCycle = 4, kRunningRing = 1, kStrafingRing = 2;
constexpr float kRingRunPace = 0.55F;  // of the top speed

}  // namespace

Crowd::Crowd(std::shared_ptr<const Cast> cast, const Vec3& centre, const Ground& ground)
    : cast_(std::move(cast)), centre_(core::on_ground(centre)), ground_(ground), batch_(cast_->model()) {}

void Crowd::apply(const Gather& order) {
    if (order.thrifty != order_.thrifty) {
        for (Member& member : members_) member.seconds_to_change = 0;
    }
    order_ = {std::clamp(order.count, 0, kMost), order.thrifty};
    while (static_cast<int>(members_.size()) > order_.count) members_.pop_back(), handles_.pop_back();
}

void Crowd::add_member() {
    const float height = cast_->figure()->height;
    const auto places_in = [](int ring) {
        return static_cast<int>(2 * kPi * (kInnerRing + ring * kRingGap) / kMemberGap);
    };
    int ring = 0;
    int place = static_cast<int>(members_.size());
    while (place >= places_in(ring)) place -= places_in(ring++);

    const int style = (ring * 7 + 6) % cast_->info().style_count;
    Member member{cast_->create_character(style, 2 + members_.size())};
    member.style = style;
    member.radius = (kInnerRing + ring * kRingGap) * height;
    const bool has_moves = cast_->info().has_moves != 0;
    const saunter_state state = member.character.state();
    const float speed = has_moves && ring % kRingCycle == kRunningRing ? kRingRunPace * state.max_speed
                                                                       : kRingPace * state.natural_speed;
    member.speed = ring % 2 == 0 ? speed : -speed;
    member.strafes = has_moves && ring % kRingCycle == kStrafingRing;
    member.angle = place == 0 ? 0 : members_.back().angle + 2 * kPi / places_in(ring);
    if (ground_.scene != Scene::kLevel) member.character.set_ground(ground_under, &ground_);
    member.character.teleport(core::to_c(ground_.at(centre_ + direction_of(member.angle) * member.radius).position),
                              member.angle + std::copysign(kPi / 2, member.speed));
    handles_.push_back(member.character.get());
    members_.push_back(std::move(member));
}

void Crowd::change_blend(Member& member, const Vec3& watched) {
    const auto share = [&] { return static_cast<float>(random_() % 1000) / 1000; };
    Weights weights(cast_->styles().size());
    const float other = cast_->info().has_style_blending != 0 ? 0.55F * share() : 0;
    weights[member.style] = 1 - other;
    weights[random_() % weights.size()] += other;
    if (cast_->info().has_style_blending != 0) member.character.set_style_weights(weights, 1.5F);
    member.colour = blend_colour(weights);
    member.seconds_to_change = 3 + 4 * share();

    const float distance = glm::distance(centre_ + direction_of(member.angle) * member.radius, watched);
    saunter_settings settings = member.character.settings();
    settings.step_interval =
        order_.thrifty ? 1 + static_cast<int>(distance / (kIntervalDistance * cast_->figure()->height)) : 1;
    member.character.set_settings(settings);
}

void Crowd::step(float dt, const Vec3& watched) {
    const size_t known = members_.size();
    const bool steers = cast_->info().has_gait != 0;
    for (int i = 0; i < kNewcomersPerStep && static_cast<int>(members_.size()) < order_.count; ++i) add_member();
    for (size_t i = 0; i < members_.size(); ++i) {
        Member& member = members_[i];
        if ((member.seconds_to_change -= dt) <= 0) change_blend(member, watched);
        if (!steers) continue;
        member.angle = core::wrap_angle(member.angle + member.speed / member.radius * dt);
        const Vec3 outwards = core::turned(kForward, member.angle);
        const Vec3 astray = i < known ? centre_ + outwards * member.radius - member.root.translation : Vec3(0);
        const saunter_vec3 velocity = core::to_c(glm::cross(kUp, outwards) * member.speed + 0.4F * astray);
        member.strafes ? member.character.move(velocity, member.angle + kPi) : member.character.steer(velocity);
    }

    poses_.resize(members_.size() * cast_->skeleton().parents.size());
    const auto start = std::chrono::steady_clock::now();
    batch_.update(handles_, dt, poses_);
    milliseconds_ = std::chrono::duration<float, std::milli>(std::chrono::steady_clock::now() - start).count();
    for (Member& member : members_) member.root = core::from_c(member.character.state().root);
}

std::span<const saunter_transform> Crowd::local_pose(size_t member) const {
    const size_t joints = cast_->skeleton().parents.size();
    return std::span(poses_).subspan(member * joints, joints);
}

}  // namespace saunter::viewer
