#include "features/loops.hpp"

#include <glm/mat2x3.hpp>
#include <optional>

#include "features/signal.hpp"

namespace saunter::sdk {
namespace {

constexpr double kEnoughSeconds = 4;
constexpr double kShortestLapSeconds = 0.17;  // anything shorter is a pose, and not a motion
constexpr int kFewestLapFrames = 5;           // fewer do not show how the clip moves at its two ends
constexpr double kLongestGapSeconds = 0.07;   // two frames at 30 Hz
constexpr double kLongestLooseSeconds = 2.5;  // a longer take that travels, and only nearly closes, is a capture
// Shares of the body's height, for the root mean square over its joints.
constexpr float kClosedMiss = 0.002F;   // 3 mm on a person: the rounding of a file
constexpr float kWidestMiss = 0.02F;    // 3 cm on a person
constexpr float kUnseenJolt = 0.15F;    // a second: two strides of one walk differ by this much in velocity
constexpr float kOnTheSpotLap = 0.05F;  // a lap that travels less was meant to end where it began

/// Where each joint is, or how far it moves.
using Points = std::vector<Vec3>;

/// How far a joint moves in its parent's frame, then how far it turns, as an exponential map.
using Change = glm::mat2x3;

Change change_between(const Transform& from, const Transform& to) {
    return {to.translation - from.translation, core::to_exp_map(to.rotation * glm::conjugate(from.rotation))};
}

Transform changed(const Transform& joint, const Change& change) {
    return {joint.translation + change[0], glm::normalize(core::from_exp_map(change[1]) * joint.rotation)};
}

Change change_of(const Clip& clip, int joint, int from, int to) {
    return change_between(clip.pose(from)[joint], clip.pose(to)[joint]);
}

/// With its first and last poses once each. Exporters hold a pose when their frame range runs past the last key.
Clip without_held_ends(const Clip& clip) {
    constexpr double kLongestHold = 0.25;  // of the clip; a longer one is part of the motion
    constexpr float kHeld = 0.01F;         // of the usual change in a frame
    const int count = clip.frame_count();
    const int joints = clip.skeleton.size();
    const Signal turns = tabulate(count - 1, [&](int t) {
        return mean(tabulate(joints, [&](int j) { return glm::length(change_of(clip, j, t, t + 1)[1]); }));
    });
    const auto moves = [least = kHeld * quantile(turns, 0.5F)](float amount) { return amount > least; };
    const auto before = std::find_if(turns.begin(), turns.end(), moves) - turns.begin();
    const auto after = std::find_if(turns.rbegin(), turns.rend(), moves) - turns.rbegin();
    if (static_cast<double>(before + after) > kLongestHold * count) return clip;
    return {
        clip.name, clip.skeleton, clip.fps, {clip.poses.begin() + before * joints, clip.poses.end() - after * joints}};
}

/// Judges how well a clip's end leads into its start, by where its joints are in the world.
class Seam {
public:
    explicit Seam(const Clip& clip) : clip_(clip), last_(clip.frame_count() - 1) {
        for (int t = 0; t <= last_; ++t) {
            const std::vector<Transform> world = clip.skeleton.to_world(clip.pose(t));
            places_.push_back(tabulate(clip.skeleton.size(), [&](int j) { return world[j].translation; }));
        }
        for (const Vec3& a : places_[0]) {
            for (const Vec3& b : places_[0]) height_ = std::max(height_, glm::distance(a, b));
        }
        for (int t = 1; t < last_; ++t) sharpest_turn_ = std::max(sharpest_turn_, jolt(t - 1, t));
    }

    bool travels() const {
        return glm::length(core::on_ground(places_[last_][0] - places_[0][0])) > kOnTheSpotLap * height_;
    }

    /// The frames from the last pose to the first pose of the next lap: 0 if they are the same. Nothing if it is no
    /// loop.
    std::optional<int> gap() const {
        if (miss(0) <= std::min(kClosedMiss * height_, miss(1))) return 0;
        const int longest = std::max(1, static_cast<int>(kLongestGapSeconds * clip_.fps));
        int best = 0;
        for (int frames = 1; frames <= longest; ++frames) {
            if (miss(frames) < miss(best)) best = frames;
        }
        // A motion cannot be foreseen across the seam any better than inside the clip.
        const float foresight = best > 0 ? sharpest_turn_ / 2 : 0;
        const float usual_jolt = static_cast<float>(best + 1) * sharpest_turn_;
        const float unseen_jolt = kUnseenJolt * height_ / static_cast<float>(clip_.fps);
        const bool must_close = travels() && clip_.seconds() > kLongestLooseSeconds;
        if (miss(best) > (must_close ? kClosedMiss : kWidestMiss) * height_ + foresight) return std::nullopt;
        if (jolt(last_ - 1, 0) > usual_jolt + unseen_jolt) return std::nullopt;
        return best;
    }

private:
    template <class AtJoint>
    float root_mean_square(const AtJoint& vector) const {
        return std::sqrt(mean(tabulate(clip_.skeleton.size(), [&](int j) { return glm::dot(vector(j), vector(j)); })));
    }

