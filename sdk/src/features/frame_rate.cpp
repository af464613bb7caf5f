#include "features/frame_rate.hpp"

#include <fmt/core.h>

#include "features/conform.hpp"
#include "features/loops.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

// Steps a second, for an adult. Shorter legs swing faster, by the square root of their length, as pendulums do.
constexpr float kAdultLegMetres = 0.85F;
constexpr float kQuickestWalk = 3.1F;
constexpr float kQuickestRun = 4.9F;
constexpr float kSlowestWalk = 0.95F;
// Lengths of a step, in legs, which do not depend on the rate. A shuffle, or a run's quick steps in a turn, may be at
// any pace.
constexpr float kLongestShuffle = 0.4F;
constexpr float kBriskStep = 0.7F;
constexpr float kLongestWalkingStep = 1.15F;

/// A walker vaults over each foot, and so is lowest when the feet are furthest apart. A runner is highest then.
bool vaults(const Clip& clip, std::span<const Stretch> stretches) {
    float height_when_apart = 0;
    for (const Stretch& stretch : stretches) {
        const Signal height =
            tabulate(stretch.frame_count(), [&](int t) { return clip.pose(stretch.first_frame + t)[0].translation.y; });
        const Signal trend = smoothed(height, stretch.frames_per_cycle() / 4);
        for (size_t t = 0; t < height.size(); ++t) {
            height_when_apart += (height[t] - trend[t]) * std::cos(4 * core::kPi * stretch.phase[t]);
        }
    }
    return height_when_apart <= 0;
}

}  // namespace

void check_cadence(const Clip& clip, std::span<const Stretch> stretches, float leg_length, double source_fps,
                   const Log& warn) {
    float steps = 0;
    float seconds = 0;
    float metres = 0;
    for (const Stretch& stretch : stretches) {
        const auto place = [&](int t) { return clip.pose(stretch.first_frame + t)[0].translation; };
        steps += 2 * stretch.cycles();
        seconds += static_cast<float>((stretch.frame_count() - 1) / clip.fps);
        for (int t = 1; t < stretch.frame_count(); ++t) metres += glm::length(core::on_ground(place(t) - place(t - 1)));
    }
    if (!(steps > 0 && seconds > 0)) return;
    const float step_length = metres / steps / leg_length;
    const float cadence = steps / seconds * std::sqrt(leg_length / kAdultLegMetres);
    const bool runs = step_length > kLongestWalkingStep;
    const bool walks = !runs && step_length > kLongestShuffle && vaults(clip, stretches);
    const bool is_fast = (walks && cadence > kQuickestWalk) || (runs && cadence > kQuickestRun);
    const bool is_slow = walks && step_length > kBriskStep && cadence < kSlowestWalk;  // a slow run is a skip
    if (!is_fast && !is_slow) return;

    constexpr float kUsualWalk = 1.8F;
    constexpr float kUsualRun = 2.7F;
    const double octaves = std::round(std::log2((runs ? kUsualRun : kUsualWalk) / cadence));
    warn(fmt::format(
        "{}: at {:.5g} Hz it takes {:.1f} steps a second, which is too {} for steps of that length; if it "
        "was captured at {:.5g} Hz, say so with --source-fps",
        clip.name, source_fps, steps / seconds, is_fast ? "fast" : "slow", source_fps * std::exp2(octaves)));
}

void check_frame_rate(const Clip& take, const std::filesystem::path& file, const Log& warn) {
    constexpr double kSecondsChecked = 30;
    constexpr int kFewestFrames = 10;
    const auto frames = static_cast<int>(std::min<double>(take.frame_count(), kSecondsChecked * take.fps));
    if (frames < kFewestFrames) return;
    LabelledClip start{.file = file, .clip = {take.name, take.skeleton, take.fps}};
    for (int t = 0; t < frames; ++t) start.clip.append(take.pose(t));
    Clip clip;
    try {
        clip = Conformer().at_own_rate(start, [](const std::string& /*for training to say*/) {});
    } catch (const InputError&) {
        return;
    }
    repeat_loop(clip);
    clip = resampled(clip, kModelRate);
    if (clip.frame_count() < kFewestFrames) return;
    const core::Humanoid body = core::find_humanoid(clip.skeleton, clip.skeleton.to_world(clip.pose(0)));
    if (!body.has_legs()) return;
    clip.name = file.string();
    check_cadence(clip, find_stretches(clip, body.legs),
                  core::leg_length(clip.skeleton, body.legs[0], clip.skeleton.rest), take.fps, warn);
}

}  // namespace saunter::sdk
