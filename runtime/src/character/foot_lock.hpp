#pragma once

#include <array>

#include "character/ground.hpp"
#include "model/model.hpp"

namespace saunter::core {

/// Holds planted feet still and fits them to the ground. While a foot is down, its sliding is cancelled by an offset;
/// in the air the offset melts away. All of it is in the root frame.
class FootLock {
public:
    explicit FootLock(const ModelData& model);

    /// Edits `pose`. `step` is how the root moved since the last call. `strength` fades the whole effect.
    void apply(const Placement& root, const RootStep& step, const Ground& ground, const std::array<float, 2>& contact,
               float strength, float dt, std::span<Transform> pose);

    /// Forgets what it holds.
    void release() { holds_ = {}, pelvis_drop_ = Eased(), started_ = false; }

    /// Whether a foot is held so far from the model's that it should take a step.
    bool is_strained() const;

private:
    struct Hold {
        Transform last_ankle;  // the model's, before any edit
        Vec3 offset{0};
        Vec3 offset_rate{0};  // a step
        float twist = 0;
        float twist_rate = 0;
        Eased sink;
        Eased ground_height;
        Vec3 ground_normal = kUp;
    };

    Transform pin(const Foot& foot, Hold& hold, const Transform& ankle, const RootStep& step, float contact,
                  float dt) const;
    Transform fit_to_ground(const Foot& foot, Hold& hold, Transform ankle, const Vec3& velocity, const Placement& root,
                            const Ground& ground, float dt) const;
    void lift_toes(const Foot& foot, int tip, const Transform& ankle, std::span<Transform> pose) const;

    const ModelData* model_;
    float leg_length_ = 1;
    std::array<int, 2> toe_tips_{kNoJoint, kNoJoint};
    std::array<Hold, 2> holds_;
    Eased pelvis_drop_;
    bool started_ = false;
};

}  // namespace saunter::core
