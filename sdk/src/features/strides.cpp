#include "features/strides.hpp"

#include <utility>

namespace saunter::sdk {
namespace {

using core::kPi;
using core::on_ground;

constexpr float kPathSeconds = 0.4F;
constexpr float kLongestCycleSeconds = 4;
constexpr float kMovingShare = 0.35F;    // of the take's brisk speed: slower is a pause
constexpr float kSlowestMoving = 0.12F;  // leg lengths a second
constexpr float kSurelyMoving = 0.6F;    // so that a run does not hide the walk in the same take

/// The frames at which the wave crosses its mean on the way to a real swing.
Signal crossings_of(const Signal& wave, float least_swing) {
    const float centre = mean(wave);
    const float swing = std::max(least_swing, 0.4F * deviation(wave));
    Signal crossings;
    float candidate = -1;
    int side = 0;
    for (size_t t = 0; t < wave.size(); ++t) {
        const float now = wave[t] - centre;
        const float before = t > 0 ? wave[t - 1] - centre : now;
        if ((now > 0) != (before > 0)) candidate = static_cast<float>(t) - now / (now - before);
        const int reached = now > swing ? 1 : now < -swing ? -1 : side;
        if (reached != side && candidate >= 0) crossings.push_back(std::exchange(candidate, -1));
        side = reached;
    }
    if (candidate >= 0 && side != 0 && (wave.back() > centre) != (side > 0)) crossings.push_back(candidate);
    return crossings;
}

Signal unwrapped(Signal angles) {
    for (size_t t = 1; t < angles.size(); ++t) angles[t] = angles[t - 1] + core::wrap_angle(angles[t] - angles[t - 1]);
    return angles;
}

/// Smooths the rate rather than the value, so that a steady rise keeps its slope at the ends.
Signal with_smooth_rate(const Signal& values, float sigma, float least_rate) {
    const Signal rate = smoothed(differences(values), sigma);
    Signal result(values.size());
    for (size_t t = 1; t < values.size(); ++t) result[t] = result[t - 1] + std::max(rate[t], least_rate);
    const Signal gap =
        smoothed(tabulate(static_cast<int>(values.size()), [&](int t) { return values[t] - result[t]; }), 4 * sigma);
    for (size_t t = 0; t < values.size(); ++t) result[t] += gap[t];
    return result;
}

/// A walk ends each cycle well away from where it began. A dance that steps to and fro does not.
bool goes_somewhere(const Clip& clip, const Stretch& stretch) {
    constexpr float kLeastDirectness = 0.75F;
    const auto place = [&](int t) { return on_ground(clip.pose(stretch.first_frame + t)[0].translation); };
    Signal along(stretch.frame_count());
    for (int t = 1; t < stretch.frame_count(); ++t) along[t] = along[t - 1] + glm::distance(place(t), place(t - 1));
    const int cycle = std::min(static_cast<int>(stretch.frames_per_cycle()), stretch.frame_count() - 1);
    const auto directness = [&](int t) {
        return glm::distance(place(t + cycle), place(t)) / (along[t + cycle] - along[t] + 1e-6F);
    };
    return quantile(tabulate(stretch.frame_count() - cycle, directness), 0.5F) > kLeastDirectness;
}

}  // namespace

Signal phase_of(const Signal& wave, float least_swing) {
    const Signal crossings = crossings_of(wave, least_swing);
    const int count = static_cast<int>(wave.size());
    const int last = static_cast<int>(crossings.size()) - 1;
    if (last < 2) return {};
    const float period = quantile(tabulate(last - 1, [&](int i) { return crossings[i + 2] - crossings[i]; }), 0.5F);
    if (period < 6) return {};

    // The filter needs context, so each end is continued with its own last cycle.
    const int radius = static_cast<int>(2 * period);
    const int first_cycle = std::max(1, static_cast<int>(std::lround(crossings[2] - crossings[0])));
    const int last_cycle = std::max(1, static_cast<int>(std::lround(crossings[last] - crossings[last - 2])));
    Signal extended = tabulate(count + 2 * radius, [&](int i) {
        int t = i - radius;
        while (t < 0) t += first_cycle;
        while (t >= count) t -= last_cycle;
        return wave[std::max(t, 0)];
    });
    const Signal trend = smoothed(extended, 0.6F * period);
    for (size_t i = 0; i < extended.size(); ++i) extended[i] -= trend[i];

    const Signal kernel =
        tabulate(radius, [&](int k) { return k % 2 == 1 ? (1 + std::cos(kPi * k / radius)) / (kPi * k) : 0; });
    const Signal angle = tabulate(count, [&](int t) {
        float quadrature = 0;
        for (int k = 1; k < radius; k += 2)
            quadrature += kernel[k] * (extended[t + radius - k] - extended[t + radius + k]);
        return std::atan2(quadrature, extended[t + radius]);
    });
    // The runtime's phase is a steady clock, so the wobble within a cycle is taken out.
    Signal phase = with_smooth_rate(unwrapped(angle), period / 5, 0.3F * 2 * kPi / period);
    for (int t = 0; t < count; ++t)
        phase[t] = std::max(phase[t] / (2 * kPi), t > 0 ? phase[t - 1] + 0.2F / period : -HUGE_VALF);
    return phase;
}

std::vector<Stretch> find_stretches(const Clip& clip, const Legs& legs) {
    const int count = clip.frame_count();
    const auto fps = static_cast<float>(clip.fps);
    const float length = core::leg_length(clip.skeleton, legs[0], clip.skeleton.rest);
    const auto velocity =
        differences(tabulate(count, [&](int t) { return on_ground(clip.pose(t)[0].translation); }), fps);
    const auto brisk = smoothed(velocity, 0.2F * fps);
    const auto steady = smoothed(velocity, kPathSeconds * fps);
    const Signal speed = tabulate(count, [&](int t) { return glm::length(brisk[t]); });
    const float moving =
        std::clamp(kMovingShare * quantile(speed, 0.85F), kSlowestMoving * length, kSurelyMoving * length);

    std::vector<Stretch> stretches;
    for (int first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && speed[end] > moving;) ++end;
        const Signal separation = tabulate(end - first, [&](int i) {
            const auto ankle = [&](int side) {
                return clip.skeleton.world_of(legs[side].ankle, clip.pose(first + i)).translation;
            };
            return glm::dot(ankle(0) - ankle(1), core::direction_or(steady[first + i], core::kForward));
        });
        Stretch stretch{first, phase_of(separation, 0.05F * length)};
        if (stretch.phase.empty() || stretch.frames_per_cycle() >= kLongestCycleSeconds * fps) continue;
        if (goes_somewhere(clip, stretch)) stretches.push_back(std::move(stretch));
    }
    return stretches;
}

