// Made-up humanoid rigs, for which we know which joint is which.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "rig/humanoid.hpp"

namespace saunter::test {

enum RigFeature : unsigned {
    kRootNodes = 1,     // an armature and a root on the ground
    kHipBones = 2,      // zero-length joints from which the thighs hang
    kTwistInChain = 4,  // each long bone is in two segments
    kTwistBeside = 8,   // leaves half way along the long bones
    kFingers = 16,
    kIkHelpers = 32,  // needs kRootNodes
    kBiped = 64,      // thighs under the first spine joint, clavicles under the neck
    kDressing = 128,  // a tail, a skirt, pigtails, eyes and a sword
};

/// In a limb's names, % stands for the side. An empty name leaves out a clavicle or a toe.
struct Convention {
    std::string label;
    std::array<std::string, 2> sides;
    std::vector<std::string> trunk;  // pelvis, spine..., neck, head
    std::array<std::string, 4> leg;
    std::array<std::string, 4> arm;
    unsigned features = 0;
};

const std::vector<Convention>& conventions();
const Convention& convention(std::string_view label);

/// Metres and radians.
struct Build {
    float thigh = 0.43F, shin = 0.42F, ankle_height = 0.08F, foot = 0.14F, hip_width = 0.18F;
    float trunk = 0.5F, shoulder_width = 0.36F, upper_arm = 0.29F, forearm = 0.26F;
    float arm_drop = 0;  // from a T-pose
    float elbow_bend = 0, knee_bend = 0, toe_out = 0;
    core::Transform placement;
};

Build random_build(std::mt19937& random);
core::Quat random_rotation(std::mt19937& random);

struct Rig {
    core::Skeleton skeleton;
    core::Humanoid body;
    std::vector<int> twins;
    std::array<core::Vec3, 2> heels;  // the soles, in the ankle's frame
    std::array<core::Vec3, 2> balls;
};

/// Every joint gets random axes.
Rig make_rig(const Convention& names, const Build& build, std::mt19937& random);

/// A dog with a human's joint names, under a root on the floor. Its hips are joint 1.
core::Skeleton make_dog();

}  // namespace saunter::test
