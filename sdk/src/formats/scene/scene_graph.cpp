#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

std::vector<Matrix> world_matrices(const SceneGraph& scene) {
    std::vector<Matrix> world;
    world.reserve(scene.nodes.size());
    for (const SceneNode& node : scene.nodes) {
        world.push_back(node.parent < 0 ? node.local : world[node.parent] * node.local);
    }
    return world;
}

NodeTrack constant_track(int node, const glm::dvec3& translation, const glm::dquat& rotation, const glm::dvec3& scale) {
    NodeTrack track{node};
    track.translations.keys.push_back({0, translation});
    track.rotations.keys.push_back({0, rotation});
    track.scales.keys.push_back({0, scale});
    return track;
}

void keep_if_strong(SkinnedVertex& vertex, unsigned bone, float weight) {
    int weakest = 0;
    for (int slot = 1; slot < 4; ++slot) {
        if (vertex.weights[slot] < vertex.weights[weakest]) weakest = slot;
    }
    if (!std::isfinite(weight) || weight <= vertex.weights[weakest]) return;
    vertex.joints[weakest] = static_cast<std::uint16_t>(bone);
    vertex.weights[weakest] = weight;
}

void check_vertex(const SkinnedVertex& vertex, const std::filesystem::path& path) {
    if (core::is_finite(vertex.position)) return;
    throw InputError(path, "has a vertex whose position is not a number; repair the mesh and export it again");
}

Matrix compose(const glm::dvec3& translation, const glm::dquat& rotation, const glm::dvec3& scale) {
    Matrix matrix = glm::mat4_cast(rotation);
    for (int axis = 0; axis < 3; ++axis) matrix[axis] *= scale[axis];
    matrix[3] = glm::dvec4(translation, 1);
    return matrix;
}

glm::dquat rotation_of(const Matrix& matrix) {
    // Y is kept exactly, because most tools run it along the bone.
    const glm::dvec3 y = glm::normalize(glm::dvec3(matrix[1]));
    const glm::dvec3 x = glm::normalize(glm::cross(y, glm::dvec3(matrix[2])));
    if (!std::isfinite(glm::dot(x, y))) return {1, 0, 0, 0};  // scaled to nothing
    return glm::normalize(glm::quat_cast(glm::dmat3(x, y, glm::cross(x, y))));
}

}  // namespace saunter::sdk
