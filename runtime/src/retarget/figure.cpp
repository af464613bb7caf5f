#include "retarget/figure.hpp"

#include "rig/rig_view.hpp"

namespace saunter::core {
namespace {

constexpr float kDegree = kPi / 180;
// Shares of the leg's length.
constexpr float kUsualAnkleHeight = 0.09F;
constexpr float kUsualToeHeight = 0.025F;
constexpr float kUsualFootLength = 0.16F;
constexpr float kShortestFoot = 0.08F;

float outwards(int side) { return side == 0 ? 1.0F : -1.0F; }

/// The hinge of a knee or elbow, in the upper joint's frame. A limb bent by well over `least_bend` shows its own. A
/// straighter one is taken to have been swung from `neutral`, where it would bend towards `flexion`.
Vec3 find_hinge(const Figure& figure, const Limb& limb, const Vec3& neutral, const Vec3& flexion, float least_bend) {
    const Vec3 upper = direction_or(figure.between(limb.upper, limb.middle), neutral);
    const Vec3 lower = direction_or(figure.between(limb.middle, limb.end), upper);
    const Vec3 usual = rotation_between(neutral, upper) * glm::cross(neutral, flexion);
    const Vec3 shown = direction_or(glm::cross(upper, lower), usual);
    const float bend = arc_cosine(glm::dot(upper, lower));
    const float trust =
        smooth_step(least_bend, 2 * least_bend, bend) * smooth_step(-0.5F, -0.1F, glm::dot(shown, usual));
    return glm::conjugate(figure.world[limb.upper].rotation) * direction_or(glm::mix(usual, shown, trust), usual);
}

void find_elbow_axes(Figure& figure, float least_bend) {
    for (int side = 0; side < 2; ++side) {
        const Arm& arm = figure.body.arms[side];
        if (!arm.found()) continue;
        const Vec3 a_pose = glm::normalize(kLeft * outwards(side) - kUp);
        figure.elbow_axes[side] =
            find_hinge(figure, {arm.shoulder, arm.elbow, arm.wrist}, a_pose, kForward, least_bend);
    }
}

Vec3 nearest_axis(const Vec3& vector) {
    const Vec3 size = glm::abs(vector);
    const int axis = size.y >= size.x && size.y >= size.z ? 1 : size.z >= size.x ? 2 : 0;
    Vec3 result(0);
    result[axis] = vector[axis] < 0 ? -1 : 1;
    return result;
}

/// What stands the rest pose upright at the origin, facing +Z. It is nothing at all for one that nearly does.
Transform find_placement(const Figure& figure) {
    const auto& [left, right] = figure.body.legs;
    const Leg& leg = left.found() ? left : right;
    const Leg& other = right.found() ? right : left;
    const Vec3 height = figure.between(leg.ankle, leg.hip) + figure.between(other.ankle, other.hip);
    const Quat upright = rotation_between(nearest_axis(height), kUp);

    Vec3 across =
        figure.between(right.found() ? right.hip : figure.body.pelvis, left.found() ? left.hip : figure.body.pelvis);
    if (const auto& arms = figure.body.arms; !figure.body.has_legs() && arms[0].found() && arms[1].found()) {
        across = figure.between(arms[1].shoulder, arms[0].shoulder);
    }
    float heading = heading_of(glm::cross(direction_or(on_ground(upright * across), kLeft), kUp));
    const float square = std::round(heading / (kPi / 2)) * (kPi / 2);
    if (std::abs(heading - square) < (figure.body.has_legs() ? 2 : 40) * kDegree) heading = square;

    const Quat turn = about_up(-heading) * upright;
    const Vec3 offset = on_ground(turn * figure.position(figure.body.pelvis));
    return {glm::length(offset) > 0.1F * glm::length(height) ? -offset : Vec3(0), turn};
}

Foot find_foot(const Figure& figure, int side) {
    const Leg& leg = figure.body.legs[side];
    const float length = leg_length(figure.skeleton, leg, figure.skeleton.rest);
    const Transform& ankle = figure.world[leg.ankle];

    // A modeller keeps the soles level, but the widely splayed legs of a capture skeleton take their feet along.
    const Vec3 down = figure.between(leg.hip, leg.ankle);
    const float splay = arc_tangent(down.x, -down.y);
    const float roll = splay * smooth_step(14 * kDegree, 19 * kDegree, std::abs(splay));
    Quat level = about(kForward, -roll);
    Vec3 toe = leg.toe != kNoJoint ? level * figure.between(leg.ankle, leg.toe) : Vec3(0);
    // A toe joint that is almost under the ankle is not the ball: such a foot stays rigid, at a usual length.
    const bool has_ball = glm::length(on_ground(toe)) > kShortestFoot * length;
    if (has_ball && toe.z > 0) level = about_up(-heading_of(toe)) * level;

    // The floor is at y = 0 if the foot is near that. Otherwise the sole is put where soles usually are.
    const float drop = std::max(-toe.y, 0.0F);
    const float clearance = ankle.translation.y - drop;
    float height = leg.toe != kNoJoint ? drop + kUsualToeHeight * length : kUsualAnkleHeight * length;
    if (clearance > -0.03F * length && clearance < (leg.toe != kNoJoint ? 0.2F : 0.35F) * length) {
        height = ankle.translation.y;
    }

    const float foot_length =
        has_ball ? glm::length(on_ground(toe)) : std::max(kUsualFootLength * length, 1.7F * height);
    const Quat flat = level * ankle.rotation;
    return {{leg.hip, leg.knee, leg.ankle, has_ball ? leg.toe : kNoJoint},
            find_hinge(figure, {leg.hip, leg.knee, leg.ankle}, -kUp, -kForward, 20 * kDegree),
            flat,
            glm::conjugate(flat) * Vec3(0, -height, 0),
            glm::conjugate(flat) * Vec3(0, -height, foot_length)};
}

}  // namespace

Vec3 Figure::top_of_trunk() const {
    const auto& [left, right] = body.arms;
    if (left.found() && right.found()) return (position(left.shoulder) + position(right.shoulder)) / 2.0F;
    return position(body.neck != kNoJoint ? body.neck : body.chest());
}

Figure stand_source(const Skeleton& skeleton, std::span<const Transform> stance, std::span<const Foot> feet) {
    Figure figure{skeleton, skeleton.to_world(stance)};
    figure.skeleton.rest.assign(stance.begin(), stance.end());
    figure.body = find_humanoid(skeleton, figure.world);
    figure.body.pelvis = 0;
    for (int side = 0; side < 2; ++side) {
        figure.feet[side] = feet[side];
        figure.body.legs[side] = feet[side].leg;
    }
    // A captured elbow bends about its true hinge, however slightly.
    find_elbow_axes(figure, 4 * kDegree);
    return figure;
}

Figure stand_target(const Skeleton& skeleton, const Humanoid& body) {
    Figure figure{skeleton, skeleton.to_world(skeleton.rest), body};
    const Transform placement = find_placement(figure);
    for (int j = 0; j < skeleton.size(); ++j) {
        if (skeleton.parents[j] < 0) figure.skeleton.rest[j] = placement * skeleton.rest[j];
    }
    figure.world = skeleton.to_world(figure.skeleton.rest);
    for (int side = 0; side < 2; ++side) {
        if (body.legs[side].found()) figure.feet[side] = find_foot(figure, side);
    }
    find_elbow_axes(figure, 14 * kDegree);
    return figure;
}

}  // namespace saunter::core
