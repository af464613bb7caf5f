#pragma once

#include "character/gaze.hpp"

namespace saunter::core {

/// The most of the model's frames that one step may cover.
inline constexpr int kMaxInterval = 4;

/// A character at the model's own rate and size: style, steering, network and feet. A step has four parts, so that
/// step_together() can do the second and fourth for many at once: prepare(), the network for as long as it is
/// due, move(), and the pose.
class Walker {
public:
    using Controls = std::array<float, kMostControls>;

    Walker(const ModelData& model, const Trunk& trunk, int style);
    Walker(const Walker&) = delete;
    Walker& operator=(const Walker&) = delete;

    /// Walking at the origin, in the present style. The scratch is for one: see step_scratch_bytes().
    void restart(std::uint64_t seed, Scratch scratch);
    /// Both carry it along as `from` goes to `to`. A teleport also forgets the ground and any arrival.
    void carry(const Placement& from, const Placement& to);
    void teleport(const Placement& from, const Placement& to);

    Locomotion& locomotion() { return *arrays_.locomotion; }
    const Locomotion& locomotion() const { return *arrays_.locomotion; }

    /// How many of the model's frames the coming step covers.
    int coming_span() const;
    void prepare();
    /// Whether the network is due to take a step, having taken this many since prepare(), and if so with what.
    /// That points into `controls` and the first row of `spare`, for which see LocomotionStep.
    bool claim_network_step(int steps_taken, Rows spare, Controls& controls, NetworkState& state);
    void decode(Rows spare) { locomotion().decode(locomotion_step(spare)); }
    PoseJob move(Rows spare);
    /// Once the job is done.
    void finish_pose() {
        if (gaze.is_in_use()) gaze.apply(model_.skeleton, last_, next_, step_seconds());
    }

    const ModelData& model() const { return model_; }
    const FootRig& rig() const { return rig_; }
    /// The two newest frames, and how many of the model's lie from one to the other.
    const Frame& last() const { return last_; }
    const Frame& next() const { return next_; }
    int span() const { return span_; }

    Limits limits() const { return locomotion().limits(model_, settings, styles); }
    bool is_standing() const { return styles.gait().exists() && locomotion().is_standing(); }
    /// Of the ground under a point of a foot in the next frame, in its root frame.
    float ground_height(int side, const Vec3& point) {
        return locomotion().ground_height(locomotion_step(), side, point);
    }
    std::span<const float> hidden_activity() const { return arrays_.hidden_activity; }
    /// What a step reads and writes outside the walker itself, but for the styles in use. It ends with the two poses.
    std::span<const std::byte> block() const { return std::span(arrays_.block).first(arrays_.common_bytes); }

    void transfer(StateArchive& archive) {
        archive(settings.foot_lock, settings.auto_gait, settings.sampling.gibbs);
        archive.within(settings.variation, 0.0F, 2.0F);
        archive.within(settings.sampling.hidden_noise, 0.0F, 4.0F);
        archive.within(settings.sampling.sweeps, 1, kMaxSweeps);
        archive.within(settings.interval, 1, kMaxInterval);
        archive.within(span_, 1, kMaxInterval);
        archive.within(beat_, 0, kBeats - 1);
        archive(styles);
        locomotion().transfer(archive, Locomotion::Saved::kAfterStyles);
        archive(last_, next_, random_, variation_);
        locomotion().transfer(archive, Locomotion::Saved::kAfterVariation);
        archive(foot_lock_);
        lock_strength_.transfer(archive, 0, 1);
        locomotion().transfer(archive, Locomotion::Saved::kAfterFootLock);
        archive(arrays_.history);
        for (float& value : arrays_.memory) archive.any(value);
        archive(arrays_.hidden_activity, overrides);
        archive.since(2, settings.agility, 0.0F, 1.0F);
        locomotion().transfer(archive, Locomotion::Saved::kLast);
        archive(gaze);
    }

private:
    /// Every interval divides it.
    static constexpr int kBeats = 12;

    /// One block, so that a character is in one place in memory.
    struct Arrays {
        Arrays(const ModelData& model, const Placement& root, const Ground& ground);
        void divide(const ModelData& model, const Placement& root, const Ground& terrain, Scratch& scratch);

        AlignedVector<std::byte> block;
        size_t common_bytes = 0;
        Locomotion* locomotion = nullptr;
        std::span<float> history, memory, hidden_activity;
        std::span<VariationState::Pair> variation;
        std::array<std::span<Transform>, 2> poses;
        StyleMix::Memory styles;
    };

    const ModelData& model_;
    Arrays arrays_;

public:
    Settings settings;
    StyleMix styles;
    Ground ground;
    Overrides overrides;
    Gaze gaze;

private:
    float step_seconds() const { return static_cast<float>(span_) / model_.frame_rate; }
    LocomotionStep locomotion_step(Rows spare = {});
    NetworkState network_state(const Controls& controls, Rows spare);
    void release_feet();

    Frame last_, next_;
    int span_ = 1;
    int beat_ = 0;  // frames so far, from a random start, so that a crowd's long steps fall on different frames
    Random random_{0};
    VariationState variation_;

    FootRig rig_;
    FootLock foot_lock_;
    Eased lock_strength_;
};

}  // namespace saunter::core
