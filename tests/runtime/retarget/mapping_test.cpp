#include <doctest/doctest.h>

#include <saunter/saunter.hpp>

#include "retarget/mapping_file.hpp"
#include "support/walker.hpp"

using namespace saunter::core;
using namespace saunter::test;

namespace {

struct Mapping {
    Walker walker;
    std::mt19937 random{1};
    Rig rig = make_rig(convention("Unreal"), Build(), random);

    Retargeter with(std::string_view text) const { return {walker.source(), rig.skeleton, text}; }

    std::string refusal(std::string_view text) const {
        try {
            with(text);
        } catch (const saunter::Error& error) {
            CHECK(error.status() == SAUNTER_ERROR_RIG);
            return error.what();
        }
        return "accepted";
    }
};

void check_says(const std::string& text, const std::string& part) {
    INFO(text, " should say ", part);
    CHECK(text.find(part) != std::string::npos);
}

}  // namespace

TEST_CASE_FIXTURE(Mapping, "a mapping reads back as itself, whatever the joints are called") {
    const Arm& arm = rig.body.arms[0];
    rig.skeleton.names[arm.clavicle] = "none";
    rig.skeleton.names[arm.shoulder] = "a # b = c\nd";
    rig.skeleton.names[arm.elbow] = "";
    rig.skeleton.names[arm.wrist] = "hand_r";
    rig.skeleton.names[rig.body.neck] = "首 =;1";
    const std::string text = with("").mapping();
    check_says(text, "left_knee = calf_l\n");
    check_says(text, "left_elbow = #" + std::to_string(arm.elbow) + "\n");
    CHECK(with(text).mapping() == text);
    CHECK(with(with("right_leg = none").mapping()).mapping() == with("right_leg = none").mapping());
}

TEST_CASE_FIXTURE(Mapping, "a mapping is read however an editor saved it") {
    const std::string clean = with("chest = spine_04\nleft_toe = none\n").mapping();
    check_says(clean, "chest = spine_04\n");
    check_says(clean, "left_toe = none\n");
    CHECK(with("\xEF\xBB\xBF# Ours\r\nVersion=1\r\n\r\n CHEST\t=  SPINE_04  # lower\r\nLeft Toe=None").mapping() ==
          clean);
    CHECK(with("chest = spine_04\nleft_toe = \"none\"").mapping() == clean);
    CHECK(with("chest = spine_04\nleft_toe = 'None'").mapping() == clean);
    CHECK(with("chest = \"rig:spine_04\"\rLeftToe = none\r").mapping() == clean);
    CHECK(with("chest = #" + std::to_string(rig.body.spine[3]) + " # by index\nleft-toe = none").mapping() == clean);
}

TEST_CASE_FIXTURE(Mapping, "any value of a mapping may be in quotes") {
    const std::string clean = with("chest = spine_04\nleft_arm = none").mapping();
    for (const std::string version : {"\"1\"", "'1'", "1.0", "\"1\" # ours"}) {
        CHECK(with("version = " + version + "\nchest = 'spine_04'\nleft_arm = \"none\"").mapping() == clean);
    }
}

TEST_CASE_FIXTURE(Mapping, "fingers are relaxed unless a mapping says otherwise") {
    CHECK(relaxes_fingers(""));
    CHECK(relaxes_fingers("# relax_fingers = false\nrelax_fingers = true"));
    CHECK_FALSE(relaxes_fingers("left_toe = none\r\nRelax Fingers = \"False\" # holds a sword"));
    CHECK(refusal("relax_fingers = false") == "accepted");
    check_says(refusal("relax_fingers = false\nrelax_fingers = true"),
               "line 2: relax_fingers is already set on line 1");
}

TEST_CASE_FIXTURE(Mapping, "a mapping's errors give the line and the cause") {
    const std::pair<std::string, std::string> cases[] = {
        {"left_knee calf_l", "has no ="},
        {"left_nose = calf_l", "\"left_nose\" is not a part"},
        {"left_knee = shin_l", "no joint called \"shin_l\""},
        {"left_knee =", "nothing follows"},
        {"left_knee = #999", "no joint \"#999\""},
        {"left_knee = #99999999999999999999", "indices run from"},
        {"left_knee = calf_r", "must lie under left_hip"},
        {"left_elbow = upperarm_l", "left_elbow"},
        {"pelvis = spine_02", "pelvis (\"spine_02\")"},
        {"pelvis = none", "no mapped pelvis"},
        {"head = hand_l", "head (\"hand_l\")"},
        {"left_arm = upperarm_l", "can only be none"},
        {"neck = head", "already set on line 2"},
        {"version = 2", "version 1"},
        {"version = \"1.5\"", "not \"1.5\""},
        {"relax_fingers = maybe", "true or false"},
    };
    for (const auto& entry : cases) {
        const std::string message = refusal("# A comment\r\nneck = neck_01\r\n" + entry.first);
        check_says(message.substr(0, 8), "line 3: ");
        check_says(message, entry.second);
    }
    check_says(refusal("\xFF\xFEv"), "UTF-8");
    rig.skeleton.names[0] = "calf_l";
    check_says(refusal("left_knee = calf_l"), "several joints");
}

