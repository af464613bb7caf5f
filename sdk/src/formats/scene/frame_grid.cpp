#include "formats/scene/frame_grid.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace saunter::sdk {
namespace {

constexpr std::array kUsualRates{30.0, 24.0, 25.0, 60.0, 50.0, 48.0, 120.0, 100.0};
constexpr double kSlowestBakedRate = 9.9;  // keys further apart than this are an animator's, not frames
constexpr double kFastestRate = 2000;
constexpr double kRateForLooseKeys = 60;

/// How far the worst key is from a frame, in seconds.
double misfit(std::span<const double> times, double fps) {
    double worst = 0;
    for (const double time : times) {
        const double frame = (time - times.front()) * fps;
        worst = std::max(worst, std::abs(frame - std::round(frame)));
    }
    return worst / fps;
}

/// Text formats round times to as little as a millisecond.
bool fits(std::span<const double> times, double fps) { return misfit(times, fps) < std::min(1.1e-3, 0.15 / fps); }

/// The rate at which the closest keys are one frame apart.
double rate_of_closest_keys(std::span<const double> times) {
    std::vector<double> gaps;
    for (size_t k = 1; k < times.size(); ++k) {
        if (times[k] - times[k - 1] > 0.5 / kFastestRate) gaps.push_back(times[k] - times[k - 1]);
    }
    if (gaps.empty()) return 0;
    // Frames are counted from the shortest gap up, so that the estimate is sharp by the time that it meets long ones.
    std::sort(gaps.begin(), gaps.end());
    double frames = 0;
    double seconds = 0;
    for (const double gap : gaps) {
        frames += frames == 0 ? 1 : std::round(gap * frames / seconds);
        seconds += gap;
    }
    const double measured = frames / seconds;
    const double rounding = std::max(1e-6 * seconds, 2 * misfit(times, measured));
    for (const double neat : {std::round(measured), std::round(measured * 1.001) / 1.001}) {
        if (std::abs(frames / neat - seconds) <= rounding) return neat;
    }
    return measured;
}

double find_rate(std::span<const double> times, double declared_fps) {
    const bool declared = declared_fps > 0 && declared_fps <= kFastestRate;
    if (declared && fits(times, declared_fps)) return declared_fps;
    const double closest = rate_of_closest_keys(times);
    if (closest >= kSlowestBakedRate && closest <= kFastestRate && fits(times, closest)) {
        // A few keys on every second frame do not make a slower rate, whereas a key on every frame does.
        const double frames = (times.back() - times.front()) * closest;
        if (closest > 23 || (times.size() > frames + 0.5 && times.size() > 4)) return closest;
    }
    for (const double fps : kUsualRates) {
        if (fits(times, fps)) return fps;
    }
    return declared ? declared_fps : kRateForLooseKeys;
}

}  // namespace

FrameGrid find_frame_grid(std::span<const double> times, double declared_fps) {
    const double fps = find_rate(times, declared_fps);
    if (times.empty()) return {0, fps, 1};
    return {times.front(), fps, std::round((times.back() - times.front()) * fps) + 1};
}

}  // namespace saunter::sdk
