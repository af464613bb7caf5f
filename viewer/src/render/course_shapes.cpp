#include "render/course_shapes.hpp"

#include <array>

namespace saunter::viewer {
namespace {

constexpr Vec3 kBlockColour{0.170F, 0.190F, 0.225F};
constexpr std::array kPlatformColours{Vec3(0.085F, 0.215F, 0.235F), Vec3(0.065F, 0.165F, 0.185F)};
constexpr int kPlatformTiles = 4;  // each way: a pattern of its own shows that the feet stay put on it

void add_block(const Block& block, std::vector<GroundPoint>& triangles) {
    const auto add_face = [&](const std::array<Vec3, 4>& quad, const Vec3& normal) {
        for (const int corner : {0, 1, 2, 0, 2, 3}) triangles.push_back({quad[corner], normal});
    };
    const Vec2 half = block.half_size;
    const std::array top{block.to_world({-half.x, 0, -half.y}), block.to_world({-half.x, 0, half.y}),
                         block.to_world({half.x, 0, half.y}), block.to_world({half.x, 0, -half.y})};
    add_face(top, kUp);
    for (size_t side = 0; side < top.size(); ++side) {
        const Vec3& from = top[side];
        const Vec3& to = top[(side + 1) % top.size()];
        add_face({to, from, core::on_ground(from), core::on_ground(to)}, glm::normalize(glm::cross(to - from, kUp)));
    }
}

}  // namespace

std::vector<CourseShape> course_shapes(const Ground& ground) {
    const std::optional<Block> platform = ground.platform();
    if (!platform) return {};
    std::vector<CourseShape> shapes{
        {{}, kPlatformColours[0], true}, {{}, kPlatformColours[1], true}, {{}, kBlockColour}};
    for (const Block& block : fixed_blocks()) add_block(block, shapes.back().triangles);
    const Vec2 half_tile = platform->half_size / static_cast<float>(kPlatformTiles);
    for (int x = 0; x < kPlatformTiles; ++x) {
        for (int z = 0; z < kPlatformTiles; ++z) {
            const Vec2 middle = Vec2(2 * x + 1, 2 * z + 1) * half_tile - platform->half_size;
            add_block({platform->to_world({middle.x, 0, middle.y}), half_tile, platform->heading},
                      shapes[(x + z) % 2].triangles);
        }
    }
    return shapes;
}

}  // namespace saunter::viewer
