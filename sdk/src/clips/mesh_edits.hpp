// Changes to a mesh's vertices that take its morph targets along.
#pragma once

#include <functional>
#include <span>

#include "clips/skinned_character.hpp"

namespace saunter::sdk {

/// Moves each vertex by its own matrix.
void deform(SkinnedMesh& mesh, const std::function<glm::dmat4(const SkinnedVertex&)>& matrix_of);

/// Vertex `i` becomes the one that was `sources[i]`. The triangles are left to the caller.
void pick_vertices(SkinnedMesh& mesh, std::span<const std::uint32_t> sources);

/// Makes one vertex of those that are alike in every way, and drops those that no triangle uses.
void weld(SkinnedMesh& mesh);

/// Adds the shift to the target, unless it is nothing or is not a number.
void add_shift(MorphTarget& morph, const MorphTarget::Shift& shift);

/// Gives the mesh the shape that its morph targets' weights ask for, and removes them.
void apply_morphs(SkinnedMesh& mesh);

bool has_vertex_colours(const SkinnedMesh& mesh);

/// From 0 to 1 in each channel, with 1 for what is not a number.
glm::vec4 usable_colour(glm::vec4 colour);

}  // namespace saunter::sdk
