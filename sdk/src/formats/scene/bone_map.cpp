#include "formats/scene/bone_map.hpp"

#include <map>

#include "clips/limits.hpp"
#include "formats/scene/unique_names.hpp"
#include "rig/limbs.hpp"

namespace saunter::sdk {
namespace {

using BoneMap = std::map<std::string, int>;  // from VRM's name for a bone to its joint

bool finds_the_same_body(const Skeleton& skeleton, const BoneMap& map, LimbEvidence evidence) {
    const std::vector<Transform> rest = skeleton.to_world(skeleton.rest);
    const core::Humanoid body = evidence == LimbEvidence::kNamesOrShape ? core::find_humanoid(skeleton, rest) : [&] {
        const core::RigView rig(skeleton, rest);
        return core::assemble_humanoid(rig, core::find_limbs_by_name(rig));
    }();
    BoneMap found{{"hips", body.pelvis}, {"neck", body.neck}, {"head", body.head}};
    for (int side = 0; side < 2; ++side) {
        const std::string which = side == 0 ? "left" : "right";
        const core::Leg& leg = body.legs[side];
        const core::Arm& arm = body.arms[side];
        found.insert({{which + "UpperLeg", leg.hip},
                      {which + "LowerLeg", leg.knee},
                      {which + "Foot", leg.ankle},
                      {which + "Toes", leg.toe},
                      {which + "Shoulder", arm.clavicle},
                      {which + "UpperArm", arm.shoulder},
                      {which + "LowerArm", arm.elbow},
                      {which + "Hand", arm.wrist}});
    }
    return std::all_of(found.begin(), found.end(), [&](const auto& bone) {
        return !map.contains(bone.first) || map.at(bone.first) == bone.second;
    });
}

}  // namespace

void name_joints_by_bone_map(const std::filesystem::path& path, const SceneGraph& scene, SceneJoints& joints,
                             LimbEvidence evidence, const Log& warn) {
    Skeleton& skeleton = joints.skeleton;
    BoneMap map;
    for (int j = 0; j < skeleton.size(); ++j) {
        const std::string& bone = scene.nodes[joints.nodes[j]].humanoid_bone;
        check_name_length(bone, path, 0);
        if (!bone.empty()) map.emplace(bone, j);
    }
    if (map.empty() || finds_the_same_body(skeleton, map, evidence)) return;

    UniqueNames names;
    std::vector<char> is_mapped(skeleton.size());
    for (const auto& [bone, joint] : map) {
        skeleton.names[joint] = names.claim(bone);
        is_mapped[joint] = 1;
    }
    for (int j = 0; j < skeleton.size(); ++j) {
        if (is_mapped[j]) continue;
        // A joint outside the map must not pass for a part of the body.
        const core::JointName said = core::read_joint_name(skeleton.names[j]);
        const bool misleads = said.part != core::BodyPart::kUnknown || said.rank != 0;
        skeleton.names[j] = names.claim(misleads ? "joint_" + std::to_string(j) : skeleton.names[j]);
    }
    warn(path.string() + ": its joints take the names in its VRM bone map, since their own do not say which is which");
}

}  // namespace saunter::sdk
