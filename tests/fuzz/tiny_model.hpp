// The model fuzzer's seed. It is made in code so that it follows the file format.
#pragma once

#include "legacy/packed_fcrbm.hpp"
#include "model/model.hpp"

namespace saunter::core {

inline Foot add_tiny_leg(Skeleton& skeleton, const std::string& side, float x) {
    Leg leg;
    leg.hip = skeleton.add(side + "UpLeg", 0, {Vec3(x, -0.05, 0)});
    leg.knee = skeleton.add(side + "Leg", leg.hip, {Vec3(0, -0.42, 0.02)});
    leg.ankle = skeleton.add(side + "Foot", leg.knee, {Vec3(0, -0.41, -0.02)});
    leg.toe = skeleton.add(side + "Toe", leg.ankle, {Vec3(0, -0.06, 0.13)});
    return {leg, kLeft, kNoRotation, Vec3(0, -0.07, -0.05), Vec3(0, -0.07, 0.13), 0.01F};
}

/// Two legs and two styles, with contacts and a gait: a few KB.
inline ModelData tiny_model() {
    ModelData model{.order = 2, .control_count = Controls::kCount, .has_contacts = true, .has_gait_ladder = true};
    Skeleton& skeleton = model.skeleton;
    skeleton.add("Hips", kNoJoint, {Vec3(0, 0.95, 0)});
    model.feet = {add_tiny_leg(skeleton, "Left", 0.1F), add_tiny_leg(skeleton, "Right", -0.1F)};
    skeleton.add("Head", 0, {Vec3(0, 0.6, 0)});
    model.stance = skeleton.rest;

    FeatureLayout& layout = model.layout;
    layout.references.assign(skeleton.size(), kNoRotation);
    layout.means = {0, 0.02F, 0, 0.5F, 0.5F};
    for (const Transform& joint : skeleton.rest) {
        layout.means.insert(layout.means.end(),
                            {0, 0, 0, joint.translation.x, joint.translation.y, joint.translation.z});
    }
    layout.features = {{kLeftContact, 0.5F}, {kRightContact, -0.5F}, {rotation_channel(1), 0.3F}};

    const std::vector<float> history(model.order * layout.size(), 0.5F);
    VariationModel variation{.spread = 0.2F};
    variation.quarters.fill({{{}, 0.1F, {0.5F, 0.5F}}, {{1}, 0, {1, 0}}});
    model.styles = {{.name = "walk", .gait = {1, 1.1F, 0.9F}, .variation = variation, .start_history = history},
                    {.name = "run", .gait = {3, 3, 1.4F}, .variation = variation, .start_history = history}};
    model.training_curve = {{0, 1, 0.5F}};

    Fcrbm network({model.shape(), 1, 1});
    float phase = 0;
    for (Matrix& block : network.weights) {
        for (int row = 0; row < block.rows(); ++row) {
            for (float& weight : block[row]) weight = 0.5F * std::sin(phase += 2.4F);
        }
    }
    network.refresh_transposes();
    model.network = std::make_shared<PackedFcrbm>(network);
    return model;
}

}  // namespace saunter::core
