#pragma once

#include "character/foot_lock.hpp"
#include "character/gait_clock.hpp"
#include "character/steering.hpp"
#include "character/style_mix.hpp"
#include "character/variation_state.hpp"
#include "model/generator.hpp"

namespace saunter::core {

struct Settings {
    float variation = 1;
    bool foot_lock = true;
    bool auto_gait = true;
    Sampling sampling;
};

/// What one step of the model leaves.
struct Frame {
    Placement root;
    std::vector<Transform> pose;  // local
    std::array<float, 2> contact{};
    float phase = 0;
};

/// A character at the model's own rate and size: style, steering, network and feet, a step at a time.
class Walker {
public:
    Walker(const ModelData& model, int style);

    /// Walking at the origin, in the present style. Fills `frame`.
    void restart(std::uint64_t seed, Frame& frame);
    /// Makes the frame after `last`.
    void step(const Frame& last, Frame& next);
    void teleport(const Placement& root);

    float top_speed() const;
    const VariationState& variation() const { return variation_; }
    bool is_standing() const { return styles.gait().exists() && clock_.is_standing(); }
    std::span<const float> hidden_activity() const { return generator_.hidden_activity(); }

    Settings settings;
    StyleMix styles;
    Steering steering;
    Ground ground;
    /// The height of the host's own root, while it is followed.
    double host_height = 0;

private:
    bool chooses_gait() const { return model_.has_gait_ladder && settings.auto_gait; }
    void update_controls(const Frame& last);
    float climb(const Placement& root, const Vec3& velocity);

    const ModelData& model_;
    float dt_;
    Generator generator_;
    Random random_{0};
    VariationState variation_;
    GaitClock clock_;
    Controls controls_;

    std::vector<float> raw_;
    FootLock foot_lock_;
    Eased lock_strength_;
    Eased climb_;
};

}  // namespace saunter::core
