// Stand-ins for captures of every move. locomotion.saunter performs them, so what each one shows is known.
#pragma once

#include "clips/clip.hpp"

namespace saunter::test {

struct Going {
    core::Vec3 velocity;
    float seconds;
};

/// One take at several velocities in turn, all facing +Z, on the model's skeleton or another.
sdk::Clip roaming(const char* style, const std::vector<Going>& goings, const core::Skeleton* rig = nullptr);

/// It stands for a second, jumps at 3 m/s, and stands again.
sdk::Clip jumping();

/// One lap of a steady stride, as a pack has it, with the chest and the hips turned by `twist` from the head.
sdk::Clip loop_at(const core::Vec3& velocity, float twist = 0);

}  // namespace saunter::test
