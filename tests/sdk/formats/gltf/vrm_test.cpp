#include <doctest/doctest.h>

#include "gltf_maker.hpp"
#include "support/rigs.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

/// A VRoid-like rig, with a node for each joint and no mesh.
struct Avatar : test::GltfMaker {
    std::mt19937 random{3};
    test::Rig rig = test::make_rig(test::convention("VRM"), {}, random);
    std::map<std::string, int> bones{{"hips", rig.body.pelvis}, {"neck", rig.body.neck}, {"head", rig.body.head}};

    Avatar() {
        json.erase("skins");
        json.erase("scenes");
        json["nodes"] = Json::array();
        for (int j = 0; j < rig.skeleton.size(); ++j) {
            const auto& [t, r] = rig.skeleton.rest[j];
            push(json["nodes"], {{"name", rig.skeleton.names[j]},
                                 {"translation", {t.x, t.y, t.z}},
                                 {"rotation", {r.x, r.y, r.z, r.w}}});
            if (j > 0) json["nodes"][rig.skeleton.parents[j]]["children"].push_back(j);
        }
        for (int side = 0; side < 2; ++side) {
            const std::string which = side == 0 ? "left" : "right";
            const auto [hip, knee, ankle, toe] = rig.body.legs[side];
            const auto [clavicle, shoulder, elbow, wrist] = rig.body.arms[side];
            bones.insert({{which + "UpperLeg", hip}, {which + "LowerLeg", knee}, {which + "Foot", ankle}});
            bones.insert({{which + "UpperArm", shoulder}, {which + "LowerArm", elbow}, {which + "Hand", wrist}});
        }
    }

    void add_bone_map(const std::string& extension) {
        Json& map = json["extensions"][extension]["humanoid"]["humanBones"];
        for (const auto& [bone, node] : bones) {
            if (extension == "VRM") map.push_back({{"bone", bone}, {"node", node}});
            if (extension != "VRM") map[bone]["node"] = node;
        }
        json["extensionsRequired"] = {extension};
    }

    /// Each leg is called an arm, each arm a leg, and a joint of the skirt is called a head.
    void mislead() {
        const auto swap_names = [&](const std::string& a, const std::string& b) {
            std::swap(json["nodes"][bones.at(a)]["name"], json["nodes"][bones.at(b)]["name"]);
        };
        for (const std::string side : {"left", "right"}) {
            swap_names(side + "UpperLeg", side + "UpperArm");
            swap_names(side + "LowerLeg", side + "LowerArm");
            swap_names(side + "Foot", side + "Hand");
        }
        json["nodes"].back()["name"] = "head";
    }

    /// Of the joints that are found, from where the map has them.
    float miss_of(const Skeleton& skeleton) const {
        const auto world = skeleton.to_world(skeleton.rest);
        const auto wanted = rig.skeleton.to_world(rig.skeleton.rest);
        const core::Humanoid body = core::find_humanoid(skeleton, world);
        const auto miss = [&](int joint, const char* bone) {
            return glm::distance(world.at(joint).translation, wanted[bones.at(bone)].translation);
        };
        return miss(body.legs[0].knee, "leftLowerLeg") + miss(body.legs[1].ankle, "rightFoot") +
               miss(body.arms[1].elbow, "rightLowerArm") + miss(body.head, "head");
    }
};

}  // namespace

TEST_CASE_FIXTURE(Avatar, "a VRM character keeps names that agree with its bone map") {
    add_bone_map("VRMC_vrm");
    const Skeleton read = import_character(write("a.vrm"), {}, warnings.log()).skeleton;
    CHECK(read.find("J_Bip_L_LowerLeg") > 0);
    CHECK(miss_of(read) < 1e-4F);
    CHECK(warnings.lines.empty());
}

TEST_CASE_FIXTURE(Avatar, "a VRM character's bone map outranks its names") {
    mislead();
    SUBCASE("version 1") { add_bone_map("VRMC_vrm"); }
    SUBCASE("version 0, which faces the other way") {
        add_bone_map("VRM");
        push(json["nodes"], {{"rotation", {0, 1, 0, 0}}, {"children", {0}}});
    }
    CHECK(miss_of(import_character(write("a.vrm"), {}, warnings.log()).skeleton) < 1e-4F);
    REQUIRE(warnings.lines.size() == 1);
    CHECK(test::says(warnings.lines[0], "bone map"));
}

TEST_CASE_FIXTURE(Avatar, "a VRMA take moves the joints of its bone map, and not its expressions") {
    mislead();
    add_bone_map("VRMC_vrm_animation");
    const size_t slide = accessor<float>("VEC3", {0, 0, 0, 1, 0, 0});
    animate(static_cast<int>(push(json["nodes"], {{"name", "happy"}})), "translation", "LINEAR", {0, 1}, slide);
    animate(0, "translation", "LINEAR", {0, 1}, slide);
    const Clip read = import_capture(write("a.vrma"), {}, warnings.log()).takes.at(0);
    CHECK(miss_of(read.skeleton) < 1e-4F);
    CHECK(read.skeleton.find("happy") == core::kNoJoint);
    CHECK(test::world_position(read, 30, "hips").x - test::world_position(read, 0, "hips").x == doctest::Approx(1));
}
