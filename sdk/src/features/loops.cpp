#include "features/loops.hpp"

#include "features/signal.hpp"

namespace saunter::sdk {
namespace {

constexpr double kEnoughSeconds = 4;

/// In radians a joint, on average.
float pose_difference(const Clip& clip, int a, int b) {
    return mean(tabulate(clip.skeleton.size(), [&](int j) {
        return glm::length(core::to_exp_map(clip.pose(a)[j].rotation * glm::conjugate(clip.pose(b)[j].rotation)));
    }));
}

}  // namespace

std::optional<Clip> without_held_ends(const Clip& clip) {
    constexpr double kLongestHold = 0.25;  // of the clip; a longer one is part of the motion
    constexpr float kHeld = 0.01F;         // of the usual change in a frame
    const int count = clip.frame_count();
    if (clip.seconds() >= kEnoughSeconds || count < 3) return std::nullopt;
    const Signal change = tabulate(count - 1, [&](int t) { return pose_difference(clip, t, t + 1); });
    const auto moves = [least = kHeld * quantile(change, 0.5F)](float amount) { return amount > least; };
    const auto before = std::find_if(change.begin(), change.end(), moves) - change.begin();
    const auto after = std::find_if(change.rbegin(), change.rend(), moves) - change.rbegin();
    if (before + after == 0 || static_cast<double>(before + after) > kLongestHold * count) return std::nullopt;
    const int joints = clip.skeleton.size();
    return Clip{
        clip.name, clip.skeleton, clip.fps, {clip.poses.begin() + before * joints, clip.poses.end() - after * joints}};
}

bool repeat_loop(Clip& clip) {
    constexpr float kOnTheSpot = 0.05F;  // metres
    constexpr float kLongestGap = 3;     // frames
    constexpr float kSamePose = 0.01F;   // radians a joint, on average
    int last = clip.frame_count() - 1;
    if (clip.seconds() >= kEnoughSeconds || last < 10) return false;
    const auto difference = [&](int a, int b) { return pose_difference(clip, a, b); };
    Vec3 lap = core::on_ground(clip.pose(last)[0].translation - clip.pose(0)[0].translation);
    if (difference(0, last) > std::min(kSamePose, difference(0, 2))) {
        // A loop made for a game stays on the spot, and may end a frame or two short of its first pose.
        const float gap = std::round(2 * difference(0, last) / (difference(0, 1) + difference(last - 1, last) + 1e-6F));
        if (glm::length(lap) > kOnTheSpot || gap > kLongestGap) return false;
        for (int t = 1; t <= gap; ++t) {
            clip.append(tabulate(clip.skeleton.size(),
                                 [&](int j) { return core::blend(clip.pose(last)[j], clip.pose(0)[j], t / gap); }));
        }
        last = clip.frame_count() - 1;
        lap = Vec3(0);
    }
    for (int t = 1; clip.seconds() < kEnoughSeconds || t % last != 1; ++t) {
        std::vector<Transform> pose(clip.pose(t).begin(), clip.pose(t).end());
        pose[0].translation += lap;
        clip.append(pose);
    }
    return true;
}

}  // namespace saunter::sdk
