#include <doctest/doctest.h>

#include <cctype>

#include "support/rigs.hpp"

using namespace saunter::core;
using namespace saunter::test;

namespace {

std::string limbs_of(const Skeleton& skeleton, const Humanoid& body) {
    std::string text;
    for (int side = 0; side < 2; ++side) {
        const Leg& leg = body.legs[side];
        const Arm& arm = body.arms[side];
        for (const int j : {leg.hip, leg.knee, leg.ankle, leg.toe, arm.clavicle, arm.shoulder, arm.elbow, arm.wrist}) {
            text += (j == kNoJoint ? "-" : skeleton.names[j]) + ", ";
        }
    }
    return text;
}

Humanoid find_in(const Skeleton& skeleton) { return find_humanoid(skeleton, skeleton.to_world(skeleton.rest)); }

Skeleton unnamed(Skeleton skeleton) {
    for (std::string& name : skeleton.names) name.clear();
    return skeleton;
}

Rig plain_rig(std::string_view label) {
    std::mt19937 random(1);
    return make_rig(convention(label), Build(), random);
}

int add_chain(Skeleton& skeleton, int parent, std::initializer_list<Vec3> offsets) {
    for (const Vec3& offset : offsets) parent = skeleton.add("", parent, {offset});
    return parent;
}

}  // namespace

TEST_CASE("names give every convention's joints, in any letter case and with any separator") {
    std::mt19937 random(2);
    for (const Convention& names : conventions()) {
        for (int spelling = 0; spelling < 4; ++spelling) {
            CAPTURE(names.label);
            CAPTURE(spelling);
            Rig rig = make_rig(names, random_build(random), random);
            for (std::string& name : rig.skeleton.names) {
                for (char& c : name) {
                    if (spelling == 1) c = static_cast<char>(std::toupper(c));
                    if (spelling == 2) c = static_cast<char>(std::tolower(c));
                    if (spelling == 3 && std::isalnum(c) == 0) c = '-';
                }
            }
            const Humanoid body = find_in(rig.skeleton);
            CHECK(body.legs_from_names);
            CHECK(limbs_of(rig.skeleton, body) == limbs_of(rig.skeleton, rig.body));
            CHECK(body.pelvis == rig.body.pelvis);
            CHECK(body.spine == rig.body.spine);
            CHECK(body.neck == rig.body.neck);
            CHECK(body.head == rig.body.head);
            CHECK(find_mirror_pairs(rig.skeleton, body) == rig.twins);
        }
    }
}

TEST_CASE("shape alone gives the joints, in any unit and any way up") {
    std::mt19937 random(3);
    for (const Convention& names : conventions()) {
        for (int trial = 0; trial < 25; ++trial) {
            CAPTURE(names.label);
            CAPTURE(trial);
            Build build = random_build(random);
            build.placement = {{3, -2, 5}, random_rotation(random)};
            Rig rig = make_rig(names, build, random);
            for (Transform& joint : rig.skeleton.rest) joint.translation *= trial % 2 == 0 ? 100.0F : 1.0F;
            const Humanoid body = find_in(unnamed(rig.skeleton));
            CHECK(!body.legs_from_names);
            CHECK(limbs_of(rig.skeleton, body) == limbs_of(rig.skeleton, rig.body));
            CHECK(body.pelvis == rig.body.pelvis);
            CHECK(body.head == rig.body.head);
            const std::vector<int> twins = find_mirror_pairs(unnamed(rig.skeleton), body);
            for (int j = 0; j < rig.skeleton.size(); ++j) {
                const bool in_limb = rig.skeleton.is_under(j, rig.body.legs[0].hip) ||
                                     rig.skeleton.is_under(j, rig.body.arms[0].shoulder);
                if (in_limb || rig.twins[j] == j) CHECK(twins[j] == rig.twins[j]);
            }
        }
    }
}

TEST_CASE("shape makes up for the names that are missing") {
    const Rig rig = plain_rig("Mixamo");
    for (const int nameless : {rig.body.legs[1].hip, rig.body.arms[0].clavicle, rig.body.spine[0]}) {
        Skeleton skeleton = rig.skeleton;
        for (int j = 0; j < skeleton.size(); ++j) {
            if (skeleton.is_under(j, nameless)) skeleton.names[j] = "Bone." + std::to_string(j);
        }
        CHECK(limbs_of(rig.skeleton, find_in(skeleton)) == limbs_of(rig.skeleton, rig.body));
    }
}

