#include <doctest/doctest.h>

#include <functional>

#include "support/walker.hpp"

using namespace saunter::core;
using namespace saunter::test;
using Pose = Walker::Pose;

namespace {

Vec3 bone(const Pose& world, int from, int to) {
    return glm::normalize(world[to].translation - world[from].translation);
}
float angle(const Quat& a, const Quat& b) { return glm::length(to_exp_map(a * glm::conjugate(b))); }

/// Every convention, in random builds that face any way and stand anywhere on the floor.
void for_many_rigs(const std::function<void(const Rig&, const Build&)>& check) {
    std::mt19937 random(5);
    for (const Convention& names : conventions()) {
        for (int trial = 0; trial < 3; ++trial) {
            CAPTURE(names.label);
            CAPTURE(trial);
            Build build = random_build(random);
            if (trial > 0) build.placement = {{2, 0, -3}, about_up(trial == 1 ? kPi : 0.7F)};
            // With no toe joint, nothing shows which way the foot points or how long it is.
            if (names.leg[3].empty()) {
                build.toe_out = 0;
                build.ankle_height = 0.09F * (build.thigh + build.shin);
                build.foot = 0.16F * (build.thigh + build.shin);
            }
            check(make_rig(names, build, random), build);
        }
    }
}

/// The furthest that a planted heel or ball strays from the ground or from where it landed, in leg lengths.
float worst_slide(const Walker& walker, const Rig& rig, const Build& build) {
    const Retargeter retargeter(walker.source(), rig.skeleton, "");
    std::array<Vec3, 4> landed{};
    std::array<bool, 4> was_down{};
    float worst = 0;
    for (int frame = 0; frame < 80; ++frame) {
        const float time = (static_cast<float>(frame) + 0.5F) / 50;
        const Pose world = retargeted(retargeter, walker.pose(time));
        for (int point = 0; point < 4; ++point) {
            const int side = point % 2;
            const bool down = point < 2 ? Walker::heel_is_down(side, time) : Walker::ball_is_down(side, time);
            const Vec3 at = world[rig.body.legs[side].ankle] * (point < 2 ? rig.heels : rig.balls)[side];
            if (down && !was_down[point]) landed[point] = on_ground(at);
            if (down) worst = std::max(worst, glm::distance(at, landed[point]));
            was_down[point] = down;
        }
    }
    return worst / (build.thigh + build.shin);
}

/// How a joint has turned from its rest pose, as seen by a rig that stands at the origin.
Quat turn_of(const Rig& rig, const Build& build, const Pose& world, int joint) {
    return world[joint].rotation * glm::conjugate(rig.skeleton.world_of(joint, rig.skeleton.rest).rotation) *
           build.placement.rotation;
}

Skeleton with_parent(Skeleton skeleton, int joint, int parent) {
    const Pose world = skeleton.to_world(skeleton.rest);
    skeleton.parents[joint] = parent;
    skeleton.rest[joint] = inverse(world[parent]) * world[joint];
    return skeleton;
}

/// The furthest apart that two skeletons' joints get, over as many joints as the first has.
float difference(const Walker& walker, const Skeleton& a, const Skeleton& b) {
    const Pose pose = walker.pose(0.55F);
    const Pose first = retargeted(Retargeter(walker.source(), a, ""), pose);
    const Pose second = retargeted(Retargeter(walker.source(), b, ""), pose);
    float worst = 0;
    for (int j = 0; j < a.size(); ++j)
        worst = std::max(worst, glm::distance(first[j].translation, second[j].translation));
    return worst;
}

}  // namespace

TEST_CASE("a planted heel or ball is still and on the ground on any target") {
    const Walker walker;
    for_many_rigs([&](const Rig& rig, const Build& build) { CHECK(worst_slide(walker, rig, build) < 0.001F); });
}

TEST_CASE("feet stay planted on a caricature") {
    const Walker walker;
    std::mt19937 random(6);
    Build build;
    SUBCASE("short legs, wide hips and long feet") { build = {0.18F, 0.15F, 0.07F, 0.16F, 0.26F}; }
    SUBCASE("stilts with small feet") { build = {0.5F, 0.9F, 0.04F, 0.12F, 0.1F}; }
    const Rig rig = make_rig(convention("Mixamo"), build, random);
    CHECK(worst_slide(walker, rig, build) < 0.004F);

    const Pose world = retargeted(Retargeter(walker.source(), rig.skeleton, ""), walker.stance());
    const float apart = world[rig.body.legs[0].ankle].translation.x - world[rig.body.legs[1].ankle].translation.x;
    CHECK(apart > 0.8F * build.hip_width);
}

