#pragma once

#include "bench/workload.hpp"

namespace saunter::sdk {

/// What a game asks. Each character is on the game's rig and on a slope, in its own blend of two or three styles. On
/// every frame it is given a new velocity and facing, and its pose is read from between two of the model's steps.
class GameWorkload final : public Workload {
public:
    /// `rig` is from retarget_to_game_rig().
    GameWorkload(const Model& model, const Retarget& rig, int count);

    void give_commands() override;
    /// As run_frame(), with the batch's other outputs.
    void run_world_frame();
    void run_skinning_frame();
    /// For a character and frame, so far.
    double ground_queries() const {
        return static_cast<double>(queries_) / frame_ / static_cast<double>(handles_.size());
    }

private:
    struct Command {
        core::Vec3 velocity;  // as a share of the character's top speed
        float facing;
    };

    std::vector<Command> loop_;
    std::vector<float> top_speeds_;
    std::vector<saunter_matrix> matrices_;
    std::int64_t queries_ = 0;
};

}  // namespace saunter::sdk