TEST_CASE("names are enough when every bone lies along X") {
    Rig rig = plain_rig("HumanIK");
    for (Transform& joint : rig.skeleton.rest) joint = {kLeft * glm::length(joint.translation)};
    CHECK(limbs_of(rig.skeleton, find_in(rig.skeleton)) == limbs_of(rig.skeleton, rig.body));
}

TEST_CASE("what is not a biped has no legs") {
    Skeleton skeleton;
    CHECK(!find_in(skeleton).has_legs());
    skeleton.add("", kNoJoint, {});
    SUBCASE("a tail") {
        for (int j = 0; j < 30; ++j) skeleton.add("tail", j, {{0, 0, -0.1F}});
    }
    SUBCASE("a hand") {
        for (const float x : {-0.03F, -0.01F, 0.01F, 0.03F}) {
            add_chain(skeleton, 0, {{x, 0.09F, 0}, {0, 0.04F, 0}, {0, 0.03F, 0.005F}, {0, 0.02F, 0.005F}});
        }
    }
    SUBCASE("joints all at one place") {
        for (int j = 1; j < 200; ++j) skeleton.add("", (j - 1) / 3, {});
    }
    const Humanoid body = find_in(skeleton);
    CHECK(!body.legs[0].found());
    CHECK(!body.legs[1].found());
}

TEST_CASE("a quadruped is an animal, and has no pair of legs to walk by") {
    Skeleton skeleton;
    const int hips = skeleton.add("", kNoJoint, {{0, 0.7F, 0}});
    const int chest = add_chain(skeleton, hips, {{0, 0, 0.3F}, {0, 0, 0.3F}});
    add_chain(skeleton, chest, {{0, 0.1F, 0.1F}, {0, 0.1F, 0.1F}, {0, 0, 0.2F}});
    for (const int girdle : {chest, hips}) {
        for (const float x : {0.1F, -0.1F}) {
            const float thigh = girdle == chest ? 0.33F : 0.31F;
            add_chain(skeleton, girdle, {{x, 0, 0}, {0, -thigh, 0.03F}, {0, -0.3F, -0.03F}, {0, -0.05F, 0.1F}});
        }
    }
    const Humanoid body = find_in(skeleton);
    CHECK(body.is_animal);
    CHECK_FALSE(body.has_legs());
}

TEST_CASE("on any tree, limbs are chains and twins are mutual") {
    std::mt19937 random(4);
    const Rig rig = plain_rig("Unreal");
    for (int trial = 0; trial < 200; ++trial) {
        Skeleton skeleton = trial % 2 == 0 ? rig.skeleton : unnamed(rig.skeleton);
        for (int change = 0; change < trial / 4; ++change) {
            const int j = static_cast<int>(random() % skeleton.size());
            skeleton.parents[j] = static_cast<int>(random() % (j + 1)) - 1;
        }
        const Humanoid body = find_in(skeleton);
        for (const Leg& leg : body.legs) {
            if (leg.found()) CHECK((skeleton.is_under(leg.ankle, leg.knee) && skeleton.is_under(leg.knee, leg.hip)));
        }
        const std::vector<int> twins = find_mirror_pairs(skeleton, body);
        for (int j = 0; j < skeleton.size(); ++j) CHECK(twins[twins[j]] == j);
    }
}

TEST_CASE("an arm with no hand ends where its longest finger starts") {
    Rig rig = plain_rig("Unity");
    const Arm& arm = rig.body.arms[0];
    rig.skeleton.names[arm.wrist] = "Palm2";
    rig.skeleton.rest[arm.wrist].translation *= 2.5F;  // nothing like its twin, or a human's
    rig.skeleton.add("Thumb", arm.elbow, {rig.skeleton.rest[arm.wrist].translation * 0.8F});
    CHECK(limbs_of(rig.skeleton, find_in(rig.skeleton)) == limbs_of(rig.skeleton, rig.body));
}