TEST_CASE_FIXTURE(Mapping, "a limb that is left out is named, and stays in its rest pose") {
    const Retargeter retargeter = with("left_arm = none\nright_knee = none");
    check_says(retargeter.warnings(), "left arm");
    check_says(retargeter.warnings(), "right leg");
    const Walker::Pose world = retargeted(retargeter, walker.pose(0.7F));
    const auto has_moved = [&](int joint) {
        const Quat local = glm::conjugate(world[rig.skeleton.parents[joint]].rotation) * world[joint].rotation;
        return std::abs(glm::dot(local, rig.skeleton.rest[joint].rotation)) < 0.99999F;
    };
    for (int side = 0; side < 2; ++side) {
        CHECK(has_moved(rig.body.arms[side].shoulder) == (side == 1));
        CHECK(has_moved(rig.body.legs[side].knee) == (side == 0));
    }
}

TEST_CASE_FIXTURE(Mapping, "a limb that cannot be found is named, and a mapping supplies it") {
    // No name to go by, and too long to match its twin.
    const Arm& arm = rig.body.arms[1];
    for (const int joint : {arm.shoulder, arm.elbow, arm.wrist})
        rig.skeleton.names[joint] = "claw" + std::to_string(joint);
    rig.skeleton.rest[arm.wrist].translation *= 3.0F;
    check_says(with("").warnings(), "right arm");
    check_says(with("").warnings(), "right_shoulder, right_elbow, right_wrist");

    const auto& names = rig.skeleton.names;
    const Retargeter mapped = with("right_shoulder = " + names[arm.shoulder] + "\nright_elbow = " + names[arm.elbow] +
                                   "\nright_wrist = " + names[arm.wrist]);
    CHECK(mapped.warnings().empty());
    check_says(mapped.mapping(), "right_clavicle = clavicle_r\n");
}

TEST_CASE_FIXTURE(Mapping, "what cannot walk is refused, with what it lacks") {
    check_says(refusal("left_leg = none\nright_leg = none"),
               "line 2: the skeleton has no mapped left leg or right leg");
    const RetargetSource legless{walker.rig().skeleton, walker.stance(), {}};
    CHECK_THROWS_AS(Retargeter(legless, rig.skeleton, ""), saunter::Error);

    rig.skeleton.rest[5].translation.x = std::nanf("");
    check_says(refusal(""), rig.skeleton.names[5]);
    rig.skeleton.parents[4] = 9;
    check_says(refusal(""), "parents first");
    rig.skeleton = {};
    check_says(refusal(""), "0 joints");
    for (int j = 0; j < 8; ++j) rig.skeleton.add("tail", j - 1, {{0, 0, 0.1F}});
    check_says(refusal(""), "pelvis, left leg or right leg");
    check_says(refusal(""), "left_knee");
}

TEST_CASE_FIXTURE(Mapping, "any mapping of any tree is refused or gives a finite pose and reads back") {
    const Skeleton whole = rig.skeleton;
    const std::string parts[] = {"pelvis",   "chest",       "neck",          "head",           "left_hip",  "left_knee",
                                 "left_toe", "right_ankle", "left_clavicle", "right_shoulder", "left_wrist"};
    int accepted = 0;
    for (int trial = 0; trial < 600; ++trial) {
        rig.skeleton = whole;
        for (int change = 0; change < trial % 5; ++change) {
            const int j = static_cast<int>(random() % whole.size());
            if (change % 2 == 0) rig.skeleton.parents[j] = static_cast<int>(random() % (j + 1)) - 1;
            if (change % 2 == 1) rig.skeleton.rest[j].translation = Vec3(0);
        }
        std::string text = parts[random() % std::size(parts)];
        text += trial % 3 == 0 ? " = none" : " = #" + std::to_string(random() % whole.size());
        if (refusal(text) != "accepted") continue;
        ++accepted;
        CAPTURE(trial);
        const Retargeter retargeter = with(text);
        const Walker::Pose world = retargeted(retargeter, walker.pose(0.4F));
        CHECK(std::all_of(world.begin(), world.end(),
                          [](const Transform& joint) { return is_finite(joint.translation); }));
        CHECK(with(retargeter.mapping()).mapping() == retargeter.mapping());
    }
    CHECK(accepted > 100);
}
