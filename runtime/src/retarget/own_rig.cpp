#include "retarget/own_rig.hpp"

#include "rig/joint_name.hpp"
#include "rig/rig_view.hpp"

namespace saunter::core {
namespace {

// How far the target's bones may be from the source's, as shares of their summed length. A model's bones are the usual
// ones of its clips, in which a helper or a prop may have left its place. Legs must match, or planted feet would slide.
constexpr float kBodyTolerance = 0.15F;
constexpr float kLegTolerance = 0.01F;

/// Without what exporters and engines change: letter case, punctuation and a namespace.
std::string bare_name(std::string_view name) {
    std::string bare = lower_case(name.substr(name.find_last_of(":|") + 1));
    std::erase_if(bare, [](char letter) { return std::string_view(" _.-").find(letter) != std::string_view::npos; });
    return bare;
}

/// An engine that drops the colon leaves the namespace at the start of the name.
int find_namesake(const std::string& name, std::span<const int> candidates, std::span<const std::string> names) {
    int found = kNoJoint;
    for (const int joint : candidates) {
        if (names[joint] == name) return joint;
        if (found == kNoJoint && !name.empty() && names[joint].ends_with(name)) found = joint;
    }
    return found;
}

std::optional<OwnRig> match_names(const Skeleton& source, const Skeleton& target) {
    std::vector<std::string> names;
    names.reserve(target.size());
    for (const std::string& name : target.names) names.push_back(bare_name(name));
    std::vector<bool> is_taken(target.size());
    OwnRig rig;
    for (int j = 0; j < source.size(); ++j) {
        if (j > 0 && source.parents[j] == kNoJoint) return std::nullopt;
        std::vector<int> candidates;
        for (int other = 0; other < target.size(); ++other) {
            const bool is_placed = j == 0 || target.parents[other] == rig.joints[source.parents[j]].target;
            if (is_placed && !is_taken[other]) candidates.push_back(other);
        }
        const int namesake = find_namesake(bare_name(source.names[j]), candidates, names);
        const bool is_tip = j > 0 && std::count(source.parents.begin(), source.parents.end(), j) == 0;
        if (namesake == kNoJoint && !is_tip) return std::nullopt;
        if (namesake != kNoJoint) is_taken[namesake] = true;
        rig.joints.push_back({namesake});
    }
    return rig;
}

/// Compares the bones that end at these joints of the source, and sets the rig's scale from them.
bool bones_agree(const Skeleton& source, const Skeleton& target, std::vector<int> joints, float tolerance,
                 OwnRig& rig) {
    std::erase_if(joints, [&](int j) { return j == 0 || rig.joints[j].target == kNoJoint; });
    const auto target_bone = [&](int j) {
        return rig.joints[source.parents[j]].axes * target.rest[rig.joints[j].target].translation;
    };
    float source_length = 0;
    float target_length = 0;
    for (const int j : joints) {
        source_length += glm::length(source.rest[j].translation);
        target_length += glm::length(target_bone(j));
    }
    if (!(source_length > 0)) return false;
    rig.scale = target_length / source_length;
    float mismatch = 0;
    for (const int j : joints) mismatch += glm::distance(source.rest[j].translation * rig.scale, target_bone(j));
    return mismatch < tolerance * target_length;
}

bool has_source_bones(const RetargetSource& source, const Skeleton& target, OwnRig& rig) {
    std::vector<int> body(source.skeleton.size());
    for (int j = 0; j < source.skeleton.size(); ++j) body[j] = j;
    if (!bones_agree(source.skeleton, target, body, kBodyTolerance, rig)) return false;
    std::vector<int> legs;
    for (const Foot& foot : source.feet) {
        for (const int joint : path_down(source.skeleton, 0, foot.leg.ankle)) legs.push_back(joint);
    }
    return legs.empty() || bones_agree(source.skeleton, target, legs, kLegTolerance, rig);
}

/// For two skeletons that rest in the same pose.
void take_axes_from_rest(const Skeleton& source, const Skeleton& target, OwnRig& rig) {
    const std::vector<Transform> from = source.to_world(source.rest);
    const std::vector<Transform> to = target.to_world(target.rest);
    for (int j = 0; j < source.size(); ++j) {
        OwnRig::Joint& joint = rig.joints[j];
        if (joint.target == kNoJoint) continue;
        joint.axes = glm::normalize(glm::conjugate(from[j].rotation) * to[joint.target].rotation);
    }
}

}  // namespace

std::optional<OwnRig> match_own_rig(const RetargetSource& source, const Skeleton& target) {
    std::optional<OwnRig> rig = match_names(source.skeleton, target);
    if (!rig || has_source_bones(source, target, *rig)) return rig;
    take_axes_from_rest(source.skeleton, target, *rig);
    return has_source_bones(source, target, *rig) ? rig : std::nullopt;
}

}  // namespace saunter::core
