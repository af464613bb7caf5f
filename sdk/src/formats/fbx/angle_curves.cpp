#include "formats/fbx/angle_curves.hpp"

#include <algorithm>
#include <cmath>

#include "clips/limits.hpp"
#include "formats/fbx/fbx_record.hpp"
#include "formats/scene/frame_grid.hpp"

namespace saunter::sdk {
namespace {

constexpr double kHalfTurn = 180;
constexpr double kLongestFrameSeconds = 0.101;  // keys further apart are an animator's

double seconds_before(const AngleCurve& curve, size_t key) {
    return (static_cast<double>(curve.times[key]) - static_cast<double>(curve.times[key - 1])) / kFbxTicksPerSecond;
}

void unwrap(AngleCurve& curve) {
    double turns = 0;
    double before = curve.degrees.empty() ? 0 : curve.degrees[0];
    for (size_t k = 1; k < curve.degrees.size(); ++k) {
        const double step = curve.degrees[k] - before;
        const bool is_next_frame = seconds_before(curve, k) <= kLongestFrameSeconds;
        if (is_next_frame && std::abs(step) > kHalfTurn && std::abs(step) < kMaxMagnitude) {
            turns += std::round(step / 360);
            curve.has_changed = true;
        }
        before = curve.degrees[k];
        curve.degrees[k] = static_cast<float>(before - 360 * turns);
    }
}

bool is_half_turn(float from, float to) { return std::abs(to - from) >= kHalfTurn; }

bool has_half_turn(const AngleCurve& curve) {
    return std::adjacent_find(curve.degrees.begin(), curve.degrees.end(), is_half_turn) != curve.degrees.end();
}

double rate_of(std::span<const AngleCurve> curves, double stated_fps) {
    std::vector<double> seconds;
    for (const AngleCurve& curve : curves) {
        for (const std::int64_t time : curve.times) seconds.push_back(static_cast<double>(time) / kFbxTicksPerSecond);
    }
    std::sort(seconds.begin(), seconds.end());
    seconds.erase(std::unique(seconds.begin(), seconds.end()), seconds.end());
    return find_frame_grid(seconds, stated_fps).fps;
}

/// `room` is how many keys may still be added, so that a small file cannot ask for any amount of memory.
AngleCurve with_half_turns_keyed(const AngleCurve& curve, double fps, double& room) {
    AngleCurve keyed{.has_changed = true};
    for (size_t k = 0; k < curve.times.size(); ++k) {
        const bool is_wide = k > 0 && is_half_turn(curve.degrees[k - 1], curve.degrees[k]);
        const double frames = is_wide ? std::round(seconds_before(curve, k) * fps) : 0;
        if (frames > 1 && frames <= room) {
            room -= frames;
            for (int frame = 1; frame < frames; ++frame) {
                const double share = frame / frames;
                const double ticks = share * seconds_before(curve, k) * kFbxTicksPerSecond;
                keyed.times.push_back(curve.times[k - 1] + std::llround(ticks));
                keyed.degrees.push_back(std::lerp(curve.degrees[k - 1], curve.degrees[k], static_cast<float>(share)));
            }
        }
        keyed.times.push_back(curve.times[k]);
        keyed.degrees.push_back(curve.degrees[k]);
    }
    return keyed;
}

}  // namespace

void repair_half_turns(std::span<AngleCurve> curves, double stated_fps) {
    const auto is_faulty = [](const AngleCurve& curve) { return curve.times.size() != curve.degrees.size(); };
    if (std::any_of(curves.begin(), curves.end(), is_faulty)) return;
    std::for_each(curves.begin(), curves.end(), unwrap);
    if (std::none_of(curves.begin(), curves.end(), has_half_turn)) return;
    const double fps = rate_of(curves, stated_fps);
    double room = kMaxFrames;
    for (AngleCurve& curve : curves) {
        if (has_half_turn(curve)) curve = with_half_turns_keyed(curve, fps, room);
    }
}

}  // namespace saunter::sdk
