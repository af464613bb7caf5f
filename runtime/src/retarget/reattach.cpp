#include "retarget/reattach.hpp"

#include "rig/limbs.hpp"

namespace saunter::core {
namespace {

/// Unlike a Skeleton's, these parents may come in any order.
struct Hierarchy {
    std::vector<int> parents;

    bool is_under(int joint, int ancestor) const {
        while (joint >= 0 && joint != ancestor) joint = parents[joint];
        return joint == ancestor;
    }
    void attach(int joint, int parent) {
        if (parent != kNoJoint && !is_under(parent, joint)) parents[joint] = parent;
    }
};

bool deforms(const RigView& rig, int joint) { return rig.names[joint].rank > 0; }

/// A whole Rigify rig hangs DEF-thigh.L from ORG-spine, which only a constraint ties to DEF-spine.
void move_to_deforming_twins(const RigView& rig, Hierarchy& hierarchy) {
    std::vector<std::string> names(rig.names.size());
    std::transform(rig.skeleton.names.begin(), rig.skeleton.names.end(), names.begin(), lower_case);
    for (int j = 0; j < rig.skeleton.size(); ++j) {
        if (!names[j].starts_with("org")) continue;
        const int twin = std::find(names.begin(), names.end(), "def" + names[j].substr(3)) - names.begin();
        if (twin == rig.skeleton.size() || rig.skeleton.is_under(twin, j)) continue;
        for (const int child : rig.children[j]) hierarchy.attach(child, twin);
        hierarchy.attach(j, twin);
    }
}

/// An export of only the DEF bones leaves the limbs side by side with the spine. Each goes to the spine joint below it,
/// and an arm to its clavicle.
void gather_deforming_parts(const RigView& rig, Hierarchy& hierarchy) {
    std::vector<int> loose;
    int base = kNoJoint;
    for (int j = 0; j < rig.skeleton.size(); ++j) {
        int above = hierarchy.parents[j];
        while (above >= 0 && !deforms(rig, above)) above = hierarchy.parents[above];
        if (!deforms(rig, j) || above >= 0) continue;
        loose.push_back(j);
        if (rig.names[j].side == kNoSide && (base == kNoJoint || rig.reach[j] > rig.reach[base])) base = j;
    }
    if (base == kNoJoint || loose.size() < 2) return;
    std::vector<int> spine{base};
    for (int j = base + 1; j < rig.skeleton.size(); ++j) {
        if (rig.parent(j) == spine.back() && deforms(rig, j) && rig.names[j].side == kNoSide) spine.push_back(j);
    }
    if (spine.size() < 3) return;

    const Vec3 up = rig.between(base, spine.back());
    for (const int part : loose) {
        const JointName& name = rig.names[part];
        if (name.part == BodyPart::kFoot || name.part == BodyPart::kHand) continue;
        int parent = base;
        for (const int joint : spine) {
            if (name.part != BodyPart::kLeg && glm::dot(rig.between(joint, part), up) > 0) parent = joint;
        }
        for (const int other : loose) {
            const bool is_clavicle = rig.names[other].word == "shoulder" && rig.names[other].side == name.side;
            if (is_clavicle && other != part && name.part == BodyPart::kArm) parent = other;
        }
        hierarchy.attach(part, parent);
    }
}

/// Gives a limb that stops at the shin or forearm the foot or hand that lies where that bone should end.
void attach_limb_end(const RigView& rig, int side, BodyPart part, BodyPart end_part, Hierarchy& hierarchy) {
    const auto is = [&](int joint, BodyPart wanted) {
        return joint >= 0 && rig.names[joint].part == wanted && rig.names[joint].side == side;
    };
    int lower = kNoJoint;
    for (int j = 0; j < rig.skeleton.size(); ++j) {
        if (is(j, part) && is(rig.parent(j), part) && rig.names[j].word != rig.names[rig.parent(j)].word) lower = j;
    }
    if (lower == kNoJoint) return;
    int upper = rig.parent(lower);
    while (is(rig.parent(upper), part) && rig.names[rig.parent(upper)].word == rig.names[upper].word)
        upper = rig.parent(upper);
    const Vec3 upper_bone = rig.between(upper, lower);
    // A limb that goes on past this bone has an end of its own. A mere tip may be at any length.
    const int tip = rig.heir(lower);
    if (rig.reach[lower] > 1.5F * glm::length(upper_bone) && !rig.children[tip].empty()) return;
    int best = kNoJoint;
    float least = 1.3F * glm::length(upper_bone);  // room for a bent knee and a long shin
    for (int j = 0; j < rig.skeleton.size(); ++j) {
        const float miss = glm::distance(rig.between(lower, j), upper_bone);
        const bool is_beyond = glm::dot(rig.between(lower, j), upper_bone) > 0;
        if (is(j, end_part) && !is(rig.parent(j), end_part) && is_beyond && miss < least) {
            least = miss;
            best = j;
        }
    }
    if (best != kNoJoint && !hierarchy.is_under(best, lower)) hierarchy.attach(best, lower);
}

Hierarchy mend_hierarchy(const RigView& rig) {
    Hierarchy hierarchy{rig.skeleton.parents};
    move_to_deforming_twins(rig, hierarchy);
    gather_deforming_parts(rig, hierarchy);
    const Limbs whole = find_limbs_by_name(rig);
    for (int side = 0; side < 2; ++side) {
        if (!whole.legs[side].found()) attach_limb_end(rig, side, BodyPart::kLeg, BodyPart::kFoot, hierarchy);
        if (!whole.arms[side].found()) attach_limb_end(rig, side, BodyPart::kArm, BodyPart::kHand, hierarchy);
    }
    return hierarchy;
}

}  // namespace

Reattached::Reattached(const Skeleton& original) : Reattached(original, {}) {}

Reattached::Reattached(const Skeleton& original, std::span<const Link> links) : place_(original.size(), kNoJoint) {
    const std::vector<Transform> world = original.to_world(original.rest);
    Hierarchy hierarchy = mend_hierarchy(RigView(original, world));
    for (const Link& link : links) hierarchy.attach(link.joint, link.parent);
    const std::vector<int>& parents = hierarchy.parents;
    differs_ = parents != original.parents;
    std::vector<int> waiting;
    for (int first = 0; first < original.size(); ++first) {
        for (int j = first; j >= 0 && place_[j] == kNoJoint; j = parents[j]) waiting.push_back(j);
        for (; !waiting.empty(); waiting.pop_back()) {
            const int j = waiting.back();
            const Transform rest =
                parents[j] == original.parents[j] ? original.rest[j] : inverse(world[parents[j]]) * world[j];
            place_[j] = skeleton_.add(original.names[j], from_original(parents[j]), rest);
            order_.push_back(j);
        }
    }
}

void Reattached::to_original(const Skeleton& original, std::span<Transform> pose,
                             std::span<Transform> original_pose) const {
    for (int j = 0; j < original.size(); ++j) original_pose[j] = pose[place_[j]];
    skeleton_.to_world(pose, pose);
    for (int j = 0; j < original.size(); ++j) {
        const int parent = from_original(original.parents[j]);
        if (parent == skeleton_.parents[place_[j]]) continue;
        original_pose[j] = parent >= 0 ? inverse(pose[parent]) * pose[place_[j]] : pose[place_[j]];
    }
}

}  // namespace saunter::core
