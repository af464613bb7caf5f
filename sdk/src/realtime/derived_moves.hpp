// Making a move that a style lacks from another that it has, or from another style's.
#pragma once

#include "realtime/body.hpp"
#include "realtime/cycle.hpp"
#include "realtime/stand_and_air.hpp"

namespace saunter::sdk {

/// The donor's move, as this style would do it. `own` and `donors` are the two doing one same move, and what sets them
/// apart is carried over: posture, the carriage of the arms, sway, the width of the track, and rhythm.
Cycle carried_over(const Body& body, const Cycle& move, const Cycle& donors, const Cycle& own);

/// Likewise for a jump, given how the two stand. Arms with a carriage of their own fly up less.
AirPoses air_carried_over(const Body& body, AirPoses poses, const Signal& donors, const Signal& own);

/// A forward stride's timing and lift, with the swing of the body that a sidestep has. Rehearsals aim and widen it.
Cycle as_sidestep(const Body& body, const Cycle& forward);
/// A forward stride reversed in time, and a little more careful.
Cycle as_backward(const Body& body, const Cycle& forward);

/// The last resorts: a walk with its stances shortened into flight, and a run with them lengthened.
Cycle run_from_walk(const Body& body, const Cycle& walk);
Cycle walk_from_run(const Body& body, const Cycle& run);

}  // namespace saunter::sdk
