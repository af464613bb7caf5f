#include "clips/mesh_edits.hpp"

#include <unordered_map>

namespace saunter::sdk {
namespace {

Vec3 deformed_normal(const Vec3& normal, const glm::dmat4& matrix) {
    const Vec3 result = glm::normalize(glm::dvec3(normal) * glm::inverse(glm::dmat3(matrix)));
    return core::is_finite(result) ? result : core::kUp;
}

template <class Value>
std::string_view bytes_of(const Value& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

/// For each vertex, bytes that are equal only where the vertices look and move alike.
std::vector<std::string> vertex_keys(const SkinnedMesh& mesh) {
    std::vector<std::string> keys;
    keys.reserve(mesh.vertices.size());
    for (const SkinnedVertex& vertex : mesh.vertices) keys.emplace_back(bytes_of(vertex));
    for (size_t target = 0; target < mesh.morphs.size(); ++target) {
        for (const auto& [vertex, position, normal] : mesh.morphs[target].shifts) {
            keys[vertex].append(bytes_of(target)).append(bytes_of(position)).append(bytes_of(normal));
        }
    }
    return keys;
}

}  // namespace

void deform(SkinnedMesh& mesh, const std::function<glm::dmat4(const SkinnedVertex&)>& matrix_of) {
    for (MorphTarget& morph : mesh.morphs) {
        for (MorphTarget::Shift& shift : morph.shifts) {
            const SkinnedVertex& vertex = mesh.vertices[shift.vertex];
            const glm::dmat4 matrix = matrix_of(vertex);
            const Vec3 shifted_normal = deformed_normal(vertex.normal + shift.normal, matrix);
            shift.position = matrix * glm::dvec4(shift.position, 0);
            shift.normal = shifted_normal - deformed_normal(vertex.normal, matrix);
        }
    }
    for (SkinnedVertex& vertex : mesh.vertices) {
        const glm::dmat4 matrix = matrix_of(vertex);
        vertex.position = matrix * glm::dvec4(vertex.position, 1);
        vertex.normal = deformed_normal(vertex.normal, matrix);
    }
}

void pick_vertices(SkinnedMesh& mesh, std::span<const std::uint32_t> sources) {
    std::vector<SkinnedVertex> picked;
    std::vector<std::vector<std::uint32_t>> copies(mesh.vertices.size());
    for (const std::uint32_t source : sources) {
        copies[source].push_back(static_cast<std::uint32_t>(picked.size()));
        picked.push_back(mesh.vertices[source]);
    }
    mesh.vertices = std::move(picked);
    for (MorphTarget& morph : mesh.morphs) {
        std::vector<MorphTarget::Shift> shifts;
        for (const auto& [vertex, position, normal] : morph.shifts) {
            for (const std::uint32_t copy : copies[vertex]) shifts.push_back({copy, position, normal});
        }
        std::sort(shifts.begin(), shifts.end(), [](const auto& a, const auto& b) { return a.vertex < b.vertex; });
        morph.shifts = std::move(shifts);
    }
}

void weld(SkinnedMesh& mesh) {
    const std::vector<std::string> keys = vertex_keys(mesh);
    std::vector<std::uint32_t> distinct;
    std::unordered_map<std::string_view, std::uint32_t> index_of;
    for (std::uint32_t& index : mesh.indices) {
        const auto [entry, is_new] = index_of.emplace(keys[index], distinct.size());
        if (is_new) distinct.push_back(index);
        index = entry->second;
    }
    pick_vertices(mesh, distinct);
}

void add_shift(MorphTarget& morph, const MorphTarget::Shift& shift) {
    const bool moves = shift.position != Vec3(0) || shift.normal != Vec3(0);
    if (moves && core::is_finite(shift.position) && core::is_finite(shift.normal)) morph.shifts.push_back(shift);
}

void apply_morphs(SkinnedMesh& mesh) {
    for (const MorphTarget& morph : mesh.morphs) {
        for (const auto& [vertex, position, normal] : morph.shifts) {
            mesh.vertices[vertex].position += position * morph.weight;
            mesh.vertices[vertex].normal += normal * morph.weight;
        }
    }
    for (SkinnedVertex& vertex : mesh.vertices) vertex.normal = core::direction_or(vertex.normal, core::kUp);
    mesh.morphs.clear();
}

bool has_vertex_colours(const SkinnedMesh& mesh) {
    const auto is_coloured = [](const SkinnedVertex& vertex) { return vertex.colour != glm::vec4(1); };
    return std::any_of(mesh.vertices.begin(), mesh.vertices.end(), is_coloured);
}

glm::vec4 usable_colour(glm::vec4 colour) {
    for (int c = 0; c < 4; ++c) colour[c] = std::isfinite(colour[c]) ? std::clamp(colour[c], 0.0F, 1.0F) : 1;
    return colour;
}

}  // namespace saunter::sdk
