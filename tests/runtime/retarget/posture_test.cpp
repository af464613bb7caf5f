#include <doctest/doctest.h>

#include "support/walker.hpp"

using namespace saunter::core;
using namespace saunter::test;

namespace {

constexpr float kRunnersLean = 0.4F;

/// A model that was trained on a runner: its stance leans, as the mean of its strides does.
struct LeaningSource {
    Walker walker;
    Skeleton skeleton = walker.rig().skeleton;
    Walker::Pose stance = leaning(walker.stance());

    LeaningSource() { skeleton.rest = walker.stance(); }

    Walker::Pose leaning(Walker::Pose pose) const {
        const Humanoid& body = walker.rig().body;
        walker.turn(pose, 0, glm::angleAxis(kRunnersLean, kLeft));
        for (const Leg& leg : body.legs) walker.turn(pose, leg.hip, glm::angleAxis(-kRunnersLean, kLeft));
        walker.turn(pose, body.head, glm::angleAxis(-kRunnersLean / 2, kLeft));
        return pose;
    }
    Retargeter onto(const Skeleton& target, const std::string& mapping = "") const {
        return {{skeleton, stance, walker.source().feet}, target, mapping};
    }

    /// The furthest that a joint ends from where the source has it, at the target's size.
    float worst_move(const Retargeter& retargeter, int first_joint = 0) const {
        float worst = 0;
        for (const Walker::Pose& pose : {walker.stance(), walker.pose(0.3F), leaning(walker.pose(0.55F))}) {
            const Walker::Pose wanted = skeleton.to_world(pose);
            const Walker::Pose world = retargeted(retargeter, pose);
            for (int j = 0; j < skeleton.size(); ++j) {
                const Vec3 place = wanted[j].translation * retargeter.scale();
                worst = std::max(worst, glm::distance(world[first_joint + j].translation, place));
            }
        }
        return worst;
    }
};

}  // namespace

TEST_CASE_FIXTURE(LeaningSource, "retargeting to the model's own rig changes nothing") {
    Skeleton target = skeleton;
    std::mt19937 random(21);
    float scale = 1;
    SUBCASE("as it is") {}
    SUBCASE("in another rest pose") {
        for (Transform& joint : target.rest) joint.rotation = random_rotation(random);
    }
    SUBCASE("with other bone axes") {
        Walker::Pose world = target.to_world(target.rest);
        for (int j = 0; j < target.size(); ++j) {
            world[j].rotation = random_rotation(random);
            target.rest[j] = j == 0 ? world[j] : inverse(world[target.parents[j]]) * world[j];
        }
    }
    SUBCASE("at another size, and with a namespace that has lost its colon") {
        scale = 0.5F;
        for (Transform& joint : target.rest) joint.translation *= scale;
        for (std::string& name : target.names) name.insert(0, "rig");
    }
    const Retargeter retargeter = onto(target);
    CHECK(retargeter.scale() == doctest::Approx(scale));
    CHECK(retargeter.warnings().empty());
    CHECK(worst_move(retargeter) < 1e-4F);
    CHECK(worst_move(onto(target, retargeter.mapping())) < 1e-4F);
}

TEST_CASE_FIXTURE(LeaningSource, "the model's own rig may hang from a root") {
    Skeleton target;
    const Transform root{{0, 0.1F, 0}, glm::angleAxis(kPi / 2, kLeft)};
    target.add("Armature", kNoJoint, root);
    for (int j = 0; j < skeleton.size(); ++j) {
        target.add(skeleton.names[j], skeleton.parents[j] + 1,
                   j == 0 ? inverse(root) * skeleton.rest[0] : skeleton.rest[j]);
    }
    CHECK(worst_move(onto(target), 1) < 1e-4F);
}

TEST_CASE_FIXTURE(LeaningSource, "a mapping file is obeyed on the model's own rig") {
    const int elbow = walker.rig().body.arms[0].elbow;
    const Walker::Pose world = retargeted(onto(skeleton, "left_arm = none"), walker.pose(0));
    const Quat local = glm::conjugate(world[walker.rig().body.chest()].rotation) * world[elbow].rotation;
    const Quat resting = skeleton.relative(elbow, walker.rig().body.chest(), skeleton.rest).rotation;
    CHECK(std::abs(glm::dot(local, resting)) == doctest::Approx(1));
}

TEST_CASE_FIXTURE(LeaningSource, "a rig of the same names with longer shins has its feet put on the floor") {
    Skeleton target = skeleton;
    const Humanoid& body = walker.rig().body;
    target.rest[0].translation.y += 0.2F * Build().shin;
    for (const Leg& leg : body.legs) target.rest[leg.ankle].translation *= 1.2F;
    const Walker::Pose world = retargeted(onto(target), walker.pose(0.25F));
    CHECK(std::abs((world[body.legs[0].ankle] * walker.rig().balls[0]).y) < 1e-3F);
}

TEST_CASE_FIXTURE(LeaningSource, "another rig leans as the motion does, whatever the model's stance") {
    std::mt19937 random(22);
    const Rig rig = make_rig(convention("Unreal"), Build(), random);
    const Retargeter retargeter = onto(rig.skeleton);
    const auto pitch = [&](const Walker::Pose& pose, int joint) {
        const Quat resting = rig.skeleton.world_of(joint, rig.skeleton.rest).rotation;
        return to_exp_map(retargeted(retargeter, pose)[joint].rotation * glm::conjugate(resting)).x;
    };
    for (const int joint : {rig.body.pelvis, rig.body.chest(), rig.body.head}) {
        CHECK(std::abs(pitch(walker.stance(), joint)) < 1e-3F);
        CHECK(pitch(stance, joint) == doctest::Approx(kRunnersLean / (joint == rig.body.head ? 2 : 1)).epsilon(1e-3));
    }
}