RootedMotion rooted_on_path(const Clip& clip, const Stretch& stretch, const Quat& pelvis_reference) {
    const int count = stretch.frame_count();
    const auto pelvis = [&](int t) { return clip.pose(stretch.first_frame + t)[0]; };
    // Wide enough to remove the sway of each stride.
    const float sigma =
        std::max(kPathSeconds * static_cast<float>(clip.fps), kPathSeconds * stretch.frames_per_cycle());

    const Signal facing =
        unwrapped(tabulate(count, [&](int t) { return heading_of_pelvis(pelvis(t).rotation, pelvis_reference); }));
    Signal heading = smoothed(facing, sigma);
    const auto moves = differences(tabulate(count, [&](int t) { return on_ground(pelvis(t).translation); }));
    const auto local_moves = [&] {
        return tabulate(count, [&](int t) { return core::about_up(-heading[std::max(t - 1, 0)]) * moves[t]; });
    };
    // A body may face away from its travel for seconds on end. That belongs to the pose, or steering would fight it.
    const auto crabwise = smoothed(local_moves(), 1.5F * sigma);
    const Signal crab_angle = unwrapped(tabulate(count, [&](int t) { return core::heading_of(crabwise[t]); }));
    for (int t = 0; t < count; ++t) heading[t] += crab_angle[t];

    // Smoothing the velocity in the body's frame, rather than the position, does not cut corners.
    const auto glide = smoothed(local_moves(), sigma);
    std::vector<Vec3> sway(count, Vec3(0));
    for (int t = 1; t < count; ++t) sway[t] = sway[t - 1] + moves[t] - core::about_up(heading[t - 1]) * glide[t];
    const auto drift = smoothed(sway, 2 * sigma);

    RootedMotion motion;
    for (int t = 0; t < count; ++t) {
        const Placement root{on_ground(pelvis(t).translation) - (sway[t] - drift[t]), core::wrap_angle(heading[t])};
        const auto pose = clip.pose(stretch.first_frame + t);
        motion.roots.push_back(root);
        motion.poses.push_back({root.to_local(pose[0].translation), core::about_up(-root.heading) * pose[0].rotation});
        motion.poses.insert(motion.poses.end(), pose.begin() + 1, pose.end());
    }
    return motion;
}

}  // namespace saunter::sdk
