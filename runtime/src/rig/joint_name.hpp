// What a joint's name says, in any of the common conventions.
#pragma once

#include <string>
#include <string_view>

namespace saunter::core {

inline constexpr int kNoSide = -1;  // otherwise 0 is left and 1 is right

/// Broad on purpose: whether a "leg" is a thigh or a shin is for the hierarchy to say.
enum class BodyPart { kUnknown, kPelvis, kSpine, kNeck, kHead, kLeg, kFoot, kToe, kArm, kHand };

struct JointName {
    BodyPart part = BodyPart::kUnknown;
    std::string_view word;  // the one that gave the part, in lower case
    int side = kNoSide;
    int rank = 0;  // among rival chains, the highest is the likeliest to move the skin
};

JointName read_joint_name(std::string_view name);

/// ASCII only.
std::string lower_case(std::string_view text);

}  // namespace saunter::core
