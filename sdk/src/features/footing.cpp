#include "features/footing.hpp"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "features/encoding.hpp"
#include "features/signal.hpp"

namespace saunter::sdk {
namespace {

using core::Foot;
using core::kNoJoint;
using core::kUp;
using core::Leg;
using core::on_ground;

// Lengths are shares of the leg's, and speeds are leg lengths a second.
constexpr float kSoleThickness = 0.03F;  // below the foot's lowest joint
constexpr float kDeepestFoot = 0.1F;     // no capture's noise puts a foot this far into the floor

float length_of(const Skeleton& skeleton, const Leg& leg) { return core::leg_length(skeleton, leg, skeleton.rest); }
int toe_or_ankle(const Leg& leg) { return leg.toe != kNoJoint ? leg.toe : leg.ankle; }

std::vector<Vec3> path_of(const Clip& clip, int joint) {
    return tabulate(clip.frame_count(), [&](int t) { return clip.skeleton.world_of(joint, clip.pose(t)).translation; });
}

std::vector<Vec3> velocity_of(const std::vector<Vec3>& path, double fps) {
    const int last = static_cast<int>(path.size()) - 1;
    return smoothed(tabulate(last + 1,
                             [&](int t) {
                                 const int from = std::max(t - 1, 0);
                                 const int to = std::min(t + 1, last);
                                 return (path[to] - path[from]) * static_cast<float>(fps / std::max(to - from, 1));
                             }),
                    0.7F);
}

struct FootSample {
    Vec3 position;
    Vec3 velocity;
};

/// The lowest foot joint of each frame.
std::vector<FootSample> lowest_joints(const Clip& clip, const Legs& legs) {
    std::vector<FootSample> lowest(clip.frame_count(), {Vec3(HUGE_VALF), Vec3(0)});
    for (const int joint : {legs[0].ankle, legs[1].ankle, toe_or_ankle(legs[0]), toe_or_ankle(legs[1])}) {
        const auto path = path_of(clip, joint);
        const auto velocity = velocity_of(path, clip.fps);
        for (size_t t = 0; t < path.size(); ++t) {
            if (path[t].y < lowest[t].position.y) lowest[t] = {path[t], velocity[t]};
        }
    }
    return lowest;
}

/// The axis about which the knee bends, in the hip joint's frame.
Vec3 measure_knee_axis(std::span<const Clip* const> clips, const Leg& leg, const Quat& pelvis_reference) {
    Vec3 sum(0);
    for (const Clip* clip : clips) {
        for (int t = 0; t < clip->frame_count(); ++t) {
            const auto world = [&](int joint) { return clip->skeleton.world_of(joint, clip->pose(t)); };
            const Transform hip = world(leg.hip);
            const Vec3 thigh = world(leg.knee).translation - hip.translation;
            const Vec3 shin = world(leg.ankle).translation - world(leg.knee).translation;
            // A leg that never bends falls back on the body's left.
            const Vec3 left = world(0).rotation * glm::conjugate(pelvis_reference) * core::kLeft;
            sum += glm::conjugate(hip.rotation) * (glm::cross(thigh, shin) + left * (1e-3F * glm::dot(thigh, thigh)));
        }
    }
    return core::direction_or(sum, core::kLeft);
}

/// The ankle, without its yaw, in the frames where it is stillest and lowest: there the foot lies flat.
std::vector<Transform> flat_ankles(std::span<const Clip* const> clips, const Leg& leg, const Quat& pelvis_reference) {
    const float length = length_of(clips[0]->skeleton, leg);
    std::vector<Transform> ankles;
    Signal unrest;
    for (const Clip* clip : clips) {
        const auto ankle_path = path_of(*clip, leg.ankle);
        const auto toe_path = path_of(*clip, toe_or_ankle(leg));
        const auto ankle_velocity = velocity_of(ankle_path, clip->fps);
        const auto toe_velocity = velocity_of(toe_path, clip->fps);
        for (int t = 0; t < clip->frame_count(); ++t) {
            const Vec3 along = on_ground(toe_path[t] - ankle_path[t]);
            const float yaw = glm::length(along) > 0.03F * length
                                  ? core::heading_of(along)
                                  : heading_of_pelvis(clip->pose(t)[0].rotation, pelvis_reference);
            ankles.push_back(
                {ankle_path[t], core::about_up(-yaw) * clip->skeleton.world_of(leg.ankle, clip->pose(t)).rotation});
            unrest.push_back(glm::length(ankle_velocity[t]) + glm::length(toe_velocity[t]) +
                             5 * (ankle_path[t].y + toe_path[t].y));
        }
    }
    const float limit = quantile(unrest, 0.15F);
    std::vector<Transform> flat;
    for (size_t i = 0; i < ankles.size(); ++i) {
        if (unrest[i] <= limit) flat.push_back(ankles[i]);
    }
    return flat;
}

}  // namespace

float restore_travel(Clip& clip, const Legs& legs) {
    const float length = length_of(clip.skeleton, legs[0]);
    const auto pelvis = path_of(clip, 0);
    const auto is_near_start = [&](const Vec3& at) { return glm::length(on_ground(at - pelvis[0])) < 0.4F * length; };
    if (!std::all_of(pelvis.begin(), pelvis.end(), is_near_start)) return 0;

    const auto touches = lowest_joints(clip, legs);
    const int count = clip.frame_count();
    const float low = quantile(tabulate(count, [&](int t) { return touches[t].position.y; }), 0.5F);
    Signal x, z;
    for (const FootSample& touch : touches) {
        if (touch.position.y <= low) x.push_back(touch.velocity.x), z.push_back(touch.velocity.z);
    }
    const Vec3 velocity(-quantile(x, 0.5F), 0, -quantile(z, 0.5F));
    if (glm::length(velocity) < 0.25F * length) return 0;
    for (int t = 0; t < count; ++t) clip.pose(t)[0].translation += velocity * static_cast<float>(t / clip.fps);
    return glm::length(velocity);
}

void level_floor(Clip& clip, const Legs& legs) {
    const float length = length_of(clip.skeleton, legs[0]);
    const auto touches = lowest_joints(clip, legs);
    const int count = clip.frame_count();
    const float still = quantile(tabulate(count, [&](int t) { return glm::length(touches[t].velocity); }), 0.4F);
    const Vec3 centre = touches[count / 2].position;
    const auto terms = [&](const Vec3& at) { return glm::dvec3(1, at.x - centre.x, at.z - centre.z); };

    // Reweighted least squares, near to least absolute error, with the slope held back on a short or straight path.
    glm::dvec3 plane(0);
    for (int pass = 0; pass < 8; ++pass) {
        glm::dmat3 normal(0);
        glm::dvec3 right(0);
        for (const FootSample& touch : touches) {
            if (glm::length(touch.velocity) > still) continue;
            const glm::dvec3 row = terms(touch.position);
            const double weight =
                pass == 0 ? 1 : 1 / (std::abs(glm::dot(plane, row) - touch.position.y) + 0.005 * length);
            normal += glm::outerProduct(row, row) * weight;
            right += row * (weight * touch.position.y);
        }
        for (const int slope : {1, 2}) normal[slope][slope] += 0.1 * length * length * normal[0][0];
        plane = glm::inverse(normal) * right;
    }
    // A cartoon's feet are stillest at the top of a bound, far above the floor that they touch.
    const float lowest = quantile(tabulate(count,
                                           [&](int t) {
                                               return touches[t].position.y -
                                                      static_cast<float>(glm::dot(plane, terms(touches[t].position)));
                                           }),
                                  0.05F);
    if (lowest < -kDeepestFoot * length) plane[0] += lowest;
    for (int t = 0; t < count; ++t) {
        Vec3& pelvis = clip.pose(t)[0].translation;
        pelvis.y += kSoleThickness * length - static_cast<float>(glm::dot(plane, terms(pelvis)));
    }
}

std::vector<Foot> measure_feet(std::span<const Clip* const> clips, const Legs& legs, const Quat& pelvis_reference) {
    const Skeleton& skeleton = clips[0]->skeleton;
    const float length = length_of(skeleton, legs[0]);
    std::vector<Foot> feet;
    for (const Leg& leg : legs) {
        Foot& foot = feet.emplace_back(Foot{leg, measure_knee_axis(clips, leg, pelvis_reference)});
        const auto ankles = flat_ankles(clips, leg, pelvis_reference);
        Quat sum(0, 0, 0, 0);
        for (const Transform& ankle : ankles)
            sum += glm::dot(sum, ankle.rotation) < 0 ? -ankle.rotation : ankle.rotation;
        foot.flat = glm::normalize(sum);
        const float height =
            quantile(tabulate(static_cast<int>(ankles.size()), [&](int i) { return ankles[i].translation.y; }), 0.5F);

        Vec3 toe = foot.flat * (inverse(skeleton.world_of(leg.ankle, skeleton.rest)) *
                                skeleton.world_of(toe_or_ankle(leg), skeleton.rest).translation);
        if (glm::length(on_ground(toe)) < 0.03F * length) toe = Vec3(0, -height, 0.15F * length);
        foot.heel = glm::conjugate(foot.flat) * (kUp * -height);
        foot.ball = glm::conjugate(foot.flat) * Vec3(toe.x, -height, toe.z);
        foot.toe_height = height + toe.y;
    }
    return feet;
}

Contacts find_contacts(const Clip& clip, std::span<const Foot> feet) {
    const int count = clip.frame_count();
    const float length = length_of(clip.skeleton, feet[0].leg);
    const auto travel = smoothed(velocity_of(path_of(clip, 0), clip.fps), 0.2F * static_cast<float>(clip.fps));
    Contacts contacts(count);
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = feet[side];
        const auto ankles =
            tabulate(count, [&](int t) { return clip.skeleton.world_of(foot.leg.ankle, clip.pose(t)); });
        Signal planted(count);
        for (const auto point : {&Foot::heel_at, &Foot::ball_at}) {
            const auto path = tabulate(count, [&](int t) { return (foot.*point)(ankles[t]); });
            const auto velocity = velocity_of(path, clip.fps);
            for (int t = 0; t < count; ++t) {
                // The faster the walk, the more its planted feet slip in a capture.
                const float still = 0.16F * length + 0.18F * glm::length(on_ground(travel[t]));
                planted[t] =
                    std::max(planted[t], core::smooth_step(1.4F * still, 0.8F * still, glm::length(velocity[t])) *
                                             core::smooth_step(0.11F * length, 0.07F * length, path[t].y));
            }
        }
        planted = smoothed(planted, 0.8F);
        for (int t = 0; t < count; ++t) contacts[t][side] = planted[t];
    }
    return contacts;
}

}  // namespace saunter::sdk
