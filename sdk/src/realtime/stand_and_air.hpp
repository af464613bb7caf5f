// The stride frames in which a style stands, and flies.
#pragma once

#include "features/moves.hpp"
#include "realtime/body.hpp"

namespace saunter::sdk {

/// The mean posture of these strides, drawn up over its feet on legs as straight as they ever get in it.
Signal stand_from_strides(const Body& body, std::span<const Matrix> tracks);

struct CapturedStand {
    Signal frame;
    Signal fidget;  // the main way in which the upper body moves, at one deviation
};
CapturedStand stand_from_idles(const Body& body, std::span<const FrameRange> stands);

/// What taking off, the top of a jump and falling each add to the standing frame. The pelvis keeps its height.
using AirPoses = std::array<Signal, 3>;
AirPoses default_air_poses(const Body& body, const Signal& stand);
AirPoses air_poses_from_jumps(const Body& body, std::span<const FrameRange> jumps, const Signal& stand);

}  // namespace saunter::sdk
