#include "retarget/joint_map.hpp"

#include "rig/limbs.hpp"
#include "rig/standing.hpp"

namespace saunter::core {
namespace {

// Indices of slots. A limb is known by its first.
constexpr int kPelvis = 0;
constexpr int kChest = 1;
constexpr int kNeck = 2;
constexpr int kHead = 3;
constexpr std::array<int, 2> kLegs = {4, 8};
constexpr std::array<int, 2> kArms = {12, 16};
constexpr std::array<int, 4> kLimbs = {kLegs[0], kLegs[1], kArms[0], kArms[1]};

/// The first of the three joints that a limb cannot do without: toes and clavicles are optional.
int upper_slot(int limb) { return limb < kArms[0] ? limb : limb + 1; }

Humanoid to_humanoid(const Skeleton& skeleton, const Slots& slots) {
    const auto at = [&](int index) { return slots[index].joint; };
    Humanoid body{at(kPelvis), path_down(skeleton, at(kPelvis), at(kChest)), at(kNeck), at(kHead)};
    for (int side = 0; side < 2; ++side) {
        body.legs[side] = {at(kLegs[side]), at(kLegs[side] + 1), at(kLegs[side] + 2), at(kLegs[side] + 3)};
        body.arms[side] = {at(kArms[side]), at(kArms[side] + 1), at(kArms[side] + 2), at(kArms[side] + 3)};
    }
    return body;
}

/// Not found unless all three joints are there.
Limb limb_in(const Slots& slots, int limb) {
    const int first = upper_slot(limb);
    const Limb joints{slots[first].joint, slots[first + 1].joint, slots[first + 2].joint};
    return joints.upper == kNoJoint || joints.middle == kNoJoint ? Limb() : joints;
}

Slots overridden(Slots slots, const Slots& overrides) {
    for (size_t i = 0; i < slots.size(); ++i) {
        if (overrides[i].line != 0) slots[i] = overrides[i];
    }
    return slots;
}

/// A mirrored export keeps its names but has its "left" limbs on the right, as its toes show.
bool is_mirrored(const RigView& rig, const Humanoid& body) {
    if (!body.has_legs()) return false;
    return std::all_of(body.legs.begin(), body.legs.end(), [&](const Leg& leg) {
        if (leg.toe == kNoJoint) return false;
        const Vec3 left = direction_or(rig.between(body.legs[1].hip, body.legs[0].hip), Vec3(0));
        const Vec3 up = direction_or(rig.between(leg.ankle, leg.hip), Vec3(0));
        return glm::dot(glm::cross(left, up), direction_or(rig.between(leg.ankle, leg.toe), Vec3(0))) < -0.4F;
    });
}

/// The trunk is sought again from the limbs that the file gives, so that naming those is enough.
Slots choose_joints(const RigView& rig, const Slots& overrides) {
    Humanoid found = find_humanoid(rig.skeleton, rig.skeleton.to_world(rig.skeleton.rest));
    if (found.is_animal && !limb_in(overrides, kLegs[0]).found() && !limb_in(overrides, kLegs[1]).found()) {
        refuse_rig(0,
                   "the skeleton has four legs, so a person's motion does not fit it; train a model on its own clips");
    }
    if (is_mirrored(rig, found)) {
        std::swap(found.legs[0], found.legs[1]);
        std::swap(found.arms[0], found.arms[1]);
    }
    const Slots automatic = to_slots(found);
    const Slots given = overridden(automatic, overrides);
    const auto limb = [&](int index) { return limb_in(limb_in(given, index).found() ? given : automatic, index); };
    Limbs limbs{{limb(kLegs[0]), limb(kLegs[1])}, {limb(kArms[0]), limb(kArms[1])}};
    Slots slots = overridden(to_slots(assemble_humanoid(rig, limbs)), overrides);

    // A guess at an optional joint gives way to the file.
    for (const int index : {kChest, kNeck, kHead, kLegs[0] + 3, kLegs[1] + 3, kArms[0], kArms[1]}) {
        const auto takes_it = [&](const Slot& other) { return other.line != 0 && other.joint == slots[index].joint; };
        if (slots[index].line == 0 && std::any_of(slots.begin(), slots.end(), takes_it)) slots[index] = {};
    }
    return slots;
}

class Checker {
public:
    Checker(const RigView& rig, Slots& slots) : rig_(rig), slots_(slots) {}

    /// Each joint of the chain must lie under the one before, and the first under the pelvis.
    void check_order(int chain) {
        int above = kPelvis;
        for (int index = std::max(chain, kChest); index < chain + kChainLength; ++index) {
            if (joint(index) == kNoJoint) continue;
            if (joint(index) != joint(above) && rig_.skeleton.is_under(joint(index), joint(above))) {
                above = index;
            } else {
                reject(index, above, "must lie under");
            }
        }
    }

    void check_limb(int limb) {
        const int upper = upper_slot(limb);
        for (int index = upper + 1; index < upper + 3; ++index) {
            if (joint(index) == kNoJoint || joint(index - 1) == kNoJoint) continue;
            if (rig_.distance(joint(index), joint(index - 1)) < 1e-3F)
                reject(index, index - 1, "is at the same place as");
        }
        const int first = joint(limb) != kNoJoint ? limb : upper;
        for (int index = kChest; index < static_cast<int>(slots_.size()) && joint(first) != kNoJoint; ++index) {
            if (index / kChainLength != limb / kChainLength && rig_.skeleton.is_under(joint(index), joint(first))) {
                reject(index, first, "must not be or lie under");
            }
        }
    }

private:
    int joint(int index) const { return slots_[index].joint; }
    std::string describe(int index) const {
        return std::string(kSlotNames[index]) + " (" + describe_joint(rig_.skeleton, joint(index)) + ")";
    }

