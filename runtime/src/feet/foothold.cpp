#include "feet/foothold.hpp"

namespace saunter::core {
namespace {

// Shares of the leg's length.
constexpr float kLeastRiser = 0.045F;  // a smaller bump is taken as even ground
constexpr float kNearReach = 0.24F;    // each way from the middle of the foot: past its ends, and over half a tread
constexpr float kFarReach = 0.48F;     // for a tread's other edge, once one is found
constexpr float kToeRoom = 0.13F;      // from the ball to a riser ahead: the toes, and space to swing them up
constexpr float kHeelRoom = 0.08F;     // from under the ankle to a riser behind
constexpr float kEdgeRoom = 0.05F;     // from the ball or the ankle to a drop
constexpr int kHalvings = 4;           // finds an edge to about a centimetre

struct Edge {
    float at = 0;    // along z, from the middle of the foot
    float rise = 0;  // beyond it; 0 if there is no edge
};

}  // namespace

Plane plane_under(const Ground& ground, const Placement& root, const Vec3& point) {
    const Ground::Point found = ground.under(root, point);
    Plane plane{0, -found.normal.x / found.normal.y, -found.normal.z / found.normal.y};
    plane.height = found.height - plane.height_at(point);
    return plane;
}

Foothold find_foothold(const Ground& ground, const Placement& root, const Vec3& ball, float sole, float leg_length) {
    const Vec3 middle = ball - kForward * (sole / 2);
    Foothold hold{plane_under(ground, root, middle)};
    const auto rise_at = [&](float forward) {
        const Vec3 point = middle + kForward * forward;
        const float rise = ground.under(root, point).height - hold.ground.height_at(point);
        return abs(rise) > kLeastRiser * leg_length ? rise : 0;
    };
    const auto find_edge = [&](float even, float far) {
        Edge edge{far, rise_at(far)};
        for (int i = 0; i < kHalvings && edge.rise != 0; ++i) {
            const float between = (even + edge.at) / 2;
            if (const float rise = rise_at(between); rise != 0) {
                edge = {between, rise};
            } else {
                even = between;
            }
        }
        return Edge{(even + edge.at) / 2, edge.rise};
    };
    const float reach = kNearReach * leg_length;
    Edge ahead = find_edge(0, reach);
    Edge behind = find_edge(0, -reach);
    if (ahead.rise == 0 && behind.rise == 0) return hold;
    if (ahead.rise == 0) ahead = find_edge(reach, kFarReach * leg_length);
    if (behind.rise == 0) behind = find_edge(-reach, -kFarReach * leg_length);

    const float most = ahead.at - sole / 2 - (ahead.rise > 0 ? kToeRoom : kEdgeRoom) * leg_length;
    const float least = behind.at + sole / 2 + (behind.rise > 0 ? kHeelRoom : kEdgeRoom) * leg_length;
    // On a short tread a foot may hang over a drop, but it cannot stand inside a riser.
    if (behind.rise < 0) hold.forward = max(hold.forward, least);
    if (ahead.rise != 0) hold.forward = min(hold.forward, most);
    if (behind.rise > 0) hold.forward = max(hold.forward, least);
    if (ahead.rise * behind.rise < 0) hold.tread = ahead.at - behind.at, hold.riser = ahead.rise;
    return hold;
}

}  // namespace saunter::core
