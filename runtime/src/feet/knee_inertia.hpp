// Keeps a knee from jolting. Near full stretch a millimetre of the foot's is a centimetre of the knee's, so the knee
// may lag by that centimetre at almost no cost to the foot. Lengths in constants are shares of the thigh's.
#pragma once

#include "feet/legs.hpp"

namespace saunter::core {

/// It holds nothing but Reals. Its vectors are in lengths of the thigh, from the hip.
template <RealType Real>
class KneeInertiaOf {
public:
    using Point = Vec3Of<Real>;
    using Bones = BonesOf<Real>;

    void turn_by(const QuatOf<Real>& turn) { velocity_ = turn * velocity_, lag_ = turn * lag_; }

    /// The nearest to `wanted` that the knee can get from `last`, if it changes its step by no more than `most`. The
    /// shin still points at the wanted ankle. `shin` is its length, and `clearance` the foot's above the ground.
    Bones follow(const Bones& last, const Bones& wanted, Real shin, Real clearance, Real most, Real dt) {
        const Point coasting = last.thigh + velocity_ * dt;
        const Point aim = wanted.thigh + lag_ * (kCatchUpSeconds / (kCatchUpSeconds + dt));
        const Point reached = coasting + no_longer_than(aim - coasting, most);
        Point lag = no_longer_than(reached - wanted.thigh, kMostLag);
        lag -= wanted.shin * max(glm::dot(lag, wanted.shin) - kMostPress - clearance, Real(0));
        const Point thigh = direction_or(wanted.thigh + lag, wanted.thigh);
        lag_ = thigh - wanted.thigh;

        // The knee stays a hinge: it never bends backwards, and only a bent one can take up a lag to its side.
        const Point hinge = direction_or(across(wanted.hinge, thigh), wanted.hinge);
        const Point behind = glm::cross(hinge, thigh);
        const Point to_ankle = wanted.shin * shin - lag_;
        const Real bent = max(glm::dot(to_ankle, behind), Real(0));
        const Real aside = limited(glm::dot(to_ankle, hinge), -kMostSwivel * bent, kMostSwivel * bent);
        const Point lower = thigh * glm::dot(to_ankle, thigh) + behind * bent + hinge * aside;
        return {thigh, direction_or(lower, wanted.shin), hinge};
    }

    /// Once every limit has had its say.
    void record(const Point& velocity) { velocity_ = velocity; }

    void transfer(auto& archive) { archive(velocity_, lag_); }

private:
    static constexpr float kCatchUpSeconds = 0.02F;  // any quicker, it would overshoot
    static constexpr float kMostLag = 0.1F;          // further, the foot would be seen to give
    static constexpr float kMostPress = 0.045F;      // of that along the shin, which presses a foot into the ground
    static constexpr float kMostSwivel = 0.3F;       // radians by which the thigh may twist

    Point velocity_{Real(0)};  // a second
    Point lag_{Real(0)};       // behind the wanted knee
};

}  // namespace saunter::core
