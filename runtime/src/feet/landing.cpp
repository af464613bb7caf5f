#include "feet/landing.hpp"

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kLeastRiser = 0.045F;    // a smaller bump is taken as even ground
constexpr float kHighestRiser = 0.42F;   // what controllers step over: more at once is a wall or a drop
constexpr float kShortestTread = 0.24F;  // a rise within less is a single one
constexpr float kLongestDodge = 0.25F;   // sideways, from over a drop: further, the foot stands on air
constexpr float kReach = 0.46F;          // each way from the middle of the foot: a little over the deepest tread
constexpr float kToeRoom = 0.13F;        // from the ball to a riser ahead: the toes, and space to swing them up
constexpr float kHeelRoom = 0.11F;       // from under the ankle to a riser behind, which a run may land short of
constexpr float kSideRoom = 0.12F;       // from the middle of the foot to a riser beside it
constexpr float kEdgeRoom = 0.05F;       // from the ball or the ankle to a drop

constexpr int kHalvings = 5;            // finds an edge to about a centimetre
constexpr float kSteepestSlope = 0.5F;  // the cosine of 60 degrees, which is more than controllers climb

}  // namespace

SAUNTER_SHARED Plane Survey::plane_at(const Vec3& point) {
    --credit_;
    const Ground::Point found = ground_.under(root_, on_ground(point), kSteepestSlope);
    Plane plane{0, -found.normal.x / found.normal.y, -found.normal.z / found.normal.y};
    plane.height = found.height - plane.height_at(point);
    return plane;
}

float Survey::height_under_body() {
    const float height = height_at(Vec3(0));
    return is_held_ && abs(height) > kHighestRiser * rig_.length ? 0 : height;
}

bool Survey::can_walk_to(const Vec3& point, const Plane& ground) {
    const float highest = kHighestRiser * rig_.length;
    Vec3 far(point.x, ground.height_at(point), point.z);
    if (min(abs(far.y), abs(ground.height)) <= highest) return true;
    // Stairs and slopes share their rise out as the way is halved, and a cliff does not.
    Vec3 near(0, height_under_body(), 0);
    for (int i = 0; i < kHalvings && abs(far.y - near.y) > highest; ++i) {
        if (glm::length(on_ground(far - near)) < kShortestTread * rig_.length) break;
        Vec3 middle = (near + far) / 2.0F;
        middle.y = height_at(middle);
        (abs(middle.y - near.y) > abs(far.y - middle.y) ? far : near) = middle;
    }
    return abs(far.y - near.y) <= highest;
}

Landing Survey::on_course(const Vec3& point, const Vec3& way) {
    const Vec3 nearest = way * glm::dot(point, way);
    const Plane ground = plane_at(nearest);
    if (!can_walk_to(nearest, ground)) return {{height_under_body()}};
    const Vec3 dodge = on_ground(nearest - point);
    return {ground, glm::length(dodge) < kLongestDodge * rig_.length ? dodge : Vec3(0)};
}

SAUNTER_OUT_OF_LINE Plane Survey::support_at(const Vec3& point, const Vec3& way) {
    const Plane ground = plane_at(point);
    return can_walk_to(point, ground) ? ground : on_course(point, way).ground;
}

SAUNTER_OUT_OF_LINE Plane Survey::sole_at(const Vec3& ball, const Vec3& toes, const Vec3& way) {
    Plane ground = support_at(ball, way);
    const Vec3 heel = ball - toes * rig_.sole;
    const float higher = height_at(heel) - ground.height_at(heel);
    if (higher > kLeastRiser * rig_.length && higher < kHighestRiser * rig_.length) ground.height += higher;
    return ground;
}

/// The nearest within `reach` along `way`.
Survey::Edge Survey::find_edge(const Plane& ground, const Vec3& middle, const Vec3& way, float reach) {
    const float least = kLeastRiser * rig_.length;
    const auto sample = [&](float distance) {
        const Vec3 point = middle + way * distance;
        return Edge{distance, height_at(point) - ground.height_at(point)};
    };
    Edge near;
    Edge far = sample(reach);
    if (abs(far.rise) <= least) return {};
    for (int i = 0; i < kHalvings; ++i) {
        const Edge between = sample((near.at + far.at) / 2);
        (abs(between.rise) > least ? far : near) = between;
    }
    // Ground that only curves away has no edge.
    return abs(far.rise - near.rise) > least ? Edge{(near.at + far.at) / 2, far.rise} : Edge{};
}

Landing Survey::between_edges(Landing landing, const Vec3& aim, const Vec3& toes, const Vec3& way) {
    const float leg = rig_.length;
    const Vec3 middle = aim + landing.dodge;
    const Edge ahead = find_edge(landing.ground, middle, way, kReach * leg);
    const Edge behind = find_edge(landing.ground, middle, way, -kReach * leg);
    // With no ground on either side, it is over a drop already.
    if (max(abs(ahead.at), abs(behind.at)) < kEdgeRoom * leg && ahead.rise * behind.rise > 0) return landing;

    const auto room = [&](const Edge& edge, float toes_towards) {
        const float to_riser = toes_towards > 0 ? kToeRoom : kHeelRoom;
        const float lengthwise = rig_.sole / 2 + (edge.rise > 0 ? to_riser : kEdgeRoom) * leg;
        return mixed(kSideRoom * leg, lengthwise, abs(toes_towards));
    };
    if (ahead.rise != 0) landing.most = ahead.at - room(ahead, glm::dot(toes, way));
    if (behind.rise != 0) landing.least = behind.at + room(behind, -glm::dot(toes, way));
    // On a short tread a foot may hang over a drop, but it cannot stand inside a riser.
    if (landing.least > landing.most) landing.least = landing.most = behind.rise > 0 ? landing.least : landing.most;
    if (ahead.rise * behind.rise < 0) landing.tread = ahead.at - behind.at, landing.riser = ahead.rise;
    return landing;
}

/// Or a wall. A foot seldom lands just where it was aimed, so it needs room on its outer side.
bool Survey::is_beside_drop(const Plane& ground, const Vec3& middle, const Vec3& way) {
    const float highest = kHighestRiser * rig_.length;
    const Vec3 outwards = direction_or(on_ground(across(middle, way)), Vec3(0));
    const Vec3 outer = middle + outwards * (kSideRoom * rig_.length);
    return abs(height_at(outer) - ground.height_at(outer)) > highest && abs(ground.height) < highest;
}

Landing Survey::landing_at(const Vec3& ball, const Vec3& toes, const Vec3& way) {
    const Vec3 middle = ball - toes * (rig_.sole / 2);
    if (credit_ < -2 * kMostDebt) return {support_at(middle, way)};
    const Landing landing = between_edges({plane_at(middle)}, middle, toes, way);
    // Stairs that lead back to the body need no more questions.
    const float climbed = landing.tread > 0 ? glm::dot(middle, way) * landing.riser / landing.tread : 0;
    const bool leads_back = abs(landing.ground.height_at(middle) - climbed) <= kHighestRiser * rig_.length;
    const bool has_room = landing.is_near_edge() || !is_beside_drop(landing.ground, middle, way);
    if (has_room && (leads_back || can_walk_to(middle, landing.ground))) return landing;
    return between_edges(on_course(middle, way), middle, toes, way);
}

}  // namespace saunter::core
