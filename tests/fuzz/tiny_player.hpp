// The tiny model, for the targets that need one to play.
#pragma once

#include <saunter/saunter.hpp>

#include "harness.hpp"
#include "model/model_file.hpp"
#include "tiny_model.hpp"

namespace saunter {

inline const Model& loaded_tiny_model() {
    static const std::string kBytes = core::write_model(core::tiny_model());
    static const Model kModel(kBytes.data(), kBytes.size());
    return kModel;
}

/// For a character with as many joints as the tiny model has.
inline void require_finite_steps(Character& character, int steps) {
    std::vector<saunter_transform> pose(loaded_tiny_model().info().joint_count);
    for (int step = 0; step < steps; ++step) {
        character.update(0.1F);
        character.world_pose(pose);
        for (const saunter_transform& joint : pose) {
            require(core::is_finite(core::from_c(joint) * core::kUp), "poses are finite");
        }
    }
}

}  // namespace saunter
