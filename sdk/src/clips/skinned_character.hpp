#pragma once

#include <array>
#include <cstdint>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <string>
#include <vector>

#include "clips/source_space.hpp"

namespace saunter::sdk {

struct SkinnedVertex {
    Vec3 position{0};  // in the world, with the skeleton in its rest pose
    Vec3 normal{0};
    glm::vec2 uv{0};  // v = 0 is the image's top row
    std::array<std::uint16_t, 4> joints{};
    glm::vec4 weights{0};  // sum to 1
    glm::vec4 colour{1};   // linear; multiplies the mesh's
};

/// A blend shape: how far it takes the vertices that it moves, at a weight of 1.
struct MorphTarget {
    struct Shift {
        std::uint32_t vertex = 0;
        Vec3 position{0};
        Vec3 normal{0};
    };

    std::string name;
    float weight = 0;  // the one that the file shows it at
    std::vector<Shift> shifts;
};

/// What the alpha of the colour and the texture does: nothing, cuts holes, or lets what is behind show through.
enum class AlphaMode { kOpaque, kMask, kBlend };

struct SkinnedMesh {
    std::string name;
    std::vector<SkinnedVertex> vertices;
    std::vector<std::uint32_t> indices;  // triangles, anticlockwise
    glm::vec4 colour{1};                 // linear; multiplies the texture
    std::string texture;                 // the bytes of a PNG or JPEG file, or empty
    AlphaMode alpha_mode = AlphaMode::kOpaque;
    float alpha_cutoff = 0.5F;  // a mask's holes are where alpha is less
    bool double_sided = true;
    std::vector<MorphTarget> morphs;  // not applied to the vertices
};

/// In the runtime's space, with scale baked in. The rest pose is the bind pose, so a joint's skinning transform is
/// world(pose) * inverse(world(rest)).
struct SkinnedCharacter {
    Skeleton skeleton;
    std::vector<SkinnedMesh> meshes;  // empty for a bare skeleton
    SourceSpace space;
};

}  // namespace saunter::sdk
