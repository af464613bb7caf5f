// Gathers the updates that nodes ask for one by one, and runs them as batches, which are several times faster.
// Whatever uses a waiting character settles it first, so only its signals come later than they would have.
#pragma once

#include <memory>
#include <vector>

#include "bones.hpp"
#include "callback.hpp"
#include "objects.hpp"

namespace saunter::godot {

/// A character that drives a skeleton.
struct Figure {
    std::shared_ptr<Character> character;
    Bones bones;
    /// They take a saunter_event's fields and a saunter_footstep's.
    Callback on_event;
    Callback on_footstep;
};

class UpdateQueue {
public:
    /// `finish` is a Callable that leads to finish(). It is deferred, to the end of the frame or the tick.
    explicit UpdateQueue(const Variant& finish) : request_finish_(finish, "call_deferred") {}

    void add(const std::shared_ptr<Figure>& figure, float seconds);

    /// Runs the queue, if the character is in it.
    void settle(const Character& character) {
        if (character.is_waiting) run();
    }

    /// Runs the queue, and reports the events and footsteps.
    void finish();

private:
    struct Update {
        std::shared_ptr<Figure> figure;
        float seconds;
    };

    void run();
    void run_batch(std::span<const Update> updates);

    Callback request_finish_;
    bool is_running_ = false;
    std::vector<Update> waiting_;
    std::vector<std::shared_ptr<Figure>> unreported_;
    std::vector<saunter_character*> characters_;
    std::vector<saunter_transform> poses_;
};

}  // namespace saunter::godot