    /// A fault in the file is an error. A joint that we guessed is only dropped.
    void reject(int index, int other, const std::string& relation) {
        if (const int line = std::max(slots_[index].line, slots_[other].line); line != 0) {
            refuse_rig(line, describe(index) + " " + relation + " " + describe(other) + "; change one of the two");
        }
        slots_[index] = {};
    }

    const RigView& rig_;
    Slots& slots_;
};

/// Empties the limb unless it is whole, and returns what it lacked.
std::string drop_if_partial(Slots& slots, int limb) {
    std::string missing;
    for (int index = upper_slot(limb); index < upper_slot(limb) + 3; ++index) {
        if (slots[index].joint == kNoJoint) missing += (missing.empty() ? "" : ", ") + std::string(kSlotNames[index]);
    }
    for (int i = 0; i < kChainLength && !missing.empty(); ++i) slots[limb + i].joint = kNoJoint;
    return missing;
}

/// The last line that sets one of these slots to none, or 0.
int line_leaving_out(const Slots& overrides, int first, int count) {
    int line = 0;
    for (int index = first; index < first + count; ++index) {
        if (overrides[index].joint == kNoJoint) line = std::max(line, overrides[index].line);
    }
    return line;
}

}  // namespace

Slots to_slots(const Humanoid& body) {
    Slots slots{{{body.pelvis}, {body.spine.empty() ? kNoJoint : body.spine.back()}, {body.neck}, {body.head}}};
    for (int side = 0; side < 2; ++side) {
        const Leg& leg = body.legs[side];
        const Arm& arm = body.arms[side];
        const std::array leg_joints = {leg.hip, leg.knee, leg.ankle, leg.toe};
        const std::array arm_joints = {arm.clavicle, arm.shoulder, arm.elbow, arm.wrist};
        for (int i = 0; i < kChainLength; ++i) {
            slots[kLegs[side] + i].joint = leg_joints[i];
            slots[kArms[side] + i].joint = arm_joints[i];
        }
    }
    return slots;
}

std::vector<Reattached::Link> loose_limb_ends(const Skeleton& skeleton, const Slots& overrides) {
    std::vector<Reattached::Link> links;
    for (const int limb : kLimbs) {
        const Reattached::Link link{overrides[upper_slot(limb) + 2].joint, overrides[upper_slot(limb) + 1].joint};
        if (link.joint == kNoJoint || link.parent == kNoJoint || skeleton.is_under(link.joint, link.parent)) continue;
        const Slots found = to_slots(find_humanoid(skeleton, skeleton.to_world(skeleton.rest)));
        const auto holds_it = [&](int other) {
            const std::array uppers{found[upper_slot(other)].joint, overrides[upper_slot(other)].joint};
            return std::any_of(uppers.begin(), uppers.end(),
                               [&](int upper) { return upper != kNoJoint && skeleton.is_under(link.joint, upper); });
        };
        if (std::none_of(kLimbs.begin(), kLimbs.end(), holds_it)) links.push_back(link);
    }
    return links;
}

JointMap map_joints(const Skeleton& skeleton, const Slots& overrides) {
    const RigView rig(skeleton, skeleton.to_world(skeleton.rest));
    Slots slots = choose_joints(rig, overrides);
    const bool has_pelvis = slots[kPelvis].joint != kNoJoint;
    if (has_pelvis) {
        Checker checker(rig, slots);
        checker.check_order(kPelvis);
        for (const int limb : kLimbs) checker.check_order(limb);
        for (const int limb : kLimbs) checker.check_limb(limb);
    }

    std::string warnings;
    std::string needed = has_pelvis ? "" : "pelvis";
    for (const int limb : kLimbs) {
        const std::string missing = drop_if_partial(slots, limb);
        if (missing.empty()) continue;
        std::string name(kChainNames[limb / kChainLength]);
        std::replace(name.begin(), name.end(), '_', ' ');
        warnings += "the " + name + " is not mapped and stays in its rest pose";
        if (line_leaving_out(overrides, upper_slot(limb), 3) == 0) {
            warnings.append("; to move it, set ").append(missing).append(" in a mapping file");
        }
        warnings += '\n';
        if (limb < kArms[0]) needed.append(needed.empty() ? "" : ", ").append(missing);
    }
    const bool has_leg = limb_in(slots, kLegs[0]).found() || limb_in(slots, kLegs[1]).found();
    if (!has_pelvis || !has_leg) {
        const int line =
            has_pelvis ? std::max(line_leaving_out(overrides, kLegs[0], 3), line_leaving_out(overrides, kLegs[1], 3))
                       : overrides[kPelvis].line;
        const std::string lack = has_pelvis ? "left leg or right leg"
                                 : has_leg  ? "pelvis"
                                            : "pelvis, left leg or right leg";
        refuse_rig(line, "the skeleton has no mapped " + lack + ", so it cannot walk; if it is a humanoid, set " +
                             needed + " in a mapping file");
    }
    const Humanoid body = to_humanoid(skeleton, slots);
    if (!stands(body, skeleton.to_world(skeleton.rest))) {
        warnings += "the rest pose does not stand, so the body will be bent; export it in a T-pose or an A-pose\n";
    }
    return {body, slots, warnings};
}

}  // namespace saunter::core