TEST_CASE("the stride scales with the legs, and bones keep their lengths") {
    const Walker walker;
    for_many_rigs([&](const Rig& rig, const Build& build) {
        const Retargeter retargeter(walker.source(), rig.skeleton, "");
        const float scale = (build.thigh + build.shin) / (Build().thigh + Build().shin);
        CHECK(retargeter.scale() == doctest::Approx(scale).epsilon(1e-4));
        CHECK(retargeter.warnings().empty());

        const Pose pose = walker.pose(0.25F);
        const Pose world = retargeted(retargeter, pose);
        const Vec3 ball = walker.rig().skeleton.world_of(walker.rig().body.legs[0].ankle, pose) * walker.rig().balls[0];
        CHECK(std::abs((world[rig.body.legs[0].ankle] * rig.balls[0]).z - ball.z * scale) < 1e-3F);
        for (int j = rig.body.pelvis + 1; j < rig.skeleton.size(); ++j) {
            const float length = glm::distance(world[j].translation, world[rig.skeleton.parents[j]].translation);
            CHECK(std::abs(length - glm::length(rig.skeleton.rest[j].translation)) < 1e-4F);
        }
    });
}

TEST_CASE("arms point where the source's do, and elbows and knees bend about the target's own hinges") {
    const Walker walker;
    for_many_rigs([&](const Rig& rig, const Build& build) {
        const Retargeter retargeter(walker.source(), rig.skeleton, "");
        for (const float time : {0.0F, 0.3F, 0.7F}) {
            const Pose source = walker.rig().skeleton.to_world(walker.pose(time));
            const Pose world = retargeted(retargeter, walker.pose(time));
            for (int side = 0; side < 2; ++side) {
                const Arm& from = walker.rig().body.arms[side];
                const Arm& arm = rig.body.arms[side];
                const Vec3 upper = bone(world, arm.shoulder, arm.elbow);
                const Vec3 lower = bone(world, arm.elbow, arm.wrist);
                CHECK(glm::distance(upper, bone(source, from.shoulder, from.elbow)) < 1e-3F);
                CHECK(glm::distance(lower, bone(source, from.elbow, from.wrist)) < 1e-3F);
                const float outwards = side == 0 ? 1 : -1;
                const Vec3 hinge = glm::angleAxis(-build.arm_drop * outwards, kForward) * kUp * -outwards;
                for (const int joint : {arm.shoulder, arm.elbow, arm.wrist}) {
                    CHECK(glm::dot(turn_of(rig, build, world, joint) * hinge,
                                   glm::normalize(glm::cross(upper, lower))) > 0.999F);
                }

                const Leg& leg = rig.body.legs[side];
                const Vec3 bend = glm::cross(bone(world, leg.hip, leg.knee), bone(world, leg.knee, leg.ankle));
                CHECK(glm::dot(glm::normalize(bend), turn_of(rig, build, world, leg.hip) * kLeft) > 0.999F);
                CHECK(glm::normalize(bend).x > 0.95F);
            }
        }
    });
}

TEST_CASE("the target keeps its own trunk and shoulders, and turns them as far as the source does") {
    const Walker walker;
    const Quat bow = glm::angleAxis(0.2F, kLeft);
    Pose bowing = walker.stance();
    for (const int joint : walker.rig().body.spine) walker.turn(bowing, joint, bow);
    walker.turn(bowing, walker.rig().body.head, about_up(0.5F));
    for_many_rigs([&](const Rig& rig, const Build& build) {
        const Retargeter retargeter(walker.source(), rig.skeleton, "");
        const Humanoid& body = rig.body;
        const Pose standing = retargeted(retargeter, walker.stance());
        for (const int joint :
             {body.pelvis, body.spine[0], body.spine.back(), body.neck, body.head, body.arms[0].clavicle}) {
            if (joint != kNoJoint) CHECK(angle(turn_of(rig, build, standing, joint), kNoRotation) < 1e-3F);
        }
        const Pose bowed = retargeted(retargeter, bowing);
        CHECK(angle(turn_of(rig, build, bowed, body.spine.back()), bow * bow * bow) < 1e-3F);
        CHECK(angle(turn_of(rig, build, bowed, body.head), about_up(0.5F) * bow * bow * bow) < 1e-3F);
        CHECK(glm::distance(bowed[body.legs[0].hip].translation, standing[body.legs[0].hip].translation) < 1e-4F);
    });
}

