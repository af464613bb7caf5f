#pragma once

#include <array>

#include "character/ground_fit.hpp"
#include "model/model.hpp"

namespace saunter::core {

/// Holds planted feet still and fits them to the ground. While a foot is down, its sliding is cancelled by an offset;
/// in the air the offset melts away. All of it is in the root frame.
class FootLock {
public:
    explicit FootLock(const ModelData& model);

    /// Edits `pose`. `step` is how the root moved since the last call. `standing` lays the feet flat, and
    /// `strength` fades the whole effect.
    void apply(const Placement& root, const RootStep& step, const Ground& ground, const std::array<float, 2>& contact,
               float standing, float strength, float dt, std::span<Transform> pose);

    /// Forgets what it holds.
    void release() { holds_ = {}, pelvis_drop_ = crouch_ = Eased(), started_ = false; }

    /// How far the feet are held from where the model has them: from 1 on, they should take a step.
    float strain() const;
    /// The root movement that would bring the model's feet back to where they are held.
    RootStep pull() const {
        return {(holds_[0].offset + holds_[1].offset) / 2.0F, (holds_[0].twist + holds_[1].twist) / 2};
    }

private:
    struct Hold {
        Transform last_ankle;  // the model's, before any edit
        Vec3 offset{0};
        Vec3 offset_rate{0};  // a step
        float twist = 0;
        float twist_rate = 0;
        Eased sink;
        Eased roll;
        Eased airborne;
        GroundFit ground;
    };

    Transform pin(const Foot& foot, Hold& hold, const Transform& ankle, const RootStep& step, float contact,
                  float dt) const;

    void lift_toes(const Foot& foot, int tip, const Transform& ankle, std::span<Transform> pose) const;

    const ModelData* model_;
    float leg_length_ = 1;
    std::array<int, 2> toe_tips_{kNoJoint, kNoJoint};
    std::array<Hold, 2> holds_;
    Eased crouch_;       // towards the lower foot's ground
    Eased pelvis_drop_;  // further, for a leg to reach
    bool started_ = false;
};

}  // namespace saunter::core
