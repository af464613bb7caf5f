// Choosing where a foot lands, with as few questions to the host as will find a stair's edges. All is in the root
// frame.
#pragma once

#include "feet/ground.hpp"
#include "feet/placing.hpp"

namespace saunter::core {

struct Landing {
    static constexpr float kAnywhere = 100;  // metres

    Plane ground;
    Vec3 dodge{0};  // that takes the foot away from a drop or a wall beside the way
    // How far along the way it may then be, and still be clear of edges.
    float least = -kAnywhere;
    float most = kAnywhere;
    float tread = 0;  // on a flight of stairs, the depth of a tread along the way; otherwise 0
    float riser = 0;  // and the rise to the next one, which is negative going down

    /// How far to move a foot that would land this far along the way.
    float shift_from(float along) const { return limited(along, least, most) - along; }
};

/// Asks the host about its ground during one step, and counts the questions.
class Survey {
public:
    /// If a host's controller `is_holding` the body up, the root may be over a drop.
    Survey(const Ground& ground, const Placement& root, const FootRig& rig, bool is_holding)
        : ground_(ground), root_(root), rig_(rig), is_held_(is_holding) {}

    Plane plane_at(const Vec3& point);
    /// The same, but in place of a drop or a wall it gives the ground on the body's own course, which is along `way`.
    /// Its dodge takes the point there, if that is near.
    Landing support_at(const Vec3& point, const Vec3& way);
    /// For a foot that points along `toes`, and would land with its ball at `ball` while the body goes along `way`.
    /// Both are level unit vectors. It asks 3 times on even ground, and about 13 on stairs.
    Landing landing_at(const Vec3& ball, const Vec3& toes, const Vec3& way);

    int questions() const { return questions_; }

private:
    struct Edge {
        float at = 0;    // from the middle of the foot
        float rise = 0;  // beyond it; 0 if there is no edge
    };

    float height_under_body();
    bool can_walk_to(const Vec3& point, const Plane& ground);
    Edge find_edge(const Plane& ground, const Vec3& middle, const Vec3& way, float reach);

    const Ground& ground_;
    const Placement& root_;
    const FootRig& rig_;
    bool is_held_;
    int questions_ = 0;
};

}  // namespace saunter::core
