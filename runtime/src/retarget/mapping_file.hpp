// The text that says which of a skeleton's joints is which. docs/your-own-character.md gives its format.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "pose/skeleton.hpp"

namespace saunter::core {

/// Five chains of four joints: the trunk, the legs and the arms, each from the body outwards.
inline constexpr int kChainLength = 4;
inline constexpr std::array<std::string_view, 5> kChainNames = {"trunk", "left_leg", "right_leg", "left_arm",
                                                                "right_arm"};
inline constexpr std::array<std::string_view, 20> kSlotNames = {
    "pelvis",         "chest",          "neck",        "head",         //
    "left_hip",       "left_knee",      "left_ankle",  "left_toe",     //
    "right_hip",      "right_knee",     "right_ankle", "right_toe",    //
    "left_clavicle",  "left_shoulder",  "left_elbow",  "left_wrist",   //
    "right_clavicle", "right_shoulder", "right_elbow", "right_wrist",  //
};

struct Slot {
    int joint = kNoJoint;
    int line = 0;  // of the mapping file; 0 if that does not set it
};
using Slots = std::array<Slot, kSlotNames.size()>;

/// Throws saunter::Error, as "line N: ...".
Slots read_mapping(std::string_view text, const Skeleton& skeleton);
std::string write_mapping(const Slots& slots, const Skeleton& skeleton);

/// False if the text has `relax_fingers = false`. Throws as read_mapping does, at a line that it cannot read.
bool relaxes_fingers(std::string_view text);

/// The joint's name in quotes, or #N if it has none.
std::string describe_joint(const Skeleton& skeleton, int joint);

/// Throws SAUNTER_ERROR_RIG. Line 0 leaves the line out.
[[noreturn]] void refuse_rig(int line, const std::string& message);

}  // namespace saunter::core
