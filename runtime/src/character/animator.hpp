#pragma once

#include <optional>

#include "character/walker.hpp"
#include "retarget/retargeter.hpp"

namespace saunter::core {

/// A character as the host sees it: at the host's frame rate, on the host's skeleton, in the host's metres.
class Animator {
public:
    /// `retargeter` may be null.
    Animator(std::shared_ptr<const ModelData> model, std::shared_ptr<const Retargeter> retargeter, int style,
             std::uint64_t seed);

    const ModelData& model() const { return *model_; }
    const Skeleton& skeleton() const { return retargeter_ ? retargeter_->target() : model_->skeleton; }
    Walker& walker() { return walker_; }
    const Walker& walker() const { return walker_; }

    void steer(const Vec3& velocity);
    void drive(float speed, float turn_rate);
    void walk_to(const Vec3& point, float speed);
    void follow(const Vec3& position, float heading);
    void teleport(const Vec3& position, float heading);
    void reset();
    void set_ground(saunter_ground_fn function, void* user);

    void update(float dt);

    /// Valid until the next call.
    std::span<const Transform> local_pose() const;
    std::span<const Transform> world_pose() const;
    saunter_state state() const;
    std::optional<saunter_footstep> poll_footstep();

private:
    static constexpr int kFootstepsKept = 16;

    Placement to_model(const Vec3& position, float heading) const;
    Transform to_host(const Placement& placement) const;
    void step();
    void note_footsteps();
    Placement body_root() const { return blend(last_.root, next_.root, 1 - lead_); }
    Vec3 ball_of(int side, const Frame& frame) const;

    std::shared_ptr<const ModelData> model_;
    std::shared_ptr<const Retargeter> retargeter_;
    float scale_;
    std::uint64_t seed_;
    Walker walker_;

    Frame last_, next_;
    float lead_ = 0;  // how far next_ is ahead of the host's time, in steps
    Placement root_;
    RootStep root_motion_;
    Vec3 velocity_{0};
    std::optional<Placement> host_root_;

    std::array<bool, 2> foot_down_{};
    std::array<saunter_footstep, kFootstepsKept> footsteps_{};
    int first_footstep_ = 0;
    int footstep_count_ = 0;

    mutable std::vector<Transform> pose_, target_pose_, scratch_;
};

}  // namespace saunter::core