TEST_CASE("a twist of the hand is spread along the forearm") {
    const Walker walker;
    const Arm& from = walker.rig().body.arms[0];
    Pose twisted = walker.stance();
    walker.turn(twisted, from.wrist,
                glm::angleAxis(1.2F, bone(walker.rig().skeleton.to_world(twisted), from.elbow, from.wrist)));
    std::mt19937 random(8);
    for (const std::string_view label : {"Mixamo", "Unreal", "Rigify"}) {
        const Rig rig = make_rig(convention(label), Build(), random);
        const Retargeter retargeter(walker.source(), rig.skeleton, "");
        const Pose before = retargeted(retargeter, walker.stance());
        const Pose after = retargeted(retargeter, twisted);
        const Arm& arm = rig.body.arms[0];
        const int half_way = label == "Mixamo" ? arm.elbow : arm.elbow + 1;
        CHECK(angle(before[half_way].rotation, after[half_way].rotation) == doctest::Approx(0.6).epsilon(0.01));
        CHECK(angle(before[arm.wrist].rotation, after[arm.wrist].rotation) == doctest::Approx(1.2).epsilon(0.01));
        CHECK(glm::distance(before[arm.wrist].translation, after[arm.wrist].translation) < 1e-4F);
    }
}

TEST_CASE("no joint jumps, and toes stay out of the ground") {
    const Walker walker;
    std::mt19937 random(9);
    Build build;
    build.foot = 0.22F;
    const Rig rig = make_rig(convention("100STYLE"), build, random);
    const Retargeter retargeter(walker.source(), rig.skeleton, "");
    Pose last = retargeted(retargeter, walker.pose(0));
    float jump = 0;
    float lowest = 0;
    for (int frame = 1; frame <= 1000; ++frame) {
        const Pose world = retargeted(retargeter, walker.pose(static_cast<float>(frame) / 1000));
        for (int j = 0; j < rig.skeleton.size(); ++j) {
            jump = std::max(jump, angle(world[j].rotation, last[j].rotation));
            lowest = std::min(lowest, world[j].translation.y);
        }
        last = world;
    }
    CHECK(jump < 0.02F);
    CHECK(lowest > -0.002F);
}

TEST_CASE("a foot whose toe joint is almost under the ankle does not dig in") {
    const Walker walker;
    std::mt19937 random(14);
    Build build;
    build.foot = 0.03F;
    const Rig rig = make_rig(convention("Mixamo"), build, random);
    const Vec3 ball = rig.heels[0] + glm::normalize(rig.balls[0] - rig.heels[0]) * 0.13F;
    const Pose world = retargeted(Retargeter(walker.source(), rig.skeleton, ""), walker.pose(0.59F));
    CHECK(std::abs((world[rig.body.legs[0].ankle] * ball).y) < 0.01F);
}

TEST_CASE("a rest pose that lies along Z, or has its hips at the origin, walks on the floor") {
    const Walker walker;
    std::mt19937 random(10);
    Build build;
    SUBCASE("Z up") { build.placement.rotation = glm::angleAxis(kPi / 2, kLeft); }
    SUBCASE("hips at the origin") { build.placement.translation.y = -0.98F; }
    CHECK(worst_slide(walker, make_rig(convention("Mixamo"), build, random), build) < 0.004F);
}

TEST_CASE("a rig whose left and right are swapped walks towards its toes") {
    const Walker walker;
    Convention swapped = convention("Unreal");
    std::swap(swapped.sides[0], swapped.sides[1]);
    std::mt19937 random(11);
    CHECK(worst_slide(walker, make_rig(swapped, Build(), random), Build()) < 0.001F);
}

