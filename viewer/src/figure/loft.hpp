// Closed, rounded shapes, skinned to a skeleton.
#pragma once

#include "clips/skinned_character.hpp"
#include "figure/space.hpp"

namespace saunter::viewer {

/// An elliptical cross-section. `across`, `through` and the direction of the next section are right-handed.
struct Section {
    Vec3 centre{0};
    Vec3 across{0};  // both are half-axes
    Vec3 through{0};
    int joint = 0;
    int next_joint = 0;
    float next_share = 0;
};

/// Joins the sections in order. To close the shape, give the first and last no size.
void add_loft(sdk::SkinnedMesh& mesh, std::span<const Section> sections);

struct Capsule {
    Vec3 from{0};
    Vec3 to{0};
    float from_radius = 0;
    float to_radius = 0;
    float bulge = 0;    // extra radius a third of the way along, as a share
    Vec3 side = kLeft;  // the radius is multiplied by `width` in this direction
    float width = 1;
};

void add_capsule(sdk::SkinnedMesh& mesh, int joint, const Capsule& capsule);
void add_ball(sdk::SkinnedMesh& mesh, int joint, const Vec3& centre, float radius);

/// The unit vector nearest to `hint` that is square to the unit vector `axis`.
Vec3 square_to(const Vec3& axis, const Vec3& hint);

}  // namespace saunter::viewer
