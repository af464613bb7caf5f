#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {
namespace {

/// The part of a node's transform that its helpers hold.
Matrix helpers_above(const SceneGraph& scene, int node, std::span<const Matrix> locals) {
    Matrix product(1);
    for (int above = scene.nodes[node].parent; above >= 0 && scene.nodes[above].is_helper;
         above = scene.nodes[above].parent) {
        product = locals[above] * product;
    }
    return product;
}

}  // namespace

int owner_of(const SceneGraph& scene, int node) {
    do {
        node = scene.nodes[node].parent;
    } while (scene.nodes[node].is_helper);
    return node;
}

Matrix matrix_in_parent(const SceneGraph& scene, int node, std::span<const Matrix> locals) {
    if (scene.nodes[node].inherits_scale) return locals[node];
    const int owner = owner_of(scene, node);
    const Matrix owners = helpers_above(scene, owner, locals) * locals[owner];
    const glm::dvec3 scale(glm::length(owners[0]), glm::length(owners[1]), glm::length(owners[2]));
    const Matrix helpers = helpers_above(scene, node, locals);
    if (scale.x * scale.y * scale.z * glm::determinant(helpers) == 0) return locals[node];
    Matrix whole = helpers * locals[node];
    for (int axis = 0; axis < 3; ++axis) whole[axis] /= glm::dvec4(scale, 1);
    return glm::inverse(helpers) * whole;
}

std::vector<Matrix> matrices_in_parents(const SceneGraph& scene) {
    std::vector<Matrix> locals;
    std::vector<Matrix> in_parents;
    for (int node = 0; node < scene.size(); ++node) {
        locals.push_back(scene.nodes[node].local);
        in_parents.push_back(matrix_in_parent(scene, node, locals));
    }
    return in_parents;
}

std::vector<Matrix> world_matrices(const SceneGraph& scene) {
    std::vector<Matrix> world = matrices_in_parents(scene);
    for (int node = 1; node < scene.size(); ++node) world[node] = world[scene.nodes[node].parent] * world[node];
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
