#include "formats/collada/collada_document.hpp"

#include <set>

#include "clips/mesh_edits.hpp"

namespace saunter::sdk {
namespace {

/// Assimp ignores clips, and gives an animation for each curve unless all are equally long. Another take starts only
/// where a node is animated again.
std::vector<SceneAnimation> join_curves(std::vector<SceneAnimation> curves) {
    std::vector<SceneAnimation> takes;
    std::set<int> animated;
    for (SceneAnimation& curve : curves) {
        const auto is_animated = [&](const NodeTrack& track) { return animated.contains(track.node); };
        if (takes.empty() || std::any_of(curve.tracks.begin(), curve.tracks.end(), is_animated)) {
            takes.push_back({curve.name.starts_with("combinedAnim_") ? "" : curve.name});  // Assimp's own name
            animated.clear();
        }
        for (NodeTrack& track : curve.tracks) {
            animated.insert(track.node);
            takes.back().tracks.push_back(std::move(track));
        }
    }
    return takes;
}

/// How far, in all, the vertices would be from their bones after `move`.
double distance_from_bones(const SceneMesh& mesh, const Matrix& move) {
    double sum = 0;
    for (const SkinnedVertex& vertex : mesh.surface.vertices) {
        const glm::dvec4 position = move * glm::dvec4(vertex.position, 1);
        for (int slot = 0; slot < 4; ++slot) {
            sum +=
                vertex.weights[slot] * glm::length(glm::dvec3(mesh.bones[vertex.joints[slot]].mesh_to_bone * position));
        }
    }
    return sum;
}

/// Since 2.8, Blender writes a skin's local matrix where its world matrix belongs, so the skin of a scaled or turned
/// armature is nowhere near its bones.
void restore_parent_transforms(SceneGraph& scene) {
    const std::vector<Matrix> world = world_matrices(scene);
    for (SceneMesh& mesh : scene.meshes) {
        if (mesh.bones.empty()) continue;
        const Matrix move = glm::inverse(scene.nodes[mesh.node].local) * world[mesh.node];
        if (!(distance_from_bones(mesh, move) < distance_from_bones(mesh, Matrix(1)))) continue;
        deform(mesh.surface, [&](const SkinnedVertex&) { return move; });
    }
}

}  // namespace

ColladaDocument prepare_collada(std::string_view text) {
    ColladaDocument document{.is_from_blender = text.find("<authoring_tool>Blender") != std::string_view::npos};
    // Assimp refuses some lists of numbers that start with a blank.
    document.text.reserve(text.size());
    for (const char letter : text) {
        const bool blank = letter == ' ' || letter == '\t' || letter == '\n';
        if (!blank || !document.text.ends_with('>')) document.text += letter;
    }
    return document;
}

void repair_collada(const ColladaDocument& document, SceneGraph& scene) {
    scene.animations = join_curves(std::move(scene.animations));
    if (document.is_from_blender) restore_parent_transforms(scene);
}

}  // namespace saunter::sdk
