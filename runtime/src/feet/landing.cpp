#include "feet/landing.hpp"

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kLeastRiser = 0.045F;   // a smaller bump is taken as even ground
constexpr float kHighestRiser = 0.42F;  // what controllers step over: more at once is a wall or a drop
constexpr float kShortestTread = 0.24F;
constexpr float kLongestDodge = 0.25F;  // sideways, from over a drop: further, the foot stands on air
constexpr float kNearReach = 0.24F;     // each way from the middle of the foot: past its ends, and over half a tread
constexpr float kFarReach = 0.48F;      // for a tread's other edge, once one is found
constexpr float kToeRoom = 0.13F;       // from the ball to a riser ahead: the toes, and space to swing them up
constexpr float kHeelRoom = 0.08F;      // from under the ankle to a riser behind
constexpr float kSideRoom = 0.11F;      // from the middle of the foot to a riser beside it
constexpr float kEdgeRoom = 0.05F;      // from the ball or the ankle to a drop

constexpr int kHalvings = 4;            // finds an edge to about a centimetre
constexpr float kSteepestSlope = 0.5F;  // the cosine of 60 degrees, which is more than controllers climb

}  // namespace

Plane Survey::plane_at(const Vec3& point) {
    ++questions_;
    const Ground::Point found = ground_.under(root_, on_ground(point), kSteepestSlope);
    Plane plane{0, -found.normal.x / found.normal.y, -found.normal.z / found.normal.y};
    plane.height = found.height - plane.height_at(point);
    return plane;
}

float Survey::height_under_body() {
    const float height = plane_at(Vec3(0)).height;
    return is_held_ && abs(height) > kHighestRiser * rig_.length ? 0 : height;
}

bool Survey::can_walk_to(const Vec3& point, const Plane& ground) {
    const float highest = kHighestRiser * rig_.length;
    Vec3 far(point.x, ground.height_at(point), point.z);
    if (abs(far.y) <= highest) return true;
    // Stairs and slopes share their rise out as the way is halved, and a cliff does not.
    Vec3 near(0, height_under_body(), 0);
    for (int i = 0; i < kHalvings && abs(far.y - near.y) > highest; ++i) {
        if (glm::length(on_ground(far - near)) < kShortestTread * rig_.length) break;
        Vec3 middle = (near + far) / 2.0F;
        middle.y = plane_at(middle).height_at(middle);
        (abs(middle.y - near.y) > abs(far.y - middle.y) ? far : near) = middle;
    }
    return abs(far.y - near.y) <= highest;
}

Landing Survey::support_at(const Vec3& point, const Vec3& way) {
    if (const Plane ground = plane_at(point); can_walk_to(point, ground)) return {ground};
    const Vec3 on_course = way * glm::dot(point, way);
    const Plane ground = plane_at(on_course);
    if (!can_walk_to(on_course, ground)) return {{height_under_body()}};
    const Vec3 dodge = on_ground(on_course - point);
    return {ground, glm::length(dodge) < kLongestDodge * rig_.length ? dodge : Vec3(0)};
}

/// The first between two distances along `way`.
Survey::Edge Survey::find_edge(const Plane& ground, const Vec3& middle, const Vec3& way, float even, float far) {
    const auto rise_at = [&](float distance) {
        const Vec3 point = middle + way * distance;
        const float rise = plane_at(point).height_at(point) - ground.height_at(point);
        return abs(rise) > kLeastRiser * rig_.length ? rise : 0;
    };
    Edge edge{far, rise_at(far)};
    for (int i = 0; i < kHalvings && edge.rise != 0; ++i) {
        const float between = (even + edge.at) / 2;
        if (const float rise = rise_at(between); rise != 0) {
            edge = {between, rise};
        } else {
            even = between;
        }
    }
    return {(even + edge.at) / 2, edge.rise};
}

Landing Survey::landing_at(const Vec3& ball, const Vec3& toes, const Vec3& way) {
    const float leg = rig_.length;
    Vec3 middle = ball - toes * (rig_.sole / 2);
    Landing landing = support_at(middle, way);
    middle += landing.shift;

    // Edges are looked for along the way, from the heel's end to the toes'.
    const float sign = glm::dot(toes, way) < 0 ? -1 : 1;
    const Vec3 line = way * sign;
    Edge ahead = find_edge(landing.ground, middle, line, 0, kNearReach * leg);
    Edge behind = find_edge(landing.ground, middle, line, 0, -kNearReach * leg);
    if (ahead.rise == 0 && behind.rise == 0) return landing;
    if (ahead.rise == 0) ahead = find_edge(landing.ground, middle, line, kNearReach * leg, kFarReach * leg);
    if (behind.rise == 0) behind = find_edge(landing.ground, middle, line, -kNearReach * leg, -kFarReach * leg);

    const float lengthwise = glm::dot(toes, line);
    const auto room = [&](const Edge& edge, float to_riser) {
        const float from_end = (edge.rise > 0 ? to_riser : kEdgeRoom) * leg;
        return mixed(kSideRoom * leg, rig_.sole / 2 + from_end, lengthwise);
    };
    const float most = ahead.at - room(ahead, kToeRoom);
    const float least = behind.at + room(behind, kHeelRoom);
    // On a short tread a foot may hang over a drop, but it cannot stand inside a riser.
    float forward = behind.rise < 0 ? max(0.0F, least) : 0;
    if (ahead.rise != 0) forward = min(forward, most);
    if (behind.rise > 0) forward = max(forward, least);
    // With no ground on either side, it is in the air already.
    if (max(abs(ahead.at), abs(behind.at)) < kEdgeRoom * leg) return landing;

    landing.shift += line * forward;
    landing.is_on_edge = forward != 0;
    if (ahead.rise * behind.rise >= 0) return landing;
    landing.is_on_edge = true;
    landing.tread = ahead.at - behind.at;
    landing.riser = sign > 0 ? ahead.rise : behind.rise;
    return landing;
}

}  // namespace saunter::core
