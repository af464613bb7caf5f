#include "pose/leg_ik.hpp"

#include <doctest/doctest.h>

#include <random>

using namespace saunter::core;

namespace {

Skeleton leg_with_twist_joint() {
    Skeleton skeleton;
    skeleton.add("pelvis", kNoJoint, {{0.3F, 1, 0}, about_up(0.7F)});
    skeleton.add("hip", 0, {{0.1F, 0, 0}, from_exp_map({-0.2F, 0, 0})});
    skeleton.add("twist", 1, {{0, -0.2F, 0}});
    skeleton.add("knee", 2, {{0.01F, -0.25F, 0}, from_exp_map({0.4F, 0, 0})});
    skeleton.add("ankle", 3, {{0, -0.4F, 0}});
    return skeleton;
}

constexpr Leg kLeg{1, 3, 4};

}  // namespace

TEST_CASE("leg IK puts the ankle on any target within reach") {
    const Skeleton skeleton = leg_with_twist_joint();
    const Vec3 hip = skeleton.world_of(kLeg.hip, skeleton.rest).translation;
    std::mt19937 random(1);
    std::uniform_real_distribution<float> offset(-0.25F, 0.25F);
    for (int trial = 0; trial < 100; ++trial) {
        const Transform target{hip + Vec3(offset(random), offset(random) - 0.5F, offset(random)),
                               from_exp_map({offset(random), offset(random), offset(random)})};
        auto pose = skeleton.rest;
        reach_with_leg(skeleton, kLeg, kLeft, target, pose);
        const Transform ankle = skeleton.to_world(pose)[kLeg.ankle];
        CHECK(glm::distance(ankle.translation, target.translation) < 1e-4F);
        CHECK(std::abs(glm::dot(ankle.rotation, target.rotation)) > 0.99999F);
        CHECK(to_exp_map(pose[kLeg.knee].rotation).x > 0);
    }
}

TEST_CASE("the knee straightens gradually as a target moves out of reach") {
    const Skeleton skeleton = leg_with_twist_joint();
    const Vec3 hip = skeleton.world_of(kLeg.hip, skeleton.rest).translation;
    float last_bend = 0;
    for (int millimetres = 800; millimetres < 950; ++millimetres) {
        auto pose = skeleton.rest;
        reach_with_leg(skeleton, kLeg, kLeft, {hip - kUp * (millimetres * 0.001F)}, pose);
        const float bend = to_exp_map(pose[kLeg.knee].rotation).x;
        if (millimetres > 800) CHECK(std::abs(bend - last_bend) < glm::radians(1.0F));
        last_bend = bend;
    }
    CHECK(last_bend < glm::radians(5.0F));
}
