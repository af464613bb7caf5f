#pragma once

#include "feet/posing.hpp"
#include "legacy/ground_fit.hpp"

namespace saunter::core {

/// Both feet of a model with no moves on the host's ground, which is asked afresh at every step.
class Terrain {
public:
    /// `root` is where the walker keeps its newest.
    Terrain(const ModelData& model, const Placement& root, const Ground& ground)
        : model_(model), root_(root), ground_(ground) {}

    void fit(int side, const FootLock::Step& step, FootTarget& target) {
        target.ankle = feet_[side].apply(model_.feet[side], target.ankle, step.contact[side], root_,
                                         {step.travel, step.turn}, ground_, step.dt);
        target.lowest_ground = feet_[side].lowest_ground();
    }
    void release() { feet_ = {}; }
    void transfer(auto& archive) { archive(feet_); }

private:
    const ModelData& model_;
    const Placement& root_;
    const Ground& ground_;
    std::array<GroundFit, 2> feet_;
};

}  // namespace saunter::core
