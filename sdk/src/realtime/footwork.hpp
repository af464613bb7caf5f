// Giving a cycle clean stances. An average of many strides blurs them, and a hand-keyed loop may hardly have any.
#pragma once

#include "realtime/body.hpp"
#include "realtime/cycle.hpp"

namespace saunter::sdk {

/// Hand-keyed feet are seldom still, though they are meant to be. Where that hides a track's contacts, height decides.
/// Returns whether it did.
bool mend_contacts(const Body& body, const Vec3& direction, Matrix& track);

/// Retimes each leg so that `from_duty` of the cycle, round its mid-stance, takes `to_duty` of it.
void retime_legs(const Body& body, float from_duty, float to_duty, Cycle& cycle);

/// Each foot is down, on the floor, for one unbroken share of the cycle that suits the gait. A run's then clear the
/// floor.
void tidy_footwork(const Body& body, bool is_run, Cycle& cycle);

}  // namespace saunter::sdk
