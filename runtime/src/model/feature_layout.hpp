// How a frame of features becomes a pose: the inverse of the 2011 paper's Appendix A. The SDK does the encoding.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pose/math.hpp"

namespace saunter::core {

/// A frame's raw channels: these, then six for each joint (an exponential map and a translation).
enum RawChannel : int { kStepLeft, kStepForward, kStepTurn, kLeftContact, kRightContact, kFirstJointChannel };
constexpr int rotation_channel(int joint) { return kFirstJointChannel + 6 * joint; }
constexpr int translation_channel(int joint) { return rotation_channel(joint) + 3; }

/// The root's movement into a frame, in the root frame of the one before.
struct RootStep {
    Vec3 travel{0};
    float turn = 0;

    Transform transform() const { return {travel, about_up(turn)}; }
};

struct DecodedFrame {
    RootStep step;
    std::array<float, 2> contact{};
};

struct FeatureLayout {
    struct Feature {
        int channel = 0;
        float deviation = 1;
    };

    std::vector<Quat> references;  // a joint's rotation is exp(map) * its reference, which keeps maps small
    std::vector<float> means;      // of every raw channel; a constant channel is only this
    std::vector<Feature> features;

    int size() const { return static_cast<int>(features.size()); }

    /// `raw` is as long as `means`.
    void to_raw(std::span<const float> frame, std::span<float> raw) const {
        std::copy(means.begin(), means.end(), raw.begin());
        for (size_t i = 0; i < features.size(); ++i) raw[features[i].channel] += frame[i] * features[i].deviation;
    }

    static Vec3 vector_at(std::span<const float> raw, int channel) {
        return {raw[channel], raw[channel + 1], raw[channel + 2]};
    }
    static RootStep root_step(std::span<const float> raw) {
        return {{raw[kStepLeft], 0, raw[kStepForward]}, raw[kStepTurn]};
    }
    Transform joint(std::span<const float> raw, int index) const {
        return {vector_at(raw, translation_channel(index)),
                from_exp_map(vector_at(raw, rotation_channel(index))) * references[index]};
    }

    /// The pelvis comes out in the root frame. `raw` is scratch.
    DecodedFrame decode(std::span<const float> frame, std::span<float> raw, std::span<Transform> pose) const {
        to_raw(frame, raw);
        for (size_t j = 0; j < pose.size(); ++j) pose[j] = joint(raw, static_cast<int>(j));
        return {root_step(raw), {raw[kLeftContact], raw[kRightContact]}};
    }
};

}  // namespace saunter::core
