#include "support/walker.hpp"

namespace saunter::test {
namespace {

using namespace core;

constexpr float kStride = 1.2F;
// Shares of a stride, from the heel's strike.
constexpr float kFootFlat = 0.12F;
constexpr float kHeelOff = 0.38F;
constexpr float kToeOff = 0.6F;

float own_time(int side, float time) { return time + 0.5F * static_cast<float>(side); }
float phase(int side, float time) { return own_time(side, time) - std::floor(own_time(side, time)); }

}  // namespace

Walker::Walker() {
    std::mt19937 random(7);
    rig_ = make_rig(convention("ASF"), Build(), random);
    Skeleton& skeleton = rig_.skeleton;
    const Pose world = skeleton.to_world(skeleton.rest);
    stance_ = skeleton.rest;
    for (int side = 0; side < 2; ++side) {
        const Leg& leg = rig_.body.legs[side];
        feet_[side] = {leg, glm::conjugate(world[leg.hip].rotation) * kLeft, world[leg.ankle].rotation,
                       rig_.heels[side], rig_.balls[side]};
        const float outwards = side == 0 ? 1 : -1;
        turn(stance_, rig_.body.arms[side].elbow, about_up(-0.4F * outwards));
        turn(stance_, rig_.body.arms[side].shoulder, glm::angleAxis(-1.4F * outwards, kForward));
    }
    // A source's rest pose may be any shape, and nothing may depend on it.
    for (Transform& joint : skeleton.rest) joint.rotation = random_rotation(random);
}

void Walker::turn(Pose& pose, int joint, const Quat& rotation) const {
    const Quat world = rig_.skeleton.world_of(joint, pose).rotation;
    pose[joint].rotation *= glm::conjugate(world) * rotation * world;
}

bool Walker::heel_is_down(int side, float time) { return phase(side, time) <= kHeelOff; }
bool Walker::ball_is_down(int side, float time) {
    return phase(side, time) >= kFootFlat && phase(side, time) <= kToeOff;
}

Transform Walker::ankle_at(int side, float time) const {
    const Foot& foot = feet_[side];
    const float at = phase(side, time);
    const float swing = smooth_step(kToeOff, 1, at);
    const float pitch =
        -0.35F * (1 - smooth_step(0, kFootFlat, at)) + 0.9F * smooth_step(kHeelOff, kToeOff, at) - 1.25F * swing;
    const Vec3 heel(side == 0 ? 0.07F : -0.07F, 0.25F * swing * (1 - swing), (time - at + swing + 0.22F) * kStride);
    const Vec3 pivot = pitch < 0 ? foot.heel : foot.ball;
    const Quat rotation = glm::angleAxis(pitch, kLeft) * foot.flat;
    return {heel + foot.flat * (pivot - foot.heel) - rotation * pivot, rotation};
}

Walker::Pose Walker::pose(float time) const {
    Pose pose = stance_;
    const float wave = std::cos(2 * kPi * time);
    pose[0].translation += Vec3(0, -0.035F - 0.015F * std::cos(4 * kPi * time), time * kStride);
    turn(pose, 0, about_up(-0.08F * wave));
    for (const int joint : rig_.body.spine) turn(pose, joint, about_up(0.05F * wave));
    for (int side = 0; side < 2; ++side) {
        turn(pose, rig_.body.arms[side].shoulder, glm::angleAxis((side == 0 ? 0.5F : -0.5F) * wave, kLeft));
        reach_with_leg(rig_.skeleton, feet_[side].leg, feet_[side].knee_axis, ankle_at(side, time), pose);
    }
    return pose;
}

Walker::Pose retargeted(const Retargeter& retargeter, const Walker::Pose& pose) {
    Walker::Pose local(retargeter.target().size());
    Walker::Pose scratch(retargeter.scratch_size());
    retargeter.apply(pose, local, scratch);
    return retargeter.target().to_world(local);
}

}  // namespace saunter::test
