#pragma once

#include "character/overrides.hpp"
#include "feet/terrain.hpp"
#include "locomotion/gait_clock.hpp"
#include "locomotion/steering.hpp"
#include "locomotion/style_mix.hpp"
#include "locomotion/variation_state.hpp"

namespace saunter::core {

/// The most of the model's frames that one step may cover.
inline constexpr int kMaxInterval = 4;

struct Settings {
    float variation = 1;
    bool foot_lock = true;
    bool auto_gait = true;
    Sampling sampling;
    int interval = 1;
};

/// What one step of the model leaves.
struct Frame {
    Placement root;
    std::span<Transform> pose;  // local
    std::array<float, 2> contact{};
    float phase = 0;

    void transfer(auto& archive) { archive(root, pose, contact, phase); }
};

/// A character at the model's own rate and size: style, steering, network and feet. A step has four parts, so that
/// step_together() can do the second and fourth for many at once: prepare(), the network, move(), and the pose.
class Walker {
public:
    Walker(const ModelData& model, int style);
    Walker(const Walker&) = delete;
    Walker& operator=(const Walker&) = delete;

    /// Walking at the origin, in the present style. The scratch is for one: see step_scratch_bytes().
    void restart(std::uint64_t seed, Scratch scratch);
    /// Carries both frames along as `from` goes to `to`.
    void teleport(const Placement& from, const Placement& to);

    /// How many of the model's frames the coming step covers.
    int coming_span() const;
    NetworkState prepare();
    PoseJob move();

    const ModelData& model() const { return model_; }
    const FootRig& rig() const { return rig_; }
    /// The two newest frames, and how many of the model's lie from one to the other.
    const Frame& last() const { return last_; }
    const Frame& next() const { return next_; }
    int span() const { return span_; }

    float top_speed() const;
    const VariationState& variation() const { return variation_; }
    bool is_standing() const { return styles.gait().exists() && clock_.is_standing(); }
    std::span<const float> hidden_activity() const { return arrays_.hidden_activity; }
    /// What a step reads and writes outside the walker itself.
    std::span<const std::byte> block() const { return arrays_.block; }

    void transfer(auto& archive) {
        archive(settings.foot_lock, settings.auto_gait, settings.sampling.gibbs);
        archive.within(settings.variation, 0.0F, 2.0F);
        archive.within(settings.sampling.hidden_noise, 0.0F, 4.0F);
        archive.within(settings.sampling.sweeps, 1, kMaxSweeps);
        archive.within(settings.interval, 1, kMaxInterval);
        archive.within(span_, 1, kMaxInterval);
        archive.within(beat_, 0, kBeats - 1);
        archive(styles, steering, terrain, host_height, last_, next_, random_, variation_, clock_, stepping_);
        archive(foot_lock_, lock_strength_, climb_, arrays_.history, arrays_.memory, arrays_.hidden_activity,
                overrides);
    }

private:
    /// Every interval divides it.
    static constexpr int kBeats = 12;

    /// One block, so that a character is in one place in memory.
    struct Arrays {
        explicit Arrays(const ModelData& model);
        void divide(const ModelData& model, Scratch& scratch);

        AlignedVector<std::byte> block;
        std::span<float> history, memory, hidden_activity, styles;
        std::span<VariationState::Pair> variation;
        std::array<std::span<Transform>, 2> poses;
    };

    const ModelData& model_;
    Arrays arrays_;

public:
    Settings settings;
    StyleMix styles;
    Steering steering;
    /// The height of the host's own root, while it is followed.
    double host_height = 0;

private:
    bool chooses_gait() const { return model_.has_gait_ladder && settings.auto_gait; }
    float step_seconds() const { return static_cast<float>(span_) / model_.frame_rate; }
    NetworkState network_state();
    void update_controls();
    void skip_frames(int last_span);
    float climb(const Placement& root, const Vec3& velocity);
    void release_feet();

    Frame last_, next_;
    int span_ = 1;
    int beat_ = 0;  // frames so far, from a random start, so that a crowd's long steps fall on different frames
    Random random_{0};
    VariationState variation_;
    GaitClock clock_;
    float stepping_ = 0;
    std::array<float, Controls::kCount> controls_{};

    FootRig rig_;
    FootLock foot_lock_;
    Eased lock_strength_;
    Eased climb_;

public:
    Terrain terrain;
    Overrides overrides;
};

}  // namespace saunter::core
