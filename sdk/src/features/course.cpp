#include "features/course.hpp"

#include "features/conform.hpp"
#include "features/steps.hpp"
#include "model/moves.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

// The deviations of blurs, in seconds.
constexpr float kWideBlur = 0.58F;    // leaves nothing of a stride
constexpr float kNarrowBlur = 0.2F;  // keeps a pivot sharp
constexpr float kRoundingBlur = 0.15F;
// What lies between the two is sway up to here, and a change of course beyond.
constexpr float kHipSway = 0.04F;     // metres, for core::kStandardLeg
constexpr float kHeadingSway = 0.11F;  // radians
constexpr float kSwayMargin = 1.3F;    // over a stride's own sway, where that is larger

// Radians.
constexpr float kForwardCone = 0.9F;  // travel this near to the body's heading may be straight ahead
constexpr float kLeastStance = 0.1F;  // a smaller turn of the body from its travel is chance, and no stance
constexpr float kLoopTurn = 0.3F;     // a loop that turns further than this is no straight one
constexpr float kAxisSnap = 0.45F;    // heads this near to a loop's travel, or square to it, face exactly so
constexpr float kOffAxis = 0.9F;      // a loop whose head is further than this from the pack's axis has its own
constexpr float kTravelling = 0.3F;   // m/s

/// Each end is continued by its own image through the end point, so that a steady trend keeps its slope.
std::vector<Vec3> blurred(const std::vector<Vec3>& path, float seconds) {
    const int last = static_cast<int>(path.size()) - 1;
    const int pad = static_cast<int>(std::ceil(3 * seconds * kModelRate));
    const auto at = [&](const auto& self, int t) -> Vec3 {
        if (t < 0) return 2.0F * path[0] - self(self, -t);
        return t > last ? 2.0F * path[last] - self(self, 2 * last - t) : path[t];
    };
    const auto padded =
        smoothed(tabulate(last + 1 + 2 * pad, [&](int t) { return at(at, t - pad); }), seconds * kModelRate);
    return {padded.begin() + pad, padded.end() - pad};
}

/// Smooth where the path only sways about its course, and sharp where it leaves it. `headings` give the frame in which
/// a stride's own sway repeats.
std::vector<Vec3> without_sway(const std::vector<Vec3>& path, float least_sway, const Course& course,
                               const Signal& headings) {
    std::vector<Vec3> wide = blurred(path, kWideBlur);
    std::vector<Vec3> off = blurred(path, kNarrowBlur);
    glm::vec2 in_step(0);
    float weight = 1;
    for (size_t t = 0; t < path.size(); ++t) {
        off[t] -= wide[t];
        in_step += course.strides[t] * core::turned(off[t], -headings[t]).x;
        weight += glm::dot(course.strides[t], course.strides[t]);
    }
    const float sway = std::max(least_sway, kSwayMargin * 2 * glm::length(in_step) / weight);
    for (Vec3& each : off) each *= 1 - sway / std::max(glm::length(each), sway);
    off = blurred(off, kRoundingBlur);
    for (size_t t = 0; t < path.size(); ++t) wide[t] += off[t];
    return wide;
}

template <class T>
std::vector<T> rates_of(const std::vector<T>& values) {
    const int last = static_cast<int>(values.size()) - 1;
    return tabulate(last + 1, [&](int t) {
        const int from = std::max(t - 1, 0);
        const int to = std::min(t + 1, last);
        return (values[to] - values[from]) * (kModelRate / static_cast<float>(to - from));
    });
}

/// A take's course before its style's stance is known.
struct Path {
    std::vector<Vec3> places, velocities;
    Signal headings;           // of the hips and shoulders together; unwrapped
    bool is_straight = false;  // a loop that neither turns nor changes speed
    Vec3 gaze{0};              // the mean way that the head faces
};

Path path_of(const Corpus& corpus, const core::Humanoid& body, const Take& take, const Course& course) {
    const int count = take.clip.frame_count();
    const bool has_arms = body.arms[0].found() && body.arms[1].found();
    const int head = body.head != core::kNoJoint ? body.head : 0;
    const Quat head_at_rest = corpus.skeleton.world_of(head, corpus.skeleton.rest).rotation;
    Path path;
    for (int t = 0; t < count; ++t) {
        const auto joint = [&](int index) { return corpus.skeleton.world_of(index, take.clip.pose(t)); };
        Vec3 left = joint(corpus.feet[0].leg.hip).translation;
        Vec3 right = joint(corpus.feet[1].leg.hip).translation;
        path.places.push_back(core::on_ground(left + right) / 2.0F);
        if (has_arms)
            left += joint(body.arms[0].shoulder).translation, right += joint(body.arms[1].shoulder).translation;
        const float last = t > 0 ? path.headings.back() : 0;
        path.headings.push_back(last + core::wrap_angle(heading_across(left, right) - last));
        path.gaze += joint(head).rotation * glm::conjugate(head_at_rest) * core::kForward / static_cast<float>(count);
    }

    path.is_straight = take.is_loop && std::abs(path.headings.back() - path.headings[0]) < kLoopTurn;
    if (path.is_straight) {
        const Vec3 step = (path.places.back() - path.places[0]) / static_cast<float>(count - 1);
        const Vec3 middle =
            std::accumulate(path.places.begin(), path.places.end(), Vec3(0)) / static_cast<float>(count);
        path.places =
            tabulate(count, [&](int t) { return middle + step * (static_cast<float>(2 * t + 1 - count) / 2); });
    } else {
        path.places = without_sway(path.places, kHipSway * corpus.size / core::kStandardLeg, course, path.headings);
        const auto turns = tabulate(count, [&](int t) { return core::kLeft * path.headings[t]; });
        const auto steady = without_sway(turns, kHeadingSway, course, Signal(count));
        path.headings = tabulate(count, [&](int t) { return steady[t].x; });
    }
    path.velocities = rates_of(path.places);
    return path;
}

