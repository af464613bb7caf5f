#include "bench/game_rig.hpp"

#include "pose/skeleton.hpp"

namespace saunter::sdk {
namespace {

/// In a T-pose, 1.8 m tall.
core::Skeleton game_skeleton() {
    using core::Vec3;
    core::Skeleton skeleton;
    std::string suffix;
    Vec3 mirror(1);
    const auto chain = [&](int parent, std::initializer_list<std::pair<std::string, Vec3>> bones) {
        for (const auto& [name, offset] : bones) parent = skeleton.add(name + suffix, parent, {offset * mirror});
        return parent;
    };
    const int pelvis = chain(core::kNoJoint, {{"root", Vec3(0)}, {"pelvis", {0, 0.97F, 0}}});
    const int chest =
        chain(pelvis, {{"spine_01", {0, 0.1F, 0}}, {"spine_02", {0, 0.13F, 0}}, {"spine_03", {0, 0.14F, 0}}});
    chain(chest, {{"neck_01", {0, 0.18F, 0}}, {"head", {0, 0.09F, 0.02F}}, {"head_end", {0, 0.19F, 0}}});
    for (const bool is_left : {true, false}) {
        suffix = is_left ? "_l" : "_r";
        mirror.x = is_left ? 1 : -1;
        const int hand = chain(chest, {{"clavicle", {0.03F, 0.13F, 0}},
                                       {"upperarm", {0.16F, 0, 0}},
                                       {"lowerarm", {0.28F, 0, -0.01F}},
                                       {"hand", {0.26F, 0, 0.01F}}});
        const auto digit = [&](const std::string& name, const Vec3& base, const Vec3& bone) {
            chain(hand, {{name + "_01", base},
                         {name + "_02", bone},
                         {name + "_03", bone * 0.7F},
                         {name + "_end", bone * 0.6F}});
        };
        digit("thumb", {0.03F, -0.01F, 0.03F}, {0.03F, -0.01F, 0.025F});
        digit("index", {0.095F, 0, 0.03F}, {0.04F, 0, 0.005F});
        digit("middle", {0.1F, 0, 0.01F}, {0.045F, 0, 0});
        digit("ring", {0.095F, 0, -0.01F}, {0.04F, 0, -0.003F});
        digit("pinky", {0.085F, 0, -0.03F}, {0.033F, 0, -0.006F});
        chain(pelvis, {{"thigh", {0.09F, -0.04F, 0}},
                       {"calf", {0, -0.43F, 0.01F}},
                       {"foot", {0, -0.42F, -0.03F}},
                       {"ball", {0, -0.06F, 0.14F}},
                       {"ball_end", {0, 0, 0.07F}}});
    }
    return skeleton;
}

}  // namespace

Retarget retarget_to_game_rig(const Model& model) {
    const core::Skeleton skeleton = game_skeleton();
    std::vector<const char*> names;
    std::vector<saunter_transform> rest;
    for (int j = 0; j < skeleton.size(); ++j) {
        names.push_back(skeleton.names[j].c_str());
        rest.push_back(core::to_c(skeleton.rest[j]));
    }
    return {
        model,
        {sizeof(saunter_retarget_def), skeleton.size(), names.data(), skeleton.parents.data(), rest.data(), nullptr}};
}

}  // namespace saunter::sdk
