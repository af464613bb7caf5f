#pragma once

#include <optional>

#include "character/recent.hpp"
#include "character/stepping.hpp"
#include "locomotion/host_tracker.hpp"
#include "retarget/retargeter.hpp"

namespace saunter::core {

/// A character as the host sees it: at the host's frame rate, on the host's skeleton, in the host's metres.
class Animator {
public:
    /// `retargeter` may be null.
    Animator(std::shared_ptr<const ModelData> model, std::shared_ptr<const Retargeter> retargeter, const Trunk& trunk,
             int style, std::uint64_t seed);

    const ModelData& model() const { return *model_; }
    const Skeleton& skeleton() const { return retargeter_ ? retargeter_->target() : model_->skeleton; }
    int joint_count() const { return joint_count_; }
    float scale() const { return scale_; }
    Walker& walker() { return walker_; }
    const Walker& walker() const { return walker_; }

    void steer(const Vec3& velocity);
    /// This and follow_body() need a model with moves.
    void move(const Vec3& velocity, float facing);
    void drive(float speed, float turn_rate);
    void walk_to(const Vec3& point, float speed);
    void follow(const Vec3& position, float heading);
    void follow_body(const saunter_body& body);
    /// The model must have a head.
    void look_at(const Vec3& point, float weight);
    void carry(const Vec3& displacement, float turn);
    void teleport(const Vec3& position, float heading);
    void reset();
    void set_ground(saunter_ground_fn function, void* user);

    void update(float dt);
    /// The parts of update(), for a batch: begin; while a step is due, step the walker and call stepped(); end.
    void begin_update(float dt);
    bool claim_due_step();
    void stepped();
    void end_update();

    /// The parts of local_pose(), for a batch: the local pose on the model's own skeleton, then the retargeter if any.
    void model_pose(std::span<Transform> pose) const;
    /// How far that is from the last step to the next: exactly 1 on a step.
    float pose_share() const { return lead_ <= kStepTolerance ? 1 : share(); }
    const Retargeter* retargeter() const { return retargeter_.get(); }
    /// The body trails a host's root a little, which keeps the feet planted through its abrupt moves, and the hips turn
    /// from the facing. If either may be so, trail() goes before each parentless joint.
    bool trails_root() const { return model_->has_named_controls() || walker_.locomotion().is_following(); }
    Transform trail() const;
    Transform host_root() const { return to_host(root_); }

    void local_pose(std::span<Transform> pose) const;
    void world_pose(std::span<Transform> pose) const;
    saunter_state state() const;
    std::optional<saunter_footstep> poll_footstep();
    std::optional<saunter_event> poll_event();

    void transfer(StateArchive& archive) {
        archive.within(lead_, -1.0F, static_cast<float>(kMaxInterval));
        footsteps_.transfer_range(archive);
        archive(seed_, walker_, root_);
        archive.far(root_motion_.travel), archive(root_motion_.turn);
        for (int axis = 0; axis < 3; ++axis) archive.any(velocity_[axis]);
        archive(follows_host_);
        host_.transfer_place(archive);
        archive(foot_down_);
        for (Footstep& footstep : footsteps_.items) archive(footstep.is_right), archive.far(footstep.position);
        if (archive.version < 2) {
            if (archive.restores()) host_.restart(Placement(host_.place()), velocity_), events_ = {};
            return;
        }
        archive(host_);
        events_.transfer_range(archive);
        for (Event& event : events_.items)
            archive(event.is_landing), archive.far(event.position), archive.far(event.speed);
    }

private:
    static constexpr float kStepTolerance = 1e-3F;  // frames, so that a host at the model's own rate gets whole steps
    static constexpr size_t kStackScratchBytes = size_t{16} << 10;
    struct Footstep {
        bool is_right = false;
        Vec3 position{0};
    };
    struct Event {
        bool is_landing = false;
        Vec3 position{0};
        float speed = 0;
    };

    /// Gives `work` scratch for one character: from the stack, unless the model is too large for that.
    void with_scratch(const auto& work) const {
        alignas(kAlignment) std::byte stack[kStackScratchBytes];
        work(Scratch(own_scratch_.empty() ? stack : own_scratch_.data()));
    }
    size_t output_scratch_bytes() const;
    Placement to_model(const Vec3& position, float heading) const;
    Transform to_host(const Placement& placement) const;
    Vec3 velocity_to(const Placement& to) const;
    /// Where the host's time is, from the walker's last frame to its next.
    float share() const { return 1 - lead_ / static_cast<float>(walker_.span()); }
    Placement body_root() const;
    /// Ends any following.
    Locomotion& steered();
    void follow_host(const Vec3& position, float heading, const std::optional<Vec3>& velocity, bool is_airborne);
    Vec3 ball_of(int side, const Frame& frame) const;

    std::shared_ptr<const ModelData> model_;
    std::shared_ptr<const Retargeter> retargeter_;
    int joint_count_;
    float scale_;
    float lead_ = 0;  // how far the walker's next frame is ahead of the host's time, in the model's frames
    float dt_ = 0;    // of the update in hand
    bool follows_host_ = false;
    std::array<bool, 2> foot_down_{};
    Walker walker_;

    Placement root_;
    RootStep root_motion_;
    Vec3 velocity_{0};
    HostTracker host_;

    std::uint64_t seed_;
    mutable AlignedVector<std::byte> own_scratch_;
    Recent<Footstep, 16> footsteps_;
    Recent<Event, 4> events_;
};

}  // namespace saunter::core
