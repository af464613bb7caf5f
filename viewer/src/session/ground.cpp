#include "session/ground.hpp"

#include <array>

namespace saunter::viewer {
namespace {

constexpr float kSlope = 0.36397F;  // tan 20 degrees
constexpr float kRiser = 0.15F;
constexpr float kTread = 0.4F;
constexpr int kStairs = 6;
constexpr float kTop = kStairs * kRiser;
constexpr float kHalfBase = 4.2F;  // the sides slope too, so there is no cliff to fall from

struct Corner {
    float z;
    float height;
};

/// Along +Z from the origin: up a ramp, down stairs, up stairs, down a ramp.
const std::vector<Corner>& profile() {
    static const std::vector<Corner> corners = [] {
        std::vector<Corner> list{{0, 0}};
        const auto go = [&](float run, float rise) {
            list.push_back({list.back().z + run, list.back().height + rise});
        };
        const auto stairs = [&](float rise) {
            for (int stair = 0; stair < kStairs; ++stair) {
                go(kTread, 0);
                go(0, rise);
            }
        };
        go(2, 0);
        go(kTop / kSlope, kTop);
        go(1.4F, 0);
        stairs(-kRiser);
        go(2.4F, 0);
        stairs(kRiser);
        go(1.8F, 0);
        go(kTop / kSlope, -kTop);
        list.push_back({Ground::kTileLength, 0});
        return list;
    }();
    return corners;
}

}  // namespace

std::optional<Block> Ground::platform() const {
    return scene == Scene::kCourse ? std::optional(platform_at(seconds)) : std::nullopt;
}

bool Ground::is_over_platform(const Vec3& point) const {
    return scene == Scene::kCourse && platform_at(seconds).covers(point);
}

GroundPoint Ground::at(const Vec3& point) const {
    GroundPoint ground{core::on_ground(point)};
    if (scene == Scene::kLevel) return ground;
    if (scene == Scene::kCourse) {
        const auto stand_on = [&](const Block& block) {
            if (block.top.y > ground.position.y && block.covers(point)) ground.position.y = block.top.y;
        };
        std::for_each(fixed_blocks().begin(), fixed_blocks().end(), stand_on);
        stand_on(platform_at(seconds));
        return ground;
    }
    const float x = point.x - kTileWidth * std::round(point.x / kTileWidth);
    const float z = point.z - kTileLength * std::floor(point.z / kTileLength);
    const float side_height = (kHalfBase - std::abs(x)) * kSlope;
    const auto to = std::find_if(profile().begin() + 1, profile().end(), [&](const Corner& c) { return c.z > z; });
    if (side_height <= 0 || to == profile().end()) return ground;

    const Corner& from = *(to - 1);
    const float slope = (to->height - from.height) / (to->z - from.z);
    const float height = from.height + slope * (z - from.z);
    ground.position.y = std::min(height, side_height);
    ground.normal = glm::normalize(side_height < height ? Vec3(std::copysign(kSlope, x), 1, 0) : Vec3(0, 1, -slope));
    return ground;
}

std::optional<Vec3> Ground::hit(const Vec3& origin, const Vec3& direction) const {
    constexpr float kStride = 0.02F;
    constexpr int kStrides = 4000;
    for (int stride = 0; stride < kStrides; ++stride) {
        const Vec3 point = origin + direction * (kStride * static_cast<float>(stride));
        const Vec3 ground = at(point).position;
        if (point.y <= ground.y) return ground;
    }
    return std::nullopt;
}

std::vector<GroundPoint> terrain_triangles() {
    std::vector<GroundPoint> triangles;
    const auto add_quad = [&](const std::array<Vec3, 4>& quad) {
        const Vec3 normal = glm::cross(quad[2] - quad[0], quad[3] - quad[1]);
        if (glm::length(normal) < 1e-5F) return;
        for (const int corner : {0, 1, 2, 0, 2, 3}) triangles.push_back({quad[corner], glm::normalize(normal)});
    };
    const auto edge = [](const Corner& c, float side) {
        return Vec3(side * (kHalfBase - c.height / kSlope), c.height, c.z);
    };
    const auto base = [](const Corner& c, float side) { return Vec3(side * kHalfBase, 0, c.z); };
    for (size_t k = 1; k < profile().size(); ++k) {
        const Corner& from = profile()[k - 1];
        const Corner& to = profile()[k];
        if (std::max(from.height, to.height) < 1e-3F) continue;
        add_quad({edge(from, -1), edge(to, -1), edge(to, 1), edge(from, 1)});
        add_quad({edge(from, 1), edge(to, 1), base(to, 1), base(from, 1)});
        add_quad({base(from, -1), base(to, -1), edge(to, -1), edge(from, -1)});
    }
    return triangles;
}

int32_t ground_under(void* ground, saunter_vec3 point, float* height, saunter_vec3* normal) {
    const GroundPoint found = static_cast<const Ground*>(ground)->at(core::from_c(point));
    *height = found.position.y;
    *normal = core::to_c(found.normal);
    return 1;
}

}  // namespace saunter::viewer
