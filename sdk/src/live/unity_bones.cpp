#include "live/unity_bones.hpp"

#include <map>

#include "io/text.hpp"
#include "retarget/figure.hpp"
#include "retarget/joint_map.hpp"
#include "rig/rig_view.hpp"

namespace saunter::sdk {
namespace {

using BoneNames = std::map<int, std::string>;  // by joint, and so parents first

/// A VRM's own T-pose is what its receiver turns from, so a limb this near to one (15 degrees) is left as it is.
constexpr float kCosineOfTPose = 0.966F;

/// Unity has three bones for a spine, and needs the lowest.
void name_spine(const std::vector<int>& spine, BoneNames& names) {
    if (!spine.empty()) names.emplace(spine.front(), "Spine");
    if (spine.size() > 1) names.emplace(spine[spine.size() / 2], "Chest");
    if (spine.size() > 2) names.emplace(spine.back(), "UpperChest");
}

/// By the word for each digit in its joints' names.
void name_digits(const Skeleton& skeleton, int wrist, const std::string& side, BoneNames& names) {
    constexpr std::array kSegments{"Proximal", "Intermediate", "Distal"};
    if (wrist == core::kNoJoint) return;
    for (const std::string digit : {"Thumb", "Index", "Middle", "Ring", "Little"}) {
        size_t segment = 0;
        int last = wrist;
        for (int joint = wrist + 1; joint < skeleton.size() && segment < kSegments.size(); ++joint) {
            const std::string name = lower_case(skeleton.names[joint]);
            const auto says = [&](std::string_view word) { return name.find(word) != std::string::npos; };
            const bool is_named = says(lower_case(digit)) || (digit == "Little" && says("pinky"));
            // Unity has no bones inside the palm, but for the thumb's.
            if (!is_named || (says("metacarpal") && digit != "Thumb") || !skeleton.is_under(joint, last)) continue;
            names.emplace(joint, side + digit + kSegments[segment++]);
            last = joint;
        }
    }
}

BoneNames name_bones(const Skeleton& skeleton, const core::Humanoid& body) {
    BoneNames names{{body.pelvis, "Hips"}, {body.head, "Head"}, {body.neck, "Neck"}};
    name_spine(body.spine, names);
    for (int index = 0; index < 2; ++index) {
        const std::string side = index == 0 ? "Left" : "Right";
        const core::Leg& leg = body.legs[index];
        const core::Arm& arm = body.arms[index];
        names.insert({{leg.hip, side + "UpperLeg"},
                      {leg.knee, side + "LowerLeg"},
                      {leg.ankle, side + "Foot"},
                      {leg.toe, side + "Toes"},
                      {arm.clavicle, side + "Shoulder"},
                      {arm.shoulder, side + "UpperArm"},
                      {arm.elbow, side + "LowerArm"},
                      {arm.wrist, side + "Hand"}});
        name_digits(skeleton, arm.wrist, side, names);
    }
    names.erase(core::kNoJoint);
    return names;
}

/// Lays both bones of a limb along `way`, with all that they carry.
void straighten_limb(core::Figure& figure, const core::Limb& limb, const Vec3& way) {
    const auto direction = [&](int from, int to) { return core::direction_or(figure.between(from, to), way); };
    if (glm::dot(direction(limb.upper, limb.end), way) > kCosineOfTPose) return;
    for (const auto& [from, to] : {std::pair(limb.upper, limb.middle), std::pair(limb.middle, limb.end)}) {
        const Quat turn = core::rotation_between(direction(from, to), way);
        const Vec3 pivot = figure.position(from);
        for (int joint = from; joint < figure.skeleton.size(); ++joint) {
            if (figure.skeleton.is_under(joint, from))
                figure.world[joint] = core::turned_about(figure.world[joint], pivot, turn);
        }
    }
}

std::vector<Transform> t_pose_of(const Skeleton& skeleton, const core::Humanoid& body) {
    core::Figure figure = core::stand_target(skeleton, body);
    for (int side = 0; side < 2; ++side) {
        const core::Arm& arm = body.arms[side];
        const core::Leg& leg = body.legs[side];
        const Vec3 outwards = side == 0 ? core::kLeft : -core::kLeft;
        if (arm.found()) straighten_limb(figure, {arm.shoulder, arm.elbow, arm.wrist}, outwards);
        if (leg.found()) straighten_limb(figure, {leg.hip, leg.knee, leg.ankle}, -core::kUp);
    }
    return figure.world;
}

}  // namespace

std::vector<UnityBone> find_unity_bones(const Skeleton& character, std::string_view mapping) {
    core::Slots slots = core::read_mapping(mapping, character);
    const core::Reattached whole(character, core::loose_limb_ends(character, slots));
    for (core::Slot& slot : slots) slot.joint = whole.from_original(slot.joint);
    const Skeleton& skeleton = whole.skeleton();
    const core::Humanoid body = core::map_joints(skeleton, slots).body;

    const std::vector<Transform> t_pose = t_pose_of(skeleton, body);
    std::vector<UnityBone> bones;
    for (const auto& [joint, name] : name_bones(skeleton, body)) {
        UnityBone bone{name, joint, core::kNoJoint, t_pose[joint].rotation};
        for (size_t above = 0; above < bones.size(); ++above) {
            if (skeleton.is_under(joint, bones[above].joint)) bone.parent = static_cast<int>(above);
        }
        bones.push_back(bone);
    }
    for (UnityBone& bone : bones) bone.joint = whole.to_original(bone.joint);
    return bones;
}

}  // namespace saunter::sdk
