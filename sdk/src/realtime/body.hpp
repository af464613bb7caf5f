// The skeleton that a model is trained on, and motion on it as rows of core::PoseChannels.
#pragma once

#include "features/conform.hpp"
#include "features/corpus.hpp"
#include "model/controls.hpp"
#include "model/pose_basis.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {

using core::BodyControls;
using Channel = core::PoseChannels;

inline constexpr float kDt = 1 / kModelRate;

/// How hard the course is changing: m/s^2, with half of the turn rate added.
inline float sharpness(const BodyControls& now) { return glm::length(now.acceleration) + std::abs(now.turn_rate) / 2; }

/// Labelled frames, at the model's rate.
struct Motion {
    Motion() = default;
    Motion(int frames, int channels) : rows(frames, channels), controls(frames) {}

    int frame_count() const { return rows.rows(); }
    Motion part(int first, int count) const;
    /// The pose at a fractional frame, held at either end. Returns the nearest frame's controls.
    const BodyControls& sample(float frame, std::span<float> row) const;

    Matrix rows;
    std::vector<BodyControls> controls;
};

/// The corpus must outlive it.
struct Body {
    enum class Part { kTrunk, kLeftArm, kRightArm, kLeg };

    /// With the joints that turn in the corpus, or in further styles on its skeleton.
    Body(const Corpus& source, std::span<const CorpusStyle> lenders);
    Body(const Corpus& source, core::PoseChannels known);

    bool has_feet() const { return !corpus.feet.empty(); }
    int channel_count() const { return channels.size(); }
    /// A joint's place in the root frame. For the legs it is only a rough one.
    Vec3 position(std::span<const float> row, int joint) const;
    /// What turning the chest by a radian about this axis of the root frame adds to a row near `posture`.
    Signal spine_turn(std::span<const float> posture, const Vec3& axis) const;
    /// Whether a style's posture counts in it. The feet, the contacts and the stride mean the same in every style.
    static bool is_postural(int channel) {
        return channel >= Channel::kRotations || (channel >= Channel::kPelvis && channel < Channel::kFeet);
    }

    const Corpus& corpus;
    float size;  // the leg's length over core::kStandardLeg
    core::Humanoid joints;
    core::PoseChannels channels;
    Signal importance;        // how many metres of visible movement a unit of each channel makes
    std::vector<Part> parts;  // for each channel
};

/// Turns the rotation that these three channels hold further, by a turn in its parent's frame.
void turn_channels(std::span<float> row, int channel, const Quat& turn);
/// Moves the pelvis and the feet together, in the root frame.
void move_whole_body(const Transform& by, std::span<float> row);
/// to += scale * from
void add_scaled(std::span<float> to, std::span<const float> from, float scale);

}  // namespace saunter::sdk
