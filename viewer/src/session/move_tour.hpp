#pragma once

#include <string>

#include "session/actor.hpp"

namespace saunter::viewer {

/// Shows a model's moves in turn while the character drives on: a walk, a run, a strafe, backing and standing.
class MoveTour {
public:
    /// The commands that are due, if any.
    std::vector<Command> advance(float dt, const Actor& actor);
    /// Undoes what the tour may have set.
    static std::vector<Command> ending() { return {Pace{}, Aim{}}; }

private:
    float wait_ = 0;
    size_t next_ = 0;
};

/// Such as "strafing left at 0.9 m/s".
std::string describe_move(const Actor& actor);

}  // namespace saunter::viewer
