// The two ways of finding arms and legs.
#pragma once

#include "rig/humanoid.hpp"
#include "rig/rig_view.hpp"

namespace saunter::core {

/// Left comes first in each pair.
struct Limbs {
    LimbPair legs;
    LimbPair arms;
};

Limbs find_limbs_by_name(const RigView& rig);

/// Fills in what `limbs` lacks, from pairs of matching chains with a human's proportions.
void find_limbs_by_shape(const RigView& rig, Limbs& limbs);

/// Completes an arm that is named down to the forearm but has no hand, as when the fingers start at the wrist.
void find_handless_arms(const RigView& rig, Limbs& limbs);

/// The ball of the foot, or failing that its tip, or kNoJoint.
int find_toe(const RigView& rig, const Limb& leg);

/// Adds the toes, clavicles and trunk that go with these limbs.
Humanoid assemble_humanoid(const RigView& rig, const Limbs& limbs);

}  // namespace saunter::core
