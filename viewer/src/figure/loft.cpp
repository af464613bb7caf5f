#include "figure/loft.hpp"

namespace saunter::viewer {
namespace {

constexpr std::uint32_t kSides = 20;
constexpr int kCapRings = 6;
constexpr int kShaftRings = 6;

}  // namespace

Vec3 square_to(const Vec3& axis, const Vec3& hint) {
    const Vec3 any = glm::normalize(glm::cross(axis, std::abs(axis.y) < 0.9F ? kUp : kLeft));
    const Vec3 rest = hint - axis * glm::dot(axis, hint);
    return glm::length(rest) > 1e-3F * glm::length(hint) ? glm::normalize(rest) : any;
}

void add_loft(sdk::SkinnedMesh& mesh, std::span<const Section> sections) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    const auto point = [&](size_t ring, float angle) {
        return sections[ring].centre + sections[ring].across * std::cos(angle) +
               sections[ring].through * std::sin(angle);
    };
    for (size_t ring = 0; ring < sections.size(); ++ring) {
        const Section& section = sections[ring];
        const size_t before = ring > 0 ? ring - 1 : 0;
        const size_t after = std::min(ring + 1, sections.size() - 1);
        const Vec3 pole = core::direction_or(sections[after].centre - sections[before].centre, kUp);
        for (std::uint32_t side = 0; side < kSides; ++side) {
            const float angle = 2 * kPi * static_cast<float>(side) / kSides;
            const Vec3 round = core::direction_or(point(ring, angle + 0.1F) - point(ring, angle - 0.1F), Vec3(0));
            const Vec3 along = core::direction_or(point(after, angle) - point(before, angle), Vec3(0));
            sdk::SkinnedVertex& vertex = mesh.vertices.emplace_back();
            vertex.position = point(ring, angle);
            vertex.normal = core::direction_or(glm::cross(round, along), ring == 0 ? -pole : pole);
            vertex.joints = {static_cast<std::uint16_t>(section.joint), static_cast<std::uint16_t>(section.next_joint)};
            vertex.weights = {1 - section.next_share, section.next_share, 0, 0};
            if (ring == 0) continue;
            const std::uint32_t base = first + static_cast<std::uint32_t>(before) * kSides;
            const std::uint32_t here = base + side;
            const std::uint32_t next = base + (side + 1) % kSides;
            mesh.indices.insert(mesh.indices.end(), {here, next, next + kSides, here, next + kSides, here + kSides});
        }
    }
}

void add_capsule(sdk::SkinnedMesh& mesh, int joint, const Capsule& capsule) {
    const Vec3 axis = core::direction_or(capsule.to - capsule.from, kUp);
    const Vec3 across = square_to(axis, capsule.side);
    const Vec3 through = glm::cross(axis, across);
    std::vector<Section> sections;
    const auto add = [&](const Vec3& centre, float radius) {
        sections.push_back({centre, across * radius * capsule.width, through * radius, joint, joint});
    };
    for (int ring = 0; ring <= kCapRings; ++ring) {
        const float angle = kPi / 2 * static_cast<float>(ring) / kCapRings;
        add(capsule.from - axis * capsule.from_radius * std::cos(angle), capsule.from_radius * std::sin(angle));
    }
    const bool has_shaft = capsule.from != capsule.to;
    for (int ring = 1; has_shaft && ring < kShaftRings; ++ring) {
        const float t = static_cast<float>(ring) / kShaftRings;
        const float swell = 6.75F * t * (1 - t) * (1 - t);  // peaks at 1, a third of the way along
        add(glm::mix(capsule.from, capsule.to, t),
            glm::mix(capsule.from_radius, capsule.to_radius, t) * (1 + capsule.bulge * swell));
    }
    for (int ring = has_shaft ? kCapRings : kCapRings - 1; ring >= 0; --ring) {
        const float angle = kPi / 2 * static_cast<float>(ring) / kCapRings;
        add(capsule.to + axis * capsule.to_radius * std::cos(angle), capsule.to_radius * std::sin(angle));
    }
    add_loft(mesh, sections);
}

void add_ball(sdk::SkinnedMesh& mesh, int joint, const Vec3& centre, float radius) {
    add_capsule(mesh, joint, {centre, centre, radius, radius});
}

}  // namespace saunter::viewer
