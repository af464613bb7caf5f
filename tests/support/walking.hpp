// Drives the shipped models through the public API, and watches the result from outside.
#pragma once

#include <array>
#include <functional>
#include <saunter/saunter.hpp>
#include <vector>

#include "pose/math.hpp"

namespace saunter::test {

using core::Vec3;

inline constexpr float kFrame = 1.0F / 60;

const Model& ten_walks();
const Model& walk_run();
const Model& locomotion();
const Model& human();
/// Makes the test case run twice, with one of those two each time. Call it once in a case.
const Model& each_with_moves();

// Limits on Watched::peak_acceleration. Measured in the same way, each of CMU subject 137's ten walks peaks at 28 to
// 242 m/s^2, with a median of 160, and subject 35's runs at 87 to 232. Where a marker jumps, that subject's walks reach
// 430 to 490.
inline constexpr float kSteadyWalkPeak = 150;  // under the median capture's
inline constexpr float kAbruptStopPeak = 200;
inline constexpr float kWalkPeak = 240;        // the roughest capture's
inline constexpr float kRandomWalkPeak = 300;  // a quarter more, for commands that no capture shows
inline constexpr float kRunPeak = 400;         // under a visible glitch, for runs faster than the captured ones
inline constexpr float kGlitchPeak = 490;

/// What a stretch of motion looked like.
struct Watched {
    float skate = 0;              // m/s: the mean, over frames, of the stillest ankle's or toe's ground speed
    float peak_acceleration = 0;  // m/s^2, of the pelvis, head or any leg joint
    float limb_speed = 0;         // m/s: the joints' mean about the pelvis
    float foot_travel = 0;        // m: the furthest that a toe got from where it began
    float distance = 0;           // m along the root's path
    float turned = 0;             // radians
    float flight = 0;             // the share of frames with both balls and heels clear of y = 0
    float reach = 0;              // m: the furthest that any joint was from the root
    bool finite = true;
};

class Subject {
public:
    explicit Subject(const Model& model, int style = 0, std::uint64_t seed = 1);

    /// Runs at 60 Hz. `each_frame` is called before every update.
    Watched watch(float seconds, const std::function<void()>& each_frame = {});

    std::vector<Vec3> joints() const;
    Vec3 joint(const char* name) const;
    /// The least distance between the axes of the shins.
    float shin_gap() const;
    float chest_heading() const;
    Vec3 position() const { return core::from_c(character.state().root.translation); }

    Character character;

private:
    int index_of(std::string_view name) const;
    const Model& model_;
};

}  // namespace saunter::test
