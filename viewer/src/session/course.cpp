#include "session/course.hpp"

#include <vector>

namespace saunter::viewer {
namespace {

// In metres. The course runs along +Z from the origin, so that walking straight on takes in all but the crates.
constexpr float kStairRise = 0.17F;  // a building's usual stairs
constexpr float kStairRun = 0.28F;
constexpr float kLaneHalfWidth = 1.5F;
constexpr int kBridgeStairs = 6;
constexpr float kBridgeStart = 2.5F, kBridgeEnd = 7.5F;
constexpr int kLedgeStairs = 8;
constexpr float kLedgeStart = 10, kLedgeEnd = 15;
constexpr float kPlatformTravel = 6;
constexpr float kPlatformWaitSeconds = 2.5F;  // at either end

Block in_lane(float from, float to, float height) {
    return {{0, height, (from + to) / 2}, {kLaneHalfWidth, (to - from) / 2}};
}

}  // namespace

Vec3 Block::way_to(const Vec3& point) const {
    const Vec3 local = core::on_ground(to_local(point));
    const Vec3 corner(half_size.x, 0, half_size.y);
    return core::turned(local - glm::clamp(local, -corner, corner), heading);
}

std::span<const Block> fixed_blocks() {
    static const std::vector<Block> blocks = [] {
        std::vector<Block> list;
        // Returns where the last riser stands. A negative run climbs towards -Z.
        const auto add_flight = [&](float start, float run, int risers) {
            for (int stair = 1; stair < risers; ++stair, start += run) {
                list.push_back(in_lane(std::min(start, start + run), std::max(start, start + run),
                                       static_cast<float>(stair) * kStairRise));
            }
            return start;
        };
        const float bridge_from = add_flight(kBridgeStart, kStairRun, kBridgeStairs);
        const float bridge_to = add_flight(kBridgeEnd, -kStairRun, kBridgeStairs);
        list.push_back(in_lane(bridge_from, bridge_to, kBridgeStairs * kStairRise));
        const float ledge_from = add_flight(kLedgeStart, kStairRun, kLedgeStairs);
        list.push_back(in_lane(ledge_from, kLedgeEnd, kLedgeStairs * kStairRise));
        // Crates: each is a jump up from the last, and the bridge a jump across from the higher.
        list.push_back({{4, 0.5F, 3}, {1, 1}});
        list.push_back({{4, 1, 5}, {1, 1}});
        return list;
    }();
    return blocks;
}

Block platform_at(float seconds) {
    constexpr float kOneWay = kPlatformRoundSeconds / 2;
    const float time = seconds - kPlatformRoundSeconds * std::floor(seconds / kPlatformRoundSeconds);
    const float away = glm::smoothstep(kPlatformWaitSeconds, kOneWay, time) -
                       glm::smoothstep(kOneWay + kPlatformWaitSeconds, kPlatformRoundSeconds, time);
    // It turns only when its corners are clear of the ledge, so that it never crushes anyone against it.
    return {{kPlatformTravel * away, glm::mix(kLedgeStairs * kStairRise, kStairRise, away), kLedgeEnd + kLaneHalfWidth},
            Vec2(kLaneHalfWidth),
            kPi / 2 * std::max(2 * away - 1, 0.0F) * std::max(2 * away - 1, 0.0F)};
}

}  // namespace saunter::viewer
