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

    bool is_near_edge() const { return least > -kAnywhere || most < kAnywhere; }
    /// How far to move a foot that would land this far along the way.
    float shift_from(float along) const { return limited(along, least, most) - along; }
};

/// Asks the host about its ground during one step, and pays for each question from a credit.
class Survey {
public:
    /// If a host's controller `is_holding` the body up, the root may be over a drop.
    Survey(const Ground& ground, const Placement& root, const FootRig& rig, bool is_holding, float credit)
        : ground_(ground), root_(root), rig_(rig), is_held_(is_holding), credit_(credit) {}

    Plane plane_at(const Vec3& point);
    float height_at(const Vec3& point) { return plane_at(point).height_at(point); }
    /// In place of a drop or a wall, it gives the ground on the body's own course, which is along `way`.
    Plane support_at(const Vec3& point, const Vec3& way);
    /// The same under a whole foot, which stands on the higher side of any edge. `toes` and `way` are level unit
    /// vectors.
    Plane sole_at(const Vec3& ball, const Vec3& toes, const Vec3& way);
    /// For a foot that would land with its ball at `ball`. It asks 4 times on even ground, and 13 on stairs. Deep in
    /// debt, it does not look for edges.
    Landing landing_at(const Vec3& ball, const Vec3& toes, const Vec3& way);

    const FootRig& rig() const { return rig_; }
    float credit() const { return credit_; }
    bool may_ask() const { return credit_ > 0; }
    /// Planning a landing again must leave enough to feel the way with. Only as the foot comes down may it run up a
    /// debt.
    bool may_plan(bool is_landing) const { return credit_ > (is_landing ? -kMostDebt : kReserve); }

private:
    static constexpr float kMostDebt = 30;
    static constexpr float kReserve = 34;  // the plan, and feeling through the rest of a swing

    struct Edge {
        float at = 0;    // from the middle of the foot
        float rise = 0;  // beyond it; 0 if there is no edge
    };

    float height_under_body();
    bool can_walk_to(const Vec3& point, const Plane& ground);
    bool is_beside_drop(const Plane& ground, const Vec3& middle, const Vec3& way);
    Landing on_course(const Vec3& point, const Vec3& way);
    Landing between_edges(Landing landing, const Vec3& aim, const Vec3& toes, const Vec3& way);
    Edge find_edge(const Plane& ground, const Vec3& middle, const Vec3& way, float reach);

    const Ground& ground_;
    const Placement& root_;
    const FootRig& rig_;
    bool is_held_;
    float credit_;
};

}  // namespace saunter::core
