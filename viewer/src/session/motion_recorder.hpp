#pragma once

#include "session/actor.hpp"

namespace saunter::viewer {

/// Collects an actor's motion at its model's frame rate, whatever the lengths of the steps.
class MotionRecorder {
public:
    explicit MotionRecorder(const Actor& actor);

    /// After each of the actor's steps.
    void add(const Actor& actor, float dt);
    const sdk::Clip& clip() const { return clip_; }

private:
    sdk::Clip clip_;
    sdk::Clip last_two_;  // the poses before and after the last step
    double time_ = 0;
};

}  // namespace saunter::viewer
