// The corpus's skeleton as a humanoid, for editing stride frames part by part.
#pragma once

#include "features/mirror.hpp"
#include "features/stride_frames.hpp"
#include "model/moves.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {

/// The corpus must have feet, and outlive it.
struct Body {
    enum class Part { kTrunk, kLeftArm, kRightArm, kLeftLeg, kRightLeg };

    explicit Body(const Corpus& source);

    /// Adds to `change` what turning a joint by this vector, in the root frame, does to the channels of `frame`. It is
    /// the linear part, so that changes can be scaled and summed. A joint that the rig lacks is passed over.
    void add_turn(std::span<const float> frame, int joint, const Vec3& turn, std::span<float> change) const;
    /// The same, shared among the joints of the spine.
    void add_spine_turn(std::span<const float> frame, const Vec3& turn, std::span<float> change) const;
    /// Bends an elbow further, so that a hanging hand comes forward.
    void add_elbow_bend(std::span<const float> frame, int side, float angle, std::span<float> change) const;
    Vec3 position(std::span<const float> frame, int joint) const;

    /// Of the line through the hips, and that through the shoulders.
    float hips_heading(std::span<const float> frame) const;
    float chest_heading(std::span<const float> frame) const;

    int channel_count() const { return foot_channel(corpus, 2, 0); }
    /// The channels of the joints: from core::kFirstJointChannel to this.
    int joint_channels_end() const { return foot_channel(corpus, 0, 0); }
    Part part_of_channel(int channel) const { return parts[core::joint_of_channel(channel)]; }
    int foot(int side, int channel) const { return foot_channel(corpus, side, channel); }
    int chest() const { return joints.spine.empty() ? 0 : joints.spine.back(); }

    static constexpr int kPelvisLeft = core::translation_channel(0);
    static constexpr int kPelvisHeight = kPelvisLeft + 1;
    static constexpr int kPelvisForward = kPelvisLeft + 2;

    const Corpus& corpus;
    float size;  // the leg's length over core::kStandardLeg
    core::Humanoid joints;
    Mirror mirror;
    std::vector<Part> parts;  // for each joint
};

/// to += scale * from
void add_scaled(std::span<float> to, std::span<const float> from, float scale);

}  // namespace saunter::sdk
