// Which joint is which, on a skeleton that we have never seen.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pose/leg_ik.hpp"

namespace saunter::core {

struct Arm {
    int clavicle = kNoJoint;  // may be missing
    int shoulder = kNoJoint;
    int elbow = kNoJoint;
    int wrist = kNoJoint;

    bool found() const { return shoulder != kNoJoint && elbow != kNoJoint && wrist != kNoJoint; }
};

/// Whatever was not found is kNoJoint. Left comes first in each pair.
struct Humanoid {
    int pelvis = kNoJoint;   // the lowest joint that carries both legs and the spine
    std::vector<int> spine;  // from above the pelvis up to the joint that carries the arms
    int neck = kNoJoint;
    int head = kNoJoint;
    std::array<Leg, 2> legs;
    std::array<Arm, 2> arms;
    bool legs_from_names = false;  // rather than from topology
    bool is_animal = false;        // its rest pose stands on four legs; only its pelvis is given

    bool has_legs() const { return legs[0].found() && legs[1].found(); }
    int chest() const { return spine.empty() ? pelvis : spine.back(); }
};

/// Goes by names and, failing that, by topology and the shape of `world_pose`: any roughly standing pose, in any
/// unit and with any axis up. Never fails.
Humanoid find_humanoid(const Skeleton& skeleton, std::span<const Transform> world_pose);

/// For each joint, its twin on the other side, or itself.
std::vector<int> find_mirror_pairs(const Skeleton& skeleton, const Humanoid& humanoid);

}  // namespace saunter::core