    Vec3 step(int joint, int from) const { return places_[from + 1][joint] - places_[from][joint]; }

    /// How much the steps from two frames differ.
    float jolt(int a, int b) const {
        return root_mean_square([&](int j) { return step(j, a) - step(j, b); });
    }

    /// How far from the first pose the body would be, if it went on for this many frames. Its travel does not count.
    float miss(int frames) const {
        const auto error = [&](int j) {
            const Vec3 pace = (step(j, last_ - 1) + step(j, 0)) / 2.0F;
            return places_[last_][j] + pace * static_cast<float>(frames) - places_[0][j];
        };
        const Vec3 travel = core::on_ground(error(0));
        return root_mean_square([&](int j) { return error(j) - travel; });
    }

    const Clip& clip_;
    int last_;
    std::vector<Points> places_;
    float height_ = 0;         // the body's longest extent
    float sharpest_turn_ = 0;  // the largest jolt from one frame to the next
};

/// The change that a joint's pace before `from` and after `to` foretells over the `frames` between them.
Change foretold(const Clip& clip, int joint, int from, int to, int frames) {
    const Change pace = (change_of(clip, joint, from - 1, from) + change_of(clip, joint, to, to + 1)) / 2.0F;
    return pace * static_cast<float>(frames);
}

/// By how much a joint misses its first pose. A miss that the clip's own frames show too is only its liveliness.
Change miss_at_seam(const Clip& clip, int joint, int gap) {
    const int last = clip.frame_count() - 1;
    Change miss = change_of(clip, joint, last, 0) - foretold(clip, joint, last, 0, gap);
    for (int part = 0; part < Change::length(); ++part) {
        for (int t = 1; t + gap < last; ++t) {
            const Change inside = change_of(clip, joint, t, t + gap) - foretold(clip, joint, t, t + gap, gap);
            if (glm::length(inside[part]) >= glm::length(miss[part])) miss[part] = Vec3(0);
        }
    }
    return miss;
}

/// How far a lap takes the root over the ground.
Vec3 lap_travel(const Clip& clip, int gap) {
    const int last = clip.frame_count() - 1;
    return core::on_ground(change_of(clip, 0, 0, last)[0] + foretold(clip, 0, last, 0, gap)[0]);
}

/// Shares each joint's miss out over the whole lap, where it does not show.
void spread_misses(Clip& clip, int gap, const Vec3& travel) {
    const int last = clip.frame_count() - 1;
    for (int j = 0; j < clip.skeleton.size(); ++j) {
        Change miss = miss_at_seam(clip, j, gap);
        if (j == 0 && travel != Vec3(0)) miss[0] -= core::on_ground(miss[0]);
        for (int t = 1; t <= last; ++t) {
            clip.pose(t)[j] = changed(clip.pose(t)[j], miss * (static_cast<float>(t) / static_cast<float>(last)));
        }
    }
}

/// Appends the frames that the gap leaves out, and then the first pose of the next lap. Hermite's curve through them
/// leaves and arrives at the clip's own pace.
void bridge(Clip& clip, int gap, const Vec3& travel) {
    const int last = clip.frame_count() - 1;
    const auto frames = static_cast<float>(gap);
    std::vector<Transform> next(clip.pose(0).begin(), clip.pose(0).end());
    next[0].translation += travel;
    for (int t = 1; t <= gap; ++t) {
        const float s = static_cast<float>(t) / frames;
        clip.append(tabulate(clip.skeleton.size(), [&](int j) {
            const Change whole = change_between(clip.pose(last)[j], next[j]) * (s * s * (3 - 2 * s));
            const Change leaving = change_of(clip, j, last - 1, last) * (frames * s * (1 - s) * (1 - s));
            const Change arriving = change_of(clip, j, 0, 1) * (frames * s * s * (s - 1));
            return changed(clip.pose(last)[j], whole + leaving + arriving);
        }));
    }
}

}  // namespace

bool repeat_loop(Clip& clip) {
    if (clip.seconds() >= kEnoughSeconds || clip.frame_count() < kFewestLapFrames) return false;
    Clip laps = without_held_ends(clip);
    if (laps.seconds() < kShortestLapSeconds || laps.frame_count() < kFewestLapFrames) return false;
    const Seam seam(laps);
    const std::optional<int> gap = seam.gap();
    if (!gap) return false;

    const Vec3 travel = seam.travels() ? lap_travel(laps, *gap) : Vec3(0);
    spread_misses(laps, *gap, travel);
    bridge(laps, *gap, travel);
    const int lap_frames = laps.frame_count() - 1;
    for (int t = 1; laps.seconds() < kEnoughSeconds || t % lap_frames != 1; ++t) {
        std::vector<Transform> pose(laps.pose(t).begin(), laps.pose(t).end());
        pose[0].translation += travel;
        laps.append(pose);
    }
    clip = std::move(laps);
    return true;
}

}  // namespace saunter::sdk
