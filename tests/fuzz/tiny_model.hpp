// The model fuzzer's seeds. They are made in code so that they follow the file format.
#pragma once

#include "legacy/packed_fcrbm.hpp"
#include "model/model.hpp"
#include "networks/fcrbm/packed_tied_fcrbm.hpp"

namespace saunter::core {

inline Foot add_tiny_leg(Skeleton& skeleton, const std::string& side, float x) {
    Leg leg;
    leg.hip = skeleton.add(side + "UpLeg", 0, {Vec3(x, -0.05, 0)});
    leg.knee = skeleton.add(side + "Leg", leg.hip, {Vec3(0, -0.42, 0.02)});
    leg.ankle = skeleton.add(side + "Foot", leg.knee, {Vec3(0, -0.41, -0.02)});
    leg.toe = skeleton.add(side + "Toe", leg.ankle, {Vec3(0, -0.06, 0.13)});
    return {leg, kLeft, kNoRotation, Vec3(0, -0.07, -0.05), Vec3(0, -0.07, 0.13), 0.01F};
}

inline void fill_with_ripples(Matrix& matrix, float size) {
    float phase = 0;
    for (int row = 0; row < matrix.rows(); ++row) {
        for (float& value : matrix[row]) value = size * std::sin(phase += 2.4F);
    }
}

/// Formats 1 and 2: three features, which are the contacts and the swing of a hip.
inline void add_tiny_layout(ModelData& model) {
    FeatureLayout& layout = model.layout;
    layout.means = {0, 0.02F, 0, 0.5F, 0.5F};
    for (const Transform& joint : model.skeleton.rest) {
        layout.means.insert(layout.means.end(),
                            {0, 0, 0, joint.translation.x, joint.translation.y, joint.translation.z});
    }
    layout.features = {{kLeftContact, 0.5F}, {kRightContact, -0.5F}, {rotation_channel(1), 0.3F}};

    Fcrbm network({model.shape(), 1, 1});
    for (Matrix& block : network.weights) fill_with_ripples(block, 0.5F);
    network.refresh_transposes();
    model.network = std::make_shared<PackedFcrbm>(network);
}

/// Format 3: two features, about the stance.
inline void add_tiny_basis(ModelData& model) {
    PoseBasis& basis = model.basis.emplace();
    basis.channels = {{0}, model.layout.references};
    basis.features = basis.projection = Matrix(2, basis.channels.size());
    for (Matrix* rows : {&basis.features, &basis.projection}) fill_with_ripples(*rows, 0.2F);
    basis.styles = Matrix(model.style_count() * PoseBasis::kStyleRows, basis.channels.size());
    for (int style = 0; style < model.style_count(); ++style)
        basis.channels.encode(model.skeleton, model.feet, model.stance, basis.styles[style * PoseBasis::kStyleRows]);

    TiedFcrbm network(model.shape(), 1, 1);
    for (Matrix& block : network.weights) fill_with_ripples(block, 0.5F);
    for (Matrix& rows : network.styles) fill_with_ripples(rows, 0.5F);
    model.network = std::make_shared<PackedTiedFcrbm>(network);
}

/// Two legs and two styles, with contacts and a gait: a few KB. It has moves from format 2 on.
inline ModelData tiny_model(int format = 1) {
    ModelData model{
        .order = 2, .control_count = kForwardControlCount, .has_contacts = true, .has_gait_ladder = format == 1};
    if (format > 1) model.control_order = {0, 1, 2, 3}, model.control_count = 4;
    Skeleton& skeleton = model.skeleton;
    skeleton.add("Hips", kNoJoint, {Vec3(0, 0.95, 0)});
    model.feet = {add_tiny_leg(skeleton, "Left", 0.1F), add_tiny_leg(skeleton, "Right", -0.1F)};
    skeleton.add("Head", 0, {Vec3(0, 0.6, 0)});
    model.stance = skeleton.rest;
    model.layout.references.assign(skeleton.size(), kNoRotation);

    VariationModel variation{.spread = 0.2F};
    variation.quarters.fill({{{}, 0.1F, {0.5F, 0.5F}}, {{1}, 0, {1, 0}}});
    const MoveSet moves{3, 1.4F, 0.5F};
    model.styles = {{.name = "walk", .gait = {1, 1.1F, 0.9F}, .variation = variation, .moves = moves},
                    {.name = "run", .gait = {3, 3, 1.4F}, .variation = variation, .moves = moves}};
    model.training_curve = {{0, 1, 0.5F}};
    format < 3 ? add_tiny_layout(model) : add_tiny_basis(model);
    for (Style& style : model.styles) style.start_history.assign(model.shape().past_size(), 0.5F);
    return model;
}

}  // namespace saunter::core
