// How a frame of features becomes a pose: the inverse of the 2011 paper's Appendix A. The SDK does the encoding.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pose/placement.hpp"
#include "pose/skeleton.hpp"

namespace saunter::core {

/// A frame's raw channels: these, then six for each joint (an exponential map and a translation).
enum RawChannel : int { kStepLeft, kStepForward, kStepTurn, kLeftContact, kRightContact, kFirstJointChannel };
constexpr int rotation_channel(int joint) { return kFirstJointChannel + 6 * joint; }
constexpr int translation_channel(int joint) { return rotation_channel(joint) + 3; }
/// The root's channels count as the pelvis's.
constexpr int joint_of_channel(int channel) { return std::max(channel - kFirstJointChannel, 0) / 6; }

struct DecodedFrame {
    RootStep step;
    std::array<float, 2> contact{};
};

struct FeatureLayout {
    struct Feature {
        int channel = 0;
        float deviation = 1;
    };

    std::vector<Quat> references;   // a joint's rotation is exp(map) * its reference, which keeps maps small
    std::vector<float> means;       // of every raw channel; a constant channel is only this
    std::vector<Feature> features;  // in order of channel

    int size() const { return static_cast<int>(features.size()); }

    /// Fills the first raw channels, as many as `raw` is long.
    template <RealType Real = float>
    void to_raw(Like<std::span<const Real>> frame, Like<std::span<Real>> raw) const {
        for (size_t c = 0; c < raw.size(); ++c) raw[c] = means[c];
        for (size_t i = 0; i < features.size() && static_cast<size_t>(features[i].channel) < raw.size(); ++i)
            raw[features[i].channel] += frame[i] * features[i].deviation;
    }

    template <RealType Real = float>
    static Vec3Of<Real> vector_at(Like<std::span<const Real>> raw, int channel) {
        return {raw[channel], raw[channel + 1], raw[channel + 2]};
    }
    static RootStep root_step(std::span<const float> raw) {
        return {{raw[kStepLeft], 0, raw[kStepForward]}, raw[kStepTurn]};
    }
    template <RealType Real = float>
    TransformOf<Real> joint(Like<std::span<const Real>> raw, int index) const {
        return {vector_at<Real>(raw, translation_channel(index)),
                from_exp_map(vector_at<Real>(raw, rotation_channel(index))) * QuatOf<Real>(references[index])};
    }

    DecodedFrame decode_root(std::span<const float> frame) const {
        std::array<float, kFirstJointChannel> raw{};
        to_raw(frame, raw);
        return {root_step(raw), {raw[kLeftContact], raw[kRightContact]}};
    }
    /// The pelvis comes out in the root frame. `raw` is scratch, as long as `means`.
    template <RealType Real = float>
    void decode_pose(Like<std::span<const Real>> frame, Like<std::span<Real>> raw, PoseOf<Real> pose) const {
        to_raw<Real>(frame, raw);
        for (size_t j = 0; j < pose.size(); ++j) pose[j] = joint<Real>(raw, static_cast<int>(j));
    }
    DecodedFrame decode(std::span<const float> frame, std::span<float> raw, std::span<Transform> pose) const {
        decode_pose(frame, raw, pose);
        return decode_root(frame);
    }
};

}  // namespace saunter::core
