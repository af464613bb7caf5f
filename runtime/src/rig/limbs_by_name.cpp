#include "rig/limbs.hpp"

namespace saunter::core {
namespace {

constexpr float kShortestBone = 0.2F;  // of the other bone of its limb

/// The two differently named bones above `end`. A bone split into numbered segments starts at the first of them.
Limb limb_above(const RigView& rig, int end, int side, BodyPart part) {
    std::vector<int> starts;
    for (int j = rig.parent(end); j >= 0; j = rig.parent(j)) {
        const JointName& name = rig.names[j];
        if (name.side != side) continue;
        if (name.part == rig.names[end].part && name.part != BodyPart::kUnknown) return {};
        if (name.part != part) continue;
        const bool same_bone = !starts.empty() && rig.names[starts.back()].word == name.word;
        // A knee or elbow helper is at the same place as the bone that it carries.
        const bool helper =
            starts.size() == 1 && rig.distance(j, starts[0]) < kShortestBone * rig.distance(starts[0], end);
        if (same_bone || helper) {
            starts.back() = j;
        } else {
            starts.push_back(j);
        }
    }
    if (starts.size() < 2) return {};
    const float upper = rig.distance(starts[1], starts[0]);
    const float lower = rig.distance(starts[0], end);
    if (std::min(upper, lower) <= kShortestBone * std::max(upper, lower)) return {};
    return {starts[1], starts[0], end};
}

/// With both a "wrist" and a "hand", one is the wrist and the other is either in the forearm or at the knuckles.
int true_wrist(const RigView& rig, const Limb& arm) {
    const float usual = 0.9F * rig.distance(arm.upper, arm.middle);
    const auto misfit = [&](int joint) { return std::abs(rig.distance(arm.middle, joint) - usual); };
    for (const int child : rig.children[arm.end]) {
        if (rig.names[arm.end].word == "wrist" && rig.names[child].word == "hand" &&
            misfit(child) < misfit(arm.end) - 0.01F * usual) {
            return child;
        }
    }
    return arm.end;
}

LimbPair find_pair(const RigView& rig, BodyPart part, BodyPart end_part) {
    const auto rank = [&](const Limb& limb) {
        return rig.names[limb.upper].rank + rig.names[limb.middle].rank + rig.names[limb.end].rank;
    };
    // A quadruped's hind legs start nearer the root than its forelegs.
    const auto depth = [&](const Limb& limb) { return path_down(rig.skeleton, kNoJoint, limb.upper).size(); };
    LimbPair pair;
    for (int j = 0; j < rig.skeleton.size(); ++j) {
        if (rig.names[j].part != end_part || rig.names[j].side == kNoSide) continue;
        const Limb limb = limb_above(rig, j, rig.names[j].side, part);
        if (!limb.found()) continue;
        Limb& best = pair[rig.names[j].side];
        if (!best.found() || rank(limb) > rank(best) || (rank(limb) == rank(best) && depth(limb) < depth(best))) {
            best = limb;
        }
    }
    return pair;
}

}  // namespace

Limbs find_limbs_by_name(const RigView& rig) {
    Limbs limbs{find_pair(rig, BodyPart::kLeg, BodyPart::kFoot), find_pair(rig, BodyPart::kArm, BodyPart::kHand)};
    for (Limb& arm : limbs.arms) {
        if (arm.found()) arm.end = true_wrist(rig, arm);
    }
    return limbs;
}

void find_handless_arms(const RigView& rig, Limbs& limbs) {
    constexpr std::array<std::string_view, 6> kForearms{"lowerarm", "armlower", "lowarm", "forearm", "elbow", "radius"};
    for (int j = 0; j < rig.skeleton.size(); ++j) {
        const JointName& name = rig.names[j];
        if (name.side == kNoSide || std::find(kForearms.begin(), kForearms.end(), name.word) == kForearms.end())
            continue;
        const int end = rig.heir(j);
        if (limbs.arms[name.side].found() || end == kNoJoint || rig.names[end].part != BodyPart::kUnknown) continue;
        limbs.arms[name.side] = limb_above(rig, end, name.side, BodyPart::kArm);
    }
}

int find_toe(const RigView& rig, const Limb& leg) {
    const float least = 0.03F * rig.length(leg);
    for (int j = leg.end + 1; j < rig.skeleton.size(); ++j) {
        if (rig.names[j].part == BodyPart::kToe && rig.skeleton.is_under(j, leg.end) &&
            rig.distance(leg.end, j) > least) {
            return j;
        }
    }
    // A heel joint may lie on the way, straight down from the ankle.
    const Vec3 shin = direction_or(rig.between(leg.middle, leg.end), -kUp);
    int last = kNoJoint;
    for (int j = rig.heir(leg.end); j != kNoJoint; j = rig.heir(j)) {
        if (rig.distance(leg.end, j) <= least) continue;
        if (glm::length(glm::cross(shin, rig.between(leg.end, j))) > 1.5F * least) return j;
        if (last == kNoJoint) last = j;
    }
    return last;
}

}  // namespace saunter::core
