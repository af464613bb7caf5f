// Edits that fit a captured frame to controls a little unlike its own. Velocities are m/s for core::kStandardLeg.
#pragma once

#include "realtime/manner.hpp"

namespace saunter::sdk {

/// The body and the manner must outlive it.
class Bender {
public:
    Bender(const Body& body, const Manner& manner, std::span<const float> stand);

    /// Lengthens, shortens and crabs the stride. One that grows too long for the legs leaves the ground.
    void fit_stride(const Vec3& captured, const Vec3& wanted, std::span<float> row) const;
    /// Turns the hips and the legs, and leaves the chest as it was.
    void turn_hips(float angle, std::span<float> row) const;
    /// Tips the whole body about the pelvis, towards this level vector and by its length in radians.
    void lean(const Vec3& angle, std::span<float> row) const;

private:
    const Body& body_;
    const Manner& manner_;
    Signal stand_;
    Signal twist_;  // of the chest, by a radian
};

/// How far the hips should turn, for a stride that was captured at one velocity to go at another.
float hip_turn(const Vec3& captured, const Vec3& wanted);
/// The lean that one acceleration needs, beyond that of another.
Vec3 missing_lean(const Vec3& wanted, const Vec3& captured);
/// Likewise, the radians by which a body is left behind as its turning quickens, and runs on as that slows.
float missing_turn_lag(float wanted, float captured);

/// Holds each foot still over the ground while it is down, and lowers the pelvis where a leg could not reach.
/// `added_turn` is, for each frame, the rad/s at which the feet are turned beyond what they were captured doing.
void replant(const Body& body, const Signal& added_turn, Motion& motion);

}  // namespace saunter::sdk
