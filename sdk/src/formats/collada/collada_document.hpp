#pragma once

#include <string>

#include "formats/scene/scene_graph.hpp"

namespace saunter::sdk {

/// A Collada file made ready for Assimp, and the facts that Assimp would drop.
struct ColladaDocument {
    std::string text;
    bool is_from_blender = false;
};

ColladaDocument prepare_collada(std::string_view text);

/// Joins the curves that make one take, and puts back skins that Blender wrote out of place.
void repair_collada(const ColladaDocument& document, SceneGraph& scene);

}  // namespace saunter::sdk
