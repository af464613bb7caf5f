#pragma once

#include <saunter/saunter.hpp>

namespace saunter::sdk {

inline constexpr int kGameRigJoints = 66;

/// Onto a usual game's humanoid: a root, three spine joints, five fingers to a hand, and a joint at each tip.
/// Throws saunter::Error if the model cannot drive one.
Retarget retarget_to_game_rig(const Model& model);

}  // namespace saunter::sdk
