#include <doctest/doctest.h>

#include <map>

#include "live/vmc_output.hpp"
#include "playback/recording.hpp"
#include "support/files.hpp"
#include "support/loopback.hpp"
#include "support/rigs.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

struct Performer {
    std::filesystem::path file = test::project_file("assets/models/locomotion.saunter");
    Model model{file.string()};
};

/// The avatar's bones in the world, by name.
std::map<std::string, Transform> world_bones(const Avatar& avatar, const Character& character) {
    const std::vector<Transform> pose = avatar.pose_of(character);
    std::map<std::string, Transform> world;
    for (size_t i = 0; i < avatar.bones().size(); ++i) {
        const UnityBone& bone = avatar.bones()[i];
        world[bone.name] = (bone.parent < 0 ? pose.back() : world.at(avatar.bones()[bone.parent].name)) * pose[i];
    }
    return world;
}

Vec3 joint_place(const Character& character, int joint, int count) {
    std::vector<saunter_transform> pose(count);
    character.world_pose(pose);
    return core::from_c(pose[joint].translation);
}

}  // namespace

TEST_CASE_FIXTURE(Performer, "any rig in an A-pose gives the bones of a T-pose, where its own joints are") {
    std::mt19937 random(1);
    for (const test::Convention& convention : test::conventions()) {
        CAPTURE(convention.label);
        const test::Rig rig = test::make_rig(convention, {.arm_drop = 0.8F, .elbow_bend = 0.3F}, random);
        const Retarget retarget = retarget_to(model, rig.skeleton, "");
        saunter_character_def def = saunter_default_character_def();
        def.retarget = retarget.get();
        Character character(model, def);
        character.drive(1.5F, 1);
        character.update(1);

        const Avatar avatar(rig.skeleton, retarget);
        const auto bones = world_bones(avatar, character);
        for (const UnityBone& bone : avatar.bones()) {
            const Vec3 place = joint_place(character, bone.joint, rig.skeleton.size());
            CHECK(glm::distance(bones.at(bone.name).translation, place) < 1e-4F);
        }
        // A receiver has its own T-pose, and takes only the rotations.
        const auto check_lies_along = [&](const char* name, const char* next, const Vec3& axis) {
            const Vec3 bone = glm::normalize(bones.at(next).translation - bones.at(name).translation);
            CHECK(glm::dot(bones.at(name).rotation * axis, bone) > 0.999F);
        };
        check_lies_along("LeftUpperArm", "LeftLowerArm", core::kLeft);
        check_lies_along("RightLowerArm", "RightHand", -core::kLeft);
        check_lies_along("LeftUpperLeg", "LeftLowerLeg", -core::kUp);
        CHECK(bones.contains("Spine"));
        CHECK(bones.contains("Head"));
    }
}

TEST_CASE_FIXTURE(Performer, "with no character, a stock humanoid treads where the model does") {
    const Avatar avatar(file);
    CHECK(avatar.bones().size() == 52);  // all of Unity's but the eyes and the jaw
    Character character(model);
    character.drive(1.2F, 0.5F);
    for (int frame = 0; frame < 120; ++frame) {
        character.update(1.0F / 60);
        const Vec3 toes = world_bones(avatar, character).at("LeftToes").translation;
        CHECK(glm::distance(toes, core::from_c(character.state().foot_position[0])) < 0.06F);
    }
}

TEST_CASE_FIXTURE(Performer, "VMC sends 60 frames for a second at any frame rate, mirrored, in small packets") {
    test::Marionette marionette;
    VmcOutput output(marionette.endpoint(), [](const std::string& warning) { FAIL(warning); });
    output.set_avatar(Avatar(file));
    Character character(model);
    int frames = 0;
    double seconds = 0;
    for (const double dt : {0.0, 0.007, 0.007, 0.007, 0.04, 0.025, 0.001, 0.07}) {
        seconds += dt;
        character.teleport({static_cast<float>(seconds), 0, 2}, 1);
        output.advance(character, dt);
        for (; frames <= seconds * 60; ++frames) {
            const std::vector<OscMessage> frame = marionette.next_frame();
            REQUIRE(frame.size() == 55);
            CHECK(std::get<float>(frame.back().arguments.at(0)) == doctest::Approx(frames / 60.0));
            CHECK((frame[53] == OscMessage{"/VMC/Ext/OK", {1.0F}}));
            CHECK(frame[0].address == "/VMC/Ext/Root/Pos");
            CHECK(std::get<std::string>(frame[0].arguments.at(0)) == "root");
            const std::array<double, 7> root{-frames / 60.0, 0, 2, 0, -std::sin(0.5), 0, std::cos(0.5)};
            for (size_t i = 0; i < root.size(); ++i)
                CHECK(std::get<float>(frame[0].arguments.at(i + 1)) == doctest::Approx(root[i]));
        }
    }
    CHECK_FALSE(marionette.socket.receive().has_value());
    CHECK(marionette.largest_packet <= 1200);
}
