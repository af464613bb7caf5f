#pragma once

#include <memory>

#include "clips/skinned_character.hpp"
#include "figure/space.hpp"

namespace saunter::viewer {

/// Something to draw on a skeleton. Immutable once made, so the renderer uploads it once.
struct Figure {
    Skeleton skeleton;  // its rest pose is the meshes' bind pose
    std::vector<sdk::SkinnedMesh> body;
    std::vector<sdk::SkinnedMesh> bones;  // the skeleton overlay
    std::vector<int> foot_joints;         // these darken the ground beneath them
    int pelvis = 0;
    float height = 1;
};

/// A figure, and where each of its joints is in the world.
struct PosedFigure {
    std::shared_ptr<const Figure> figure;
    std::span<const Transform> pose;
};

/// A capsule mannequin for the skeleton of `motion`, which moves on a floor at height 0. `colour` is linear.
/// The shape comes from the motion, because a rest pose may be any shape.
std::shared_ptr<const Figure> make_mannequin(const sdk::Clip& motion, const Vec3& colour);

std::shared_ptr<const Figure> make_figure(const sdk::SkinnedCharacter& character);

/// With about this many triangles, and no skeleton overlay.
std::shared_ptr<const Figure> simplified(const Figure& figure, int triangles);

}  // namespace saunter::viewer
