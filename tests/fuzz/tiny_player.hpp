// The tiny model, for the targets that need one to play.
#pragma once

#include <saunter/saunter.hpp>

#include "harness.hpp"
#include "model/model_file.hpp"
#include "tiny_model.hpp"

namespace saunter {

inline constexpr int kTinyFormats = 3;

inline const Model& loaded_tiny_model(int format = 1) {
    const auto load = [](int each) {
        const std::string bytes = core::write_model(core::tiny_model(each));
        return Model(bytes.data(), bytes.size());
    };
    static const std::array<Model, kTinyFormats> kModels{load(1), load(2), load(3)};
    return kModels[format - 1];
}

/// A saunter_ground_fn.
inline int32_t tiny_stairs(void* /*user*/, saunter_vec3 point, float* height, saunter_vec3* /*normal*/) {
    *height = 0.17F * std::floor(point.z / 0.3F);
    return 1;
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