TEST_CASE("parts that an export left loose move as if they were attached") {
    const Walker walker;
    std::mt19937 random(12);
    const Rig rig = make_rig(convention("Rigify"), Build(), random);
    const int root = rig.skeleton.find("root");
    Skeleton loose = rig.skeleton;
    SUBCASE("feet under the root") {
        for (const Leg& leg : rig.body.legs) loose = with_parent(loose, leg.ankle, root);
    }
    SUBCASE("Rigify's DEF bones alone") {
        for (const Leg& leg : rig.body.legs) loose = with_parent(loose, leg.hip, root);
        for (const Arm& arm : rig.body.arms)
            loose = with_parent(with_parent(loose, arm.clavicle, root), arm.shoulder, root);
    }
    CHECK(difference(walker, rig.skeleton, loose) < 1e-4F);
}

TEST_CASE("feet that are IK controls are found on long, bent shins, or can be named") {
    const Walker walker;
    std::mt19937 random(14);
    const Rig rig = make_rig(convention("Unreal"), {.thigh = 0.33F, .shin = 0.52F, .knee_bend = 0.7F}, random);
    Skeleton whole = rig.skeleton;
    for (std::string& name : whole.names) name = name.starts_with("ik_") ? "helper" : name;
    Skeleton loose = whole;
    for (const Leg& leg : rig.body.legs) loose = with_parent(loose, leg.ankle, whole.find("root"));
    const std::string expected = Retargeter(walker.source(), whole, "").mapping();
    CHECK(Retargeter(walker.source(), loose, "").mapping() == expected);

    loose.names[loose.find("foot_l")] = "control";
    const Retargeter named(walker.source(), loose, "left_hip = thigh_l\nleft_knee = calf_l\nleft_ankle = control");
    const Pose wanted = retargeted(Retargeter(walker.source(), whole, ""), walker.pose(0.3F));
    CHECK(glm::distance(retargeted(named, walker.pose(0.3F))[loose.find("control")].translation,
                        wanted[whole.find("foot_l")].translation) < 1e-4F);
}

TEST_CASE("a rest pose that does not stand is warned of") {
    const Walker walker;
    std::mt19937 random(15);
    const auto warnings = [&](float knee_bend) {
        const Rig rig = make_rig(convention("Unreal"), {.knee_bend = knee_bend}, random);
        return Retargeter(walker.source(), rig.skeleton, "").warnings();
    };
    CHECK(warnings(0.7F).empty());
    CHECK(warnings(1.6F).find("rest pose does not stand") != std::string::npos);
}

TEST_CASE("a whole Rigify rig moves its DEF bones") {
    const Walker walker;
    std::mt19937 random(13);
    const Rig rig = make_rig(convention("Rigify"), Build(), random);
    // An ORG copy of the body comes first, and each DEF limb and clavicle hangs from that.
    Skeleton whole = rig.skeleton;
    for (std::string& name : whole.names) name.replace(0, name.starts_with("DEF") ? 3 : 0, "ORG");
    const int count = whole.size();
    for (int j = 0; j < count; ++j) {
        const int parent = rig.skeleton.parents[j];
        const bool starts_part = j == rig.body.pelvis || parent < 0 ||
                                 (rig.twins[j] != j && rig.twins[parent] == parent) || j == rig.body.arms[0].shoulder ||
                                 j == rig.body.arms[1].shoulder;
        whole.add(rig.skeleton.names[j], starts_part ? parent : parent + count, rig.skeleton.rest[j]);
    }
    const Pose expected = retargeted(Retargeter(walker.source(), rig.skeleton, ""), walker.pose(0.55F));
    const Pose world = retargeted(Retargeter(walker.source(), whole, ""), walker.pose(0.55F));
    for (int j = rig.body.pelvis; j < count; ++j) {
        CHECK(glm::distance(world[count + j].translation, expected[j].translation) < 1e-4F);
    }
}

TEST_CASE("toes stay out of the ground when the source has none") {
    const Walker walker;
    std::mt19937 random(15);
    const Rig rig = make_rig(convention("Mixamo"), Build(), random);
    std::array<Foot, 2> feet{walker.source().feet[0], walker.source().feet[1]};
    for (Foot& foot : feet) foot.leg.toe = kNoJoint;
    const Retargeter retargeter({walker.rig().skeleton, walker.stance(), feet}, rig.skeleton, "");
    const int toe = rig.body.legs[0].toe;
    for (const float time : {0.25F, 0.59F}) {
        CAPTURE(time);
        CHECK(std::abs(bone(retargeted(retargeter, walker.pose(time)), toe, toe + 1).y) < 0.01F);
    }
}
