#include <doctest/doctest.h>

#include "support/walker.hpp"

using namespace saunter::core;
using namespace saunter::test;

namespace {

struct HandShape {
    int fingers = 4;
    bool has_thumb = true;
    bool has_tips = true;
    bool has_metacarpals = false;
    float bend = 0;  // radians at each finger joint
    float roll = 0;  // of the whole hand about the forearm, from palm down
};

/// A T-pose with nameless hands, in which every joint has random axes. A hand's own space has X along it, Y out of its
/// back and Z towards its thumb.
class HandedRig {
public:
    explicit HandedRig(const HandShape& shape) : shape_(shape) {
        rig_ = make_rig(convention("Unity"), Build(), random_);
        for (side_ = 0; side_ < 2; ++side_) {
            for (int f = 0; f < shape.fingers; ++f) {
                const float place = 1.5F - static_cast<float>(f);
                const Vec3 knuckle(0.09F, 0, 0.02F * place);
                const int base = shape.has_metacarpals ? add(wrist(), knuckle * 0.25F) : wrist();
                fingers[side_].push_back(add_digit(base, knuckle, Vec3(0.035F, 0, 0.005F * place), shape.bend));
            }
            if (shape.has_thumb)
                thumbs[side_] = add_digit(wrist(), {0.025F, -0.01F, 0.03F}, {0.02F, -0.005F, 0.025F}, 0);
            props[side_] = add(wrist(), {0.08F, -0.03F, 0});
            add(props[side_], {0.1F, -0.03F, 0.9F});
        }
    }

    const Skeleton& skeleton() const { return rig_.skeleton; }
    std::vector<Transform> local_pose(std::string_view mapping = "") const {
        const Retargeter retargeter(walker_.source(), skeleton(), mapping);
        std::vector<Transform> local(skeleton().size()), scratch(retargeter.scratch_size());
        retargeter.apply(walker_.pose(0.3F), local, scratch);
        return local;
    }
    /// The bone from a joint to the next, in the hand's own space.
    Vec3 bone(int side, int joint, std::span<const Transform> local) const {
        const int hand = rig_.body.arms[side].wrist;
        const Vec3 in_wrist = skeleton().relative(joint, hand, local).rotation * local[joint + 1].translation;
        const Vec3 in_world = skeleton().world_of(hand, skeleton().rest).rotation * in_wrist;
        return glm::normalize(glm::angleAxis(-shape_.roll, kLeft) * (in_world * mirror(side)));
    }
    bool is_at_rest(int joint, std::span<const Transform> local) const {
        return glm::length(local[joint].rotation - skeleton().rest[joint].rotation) < 1e-4F;
    }

    std::array<std::vector<int>, 2> fingers;  // each one's first joint, which the others follow
    std::array<int, 2> thumbs{}, props{};

private:
    static Vec3 mirror(int side) { return {side == 0 ? 1 : -1, 1, 1}; }
    int wrist() const { return rig_.body.arms[side_].wrist; }
    int add(int parent, const Vec3& in_hand) {
        const Vec3 position = skeleton().world_of(wrist(), skeleton().rest).translation +
                              glm::angleAxis(shape_.roll, kLeft) * in_hand * mirror(side_);
        return rig_.skeleton.add(
            "", parent,
            inverse(skeleton().world_of(parent, skeleton().rest)) * Transform{position, random_rotation(random_)});
    }
    int add_digit(int parent, Vec3 at, Vec3 bone, float bend) {
        const int first = skeleton().size();
        for (int i = 0; i < (shape_.has_tips ? 4 : 3); ++i) {
            parent = add(parent, at);
            bone = glm::angleAxis(-bend, kForward) * bone * 0.9F;
            at += bone;
        }
        return first;
    }

    HandShape shape_;
    std::mt19937 random_{31};
    Walker walker_;
    Rig rig_;
    int side_ = 0;
};

}  // namespace

TEST_CASE("fingers curl towards the palm and gather, on hands of any build, and what they hold is left alone") {
    HandShape shape;
    SUBCASE("a usual hand") {}
    SUBCASE("no tips") { shape.has_tips = false; }
    SUBCASE("metacarpals") { shape.has_metacarpals = true; }
    SUBCASE("no thumb") { shape.has_thumb = false; }
    SUBCASE("a mitten") { shape.fingers = 1; }
    SUBCASE("palms forward") { shape.roll = -kPi / 2; }
    SUBCASE("palms up") { shape.roll = kPi; }
    const HandedRig rig(shape);
    const auto& rest = rig.skeleton().rest;
    const auto pose = rig.local_pose();
    for (int side = 0; side < 2; ++side) {
        CAPTURE(side);
        float last_curl = 0;
        for (const int finger : rig.fingers[side]) {
            const Vec3 first = rig.bone(side, finger, pose), second = rig.bone(side, finger + 1, pose);
            CHECK(first.y < -0.2F);
            CHECK(second.y < first.y - 0.2F);
            CHECK(second.x > 0.3F);
            CHECK(-second.y > last_curl);
            last_curl = -second.y;
            CHECK(!rig.is_at_rest(finger + 2, pose));
            if (shape.fingers > 1) CHECK(std::abs(first.z) < 0.5F * std::abs(rig.bone(side, finger, rest).z));
            if (shape.has_metacarpals) CHECK(rig.is_at_rest(finger - 1, pose));
        }
        if (shape.has_thumb) {
            const Vec3 thumb = rig.bone(side, rig.thumbs[side], pose);
            CHECK(thumb.x > rig.bone(side, rig.thumbs[side], rest).x + 0.1F);
            CHECK(thumb.y < 0);
            CHECK(thumb.z > 0.1F);
        }
        CHECK(rig.is_at_rest(rig.props[side], pose));
    }
}

TEST_CASE("a fist is not curled further") {
    const HandedRig rig({.bend = 0.9F});
    const auto pose = rig.local_pose();
    for (const int finger : rig.fingers[0]) {
        CHECK(rig.bone(0, finger, pose).y == doctest::Approx(rig.bone(0, finger, rig.skeleton().rest).y).epsilon(0.01));
        CHECK(rig.is_at_rest(finger + 1, pose));
        CHECK(rig.is_at_rest(finger + 2, pose));
    }
}

TEST_CASE("a mapping can keep the fingers as they were modelled, and so does an arm that is left out") {
    const HandedRig rig({});
    const Retargeter stiff(Walker().source(), rig.skeleton(), "relax_fingers = false");
    const auto off = rig.local_pose(stiff.mapping());
    const auto one_arm = rig.local_pose("right_arm = none");
    for (int j = rig.fingers[0][0]; j < rig.skeleton().size(); ++j) {
        CHECK(rig.is_at_rest(j, off));
        if (j >= rig.fingers[1][0]) CHECK(rig.is_at_rest(j, one_arm));
    }
    CHECK(!rig.is_at_rest(rig.fingers[0][0], one_arm));
}