/// A pack's loops share one forward axis. Their chests may be turned far from it, but their heads keep near.
float forward_axis(std::span<const Path> paths, float size) {
    Vec3 gaze(0);
    for (const Path& path : paths) gaze += path.is_straight ? path.gaze : Vec3(0);
    const float heading = core::heading_of(gaze);
    float error = kAxisSnap;
    for (const Path& path : paths) {
        if (!path.is_straight || glm::length(path.velocities[0]) < kTravelling * size) continue;
        const float off = core::wrap_angle(4 * (core::heading_of(path.velocities[0]) - heading)) / 4;
        if (std::abs(off) < std::abs(error)) error = off;
    }
    return heading + (error == kAxisSnap ? 0 : error);
}

/// How far a style's body is turned from the way that it goes, as it is with a rifle.
float stance_of(std::span<const Path> paths, float size) {
    Signal turns;
    for (const Path& path : paths) {
        for (size_t t = 0; t < path.places.size(); ++t) {
            const float turn = core::wrap_angle(path.headings[t] - core::heading_of(path.velocities[t]));
            if (glm::length(path.velocities[t]) > kTravelling * size && std::abs(turn) < kForwardCone)
                turns.push_back(turn);
        }
    }
    const float usual = quantile(turns, 0.5F);
    return usual * core::smooth_step(kLeastStance, 2 * kLeastStance, std::abs(usual));
}

/// The root carries a jump's whole arc, as a game's capsule does.
void lift_jumps(const Take& take, float size, Course& course) {
    for (const FrameRange& jump : course.jumps) {
        const auto height = [&](int t) { return take.clip.pose(t)[0].translation.y; };
        for (int t = jump.first; t < jump.end(); ++t) {
            const float share = static_cast<float>(t - jump.first) / static_cast<float>(jump.count - 1);
            course.roots[t].position.y = height(t) - glm::mix(height(jump.first), height(jump.end() - 1), share);
            const float rising = (height(std::min(t + 1, course.frame_count() - 1)) - height(t)) * kModelRate / size;
            course.controls[t].air = 1;
            course.controls[t].rise = std::clamp(rising / core::BodyControls::kFullRise, -1.0F, 1.0F);
        }
    }
}

}  // namespace

std::vector<Course> find_courses(const Corpus& corpus, std::span<const Take> takes) {
    const float size = corpus.size / core::kStandardLeg;
    const core::Humanoid body = core::find_humanoid(corpus.skeleton, corpus.skeleton.to_world(corpus.usual_pose()));
    std::vector<Course> courses(takes.size());
    std::vector<Path> paths;
    for (size_t i = 0; i < takes.size(); ++i) {
        courses[i].contacts = firm_contacts(corpus, takes[i]);
        courses[i].strides = find_strides(corpus, takes[i].clip, courses[i].contacts);
        courses[i].jumps = find_jumps(corpus, takes[i].clip, courses[i].contacts);
        paths.push_back(path_of(corpus, body, takes[i], courses[i]));
    }

    const float axis = forward_axis(paths, size);
    const float stance = stance_of(paths, size);
    for (size_t i = 0; i < takes.size(); ++i) {
        Path& path = paths[i];
        const float gaze = core::heading_of(path.gaze);
        const float loop_heading = std::abs(core::wrap_angle(gaze - axis)) < kOffAxis ? axis : gaze;
        for (float& heading : path.headings) heading = path.is_straight ? loop_heading : heading - stance;
        const std::vector<Vec3> accelerations = rates_of(path.velocities);
        const Signal turn_rates = rates_of(path.headings);
        const Signal turn_pushes = rates_of(turn_rates);
        for (size_t t = 0; t < path.places.size(); ++t) {
            const float heading = core::wrap_angle(path.headings[t]);
            courses[i].roots.push_back({path.places[t], heading});
            courses[i].controls.push_back({core::turned(path.velocities[t], -heading) / size,
                                           core::turned(accelerations[t], -heading) / size, turn_rates[t]});
            courses[i].controls.back().turn_push = turn_pushes[t];
        }
        lift_jumps(takes[i], size, courses[i]);
    }
    return courses;
}

std::vector<Placement> roots_along(std::span<const core::BodyControls> controls, float size) {
    std::vector<Placement> roots(controls.size());
    for (size_t t = 1; t < controls.size(); ++t) {
        const float turn = (controls[t - 1].turn_rate + controls[t].turn_rate) / (2 * kModelRate);
        const Vec3 velocity = (controls[t - 1].velocity + core::turned(controls[t].velocity, turn)) / 2.0F;
        roots[t] = roots[t - 1];
        roots[t].advance({velocity * (size / kModelRate), turn});
    }
    return roots;
}

}  // namespace saunter::sdk
