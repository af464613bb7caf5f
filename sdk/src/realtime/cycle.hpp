// A move's average stride, and the ways to make one from another by symmetry.
#pragma once

#include "features/mirror.hpp"
#include "features/stride_frames.hpp"

namespace saunter::sdk {

/// One gait cycle of stride frames, in the frame of the hips.
struct Cycle {
    static constexpr int kRows = 48;  // about a frame each at a brisk walk

    Matrix rows;
    Vec3 direction = core::kForward;  // of travel
    float speed = 0;
    float cadence = 0;
    bool is_strafe = false;  // a forward stride with the hips turned, and not a sidestep

    bool exists() const { return cadence > 0; }
    float stride() const { return speed / cadence; }
    Signal mean() const;
    /// out += weight * the frame at this phase
    void add_sample(float phase, float weight, std::span<float> out) const;
    Signal sample(float phase) const;
    /// The phase at the middle of a foot's stance, and the share of the cycle that the stance takes.
    float mid_stance(int side) const;
    float duty(int side) const;
    /// Blurs each channel by this many rows.
    void smooth(float sigma);
};

/// `phases` has a value for each row of each track.
Cycle average_cycle(std::span<const Matrix> tracks, std::span<const Signal> phases);

/// The weights of the four samples round a point that is `share` of the way from the second to the third. A linear
/// blend would blur fast movement by an amount that flickers from frame to frame.
std::array<float, 4> catmull_rom(float share);

void mirror_frame(const Corpus& corpus, const Mirror& mirror, std::span<float> frame);
Cycle mirrored(const Corpus& corpus, const Mirror& mirror, const Cycle& cycle);
/// Played backwards, about the middle of each stance.
Cycle reversed(const Cycle& cycle);

}  // namespace saunter::sdk
