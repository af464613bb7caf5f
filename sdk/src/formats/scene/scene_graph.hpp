// A scene file's content in plain values, with the quirks of Assimp and of each format already removed.
#pragma once

#include <filesystem>
#include <glm/gtc/quaternion.hpp>
#include <glm/mat4x4.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "clips/skinned_character.hpp"
#include "formats/scene/curve.hpp"

namespace saunter::sdk {

using Matrix = glm::dmat4;

struct SceneNode {
    std::string name;  // unique among those that can be joints
    int parent = -1;
    Matrix local{1};
    bool is_bone = false;        // a skin lists it
    bool is_prop = false;        // holds a mesh, a camera or a light
    bool is_helper = false;      // part of its child's transform, such as an FBX pivot
    std::string humanoid_bone;   // what a VRM file says that it is, such as "leftUpperLeg"
    bool inherits_scale = true;  // if not, its parent's own scale moves it but does not stretch it
};

struct SceneBone {
    int node = 0;
    Matrix mesh_to_bone{1};  // in the bind pose
};

struct SceneMesh {
    int node = 0;
    std::vector<SceneBone> bones;  // none for a rigid mesh
    SkinnedMesh surface;           // in the mesh's own space; its joints index `bones`
};

struct NodeTrack {
    int node = 0;
    Curve<glm::dvec3> translations;
    Curve<glm::dquat> rotations;
    Curve<glm::dvec3> scales;
};

struct SceneAnimation {
    std::string name;
    double declared_fps = 0;  // 0 where the file does not say
    std::vector<NodeTrack> tracks;
};

struct SceneGraph {
    std::vector<SceneNode> nodes;  // parents first; node 0 stands for the scene itself
    std::vector<SceneMesh> meshes;
    std::vector<SceneAnimation> animations;
    std::optional<SourceSpace> declared;
    std::string credit;  // its copyright notice
    std::vector<std::string> warnings;

    int size() const { return static_cast<int>(nodes.size()); }
};

enum class SceneContent { kMotion, kMotionAndSurfaces };

/// The nearest node above this one that is no helper.
int owner_of(const SceneGraph& scene, int node);

/// Takes a node into its parent's frame, given each node's own matrix. It is the node's own, unless that does not
/// inherit scale.
Matrix matrix_in_parent(const SceneGraph& scene, int node, std::span<const Matrix> locals);

/// That of each node as the file leaves it, with no animation.
std::vector<Matrix> matrices_in_parents(const SceneGraph& scene);

/// Each node's world matrix as the file leaves it, with no animation.
std::vector<Matrix> world_matrices(const SceneGraph& scene);

NodeTrack constant_track(int node, const glm::dvec3& translation, const glm::dquat& rotation, const glm::dvec3& scale);

/// Gives the vertex this weight in place of its weakest, if that is weaker.
void keep_if_strong(SkinnedVertex& vertex, unsigned bone, float weight);

/// Throws InputError, naming `path`, unless the vertex has a finite position.
void check_vertex(const SkinnedVertex& vertex, const std::filesystem::path& path);

Matrix compose(const glm::dvec3& translation, const glm::dquat& rotation, const glm::dvec3& scale);

/// What remains of a matrix without its scale, shear and mirroring.
glm::dquat rotation_of(const Matrix& matrix);

}  // namespace saunter::sdk
