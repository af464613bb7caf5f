#pragma once

#include "session/capsule.hpp"
#include "session/joint_mask.hpp"

namespace saunter::viewer {

/// The generated character. Its motion depends on nothing but the cast, the seed, its commands and the joints it is
/// given.
class Actor {
public:
    Actor(std::shared_ptr<const Cast> cast, int style, std::uint64_t seed);
    Actor(const Actor&) = delete;  // the runtime holds a pointer to it
    Actor& operator=(const Actor&) = delete;

    void apply(const Step& step);
    void apply(const Fade& fade);
    void apply(const Steering& steering);
    void apply(const Pace& pace);
    void apply(const Aim& aim);
    void apply(const Direction& direction);
    void apply(const Look& look);
    void apply(const Agility& agility);
    void apply(const Jump& jump);
    void apply(const PlatformTime& time);
    void apply(const Settings& settings);
    void apply(const Place& place);
    void apply(const Describe& order);
    void apply(const Mask& order);
    /// Where the masked joints come from, for the next step.
    void take_joints_from(const std::optional<PosedFigure>& source) { mask_.clamp(character_, source); }

    /// Commands that put a new actor where this one is, doing the same.
    std::vector<Command> snapshot() const;

    const Cast& cast() const { return *cast_; }
    const Character& character() const { return character_; }
    const Ground& ground() const { return ground_; }
    const Steering& steering() const { return steering_; }
    const Pace& pace() const { return pace_; }
    const Aim& aim() const { return aim_; }
    const Look& look() const { return look_; }
    const Agility& agility() const { return agility_; }
    bool has_moves() const { return cast_->info().has_moves != 0; }
    bool can_jump() const { return has_moves() && settings_.host_driven; }
    const Settings& settings() const { return settings_; }
    const std::vector<Describe>& described() const { return described_; }
    const JointMask& mask() const { return mask_; }

    const saunter_state& state() const { return state_; }
    Vec3 position() const { return core::from_c(state_.root.translation); }
    const Weights& weights() const { return weights_; }
    /// Those at the end of the fade, if there is one.
    const Weights& wanted_weights() const { return fade_.seconds > 0 ? fade_.weights : weights_; }
    const std::vector<Transform>& pose() const { return pose_; }
    /// Those of the last step.
    const std::vector<saunter_footstep>& footsteps() const { return footsteps_; }
    /// What the runtime took for a step, pose included. It is smoothed, as a slower model works only in some.
    float microseconds() const { return microseconds_; }

    /// What the steering asks for now, within the style's limits.
    Vec3 wanted_velocity() const;
    float wanted_turn_rate() const;
    /// With moves, the heading along which it goes, or would go on.
    float travel() const { return travel_; }
    /// The angle from the way that it is to face to the way that it is to go.
    float direction() const { return holds_facing() ? core::wrap_angle(travel_ - facing()) : 0; }

private:
    /// In place of the Capsule for a model without moves. It keeps to the ground, and goes the way it faces.
    struct Controller {
        Vec3 position{0};
        float heading = 0;
        float speed = 0;
    };

    /// A saunter_ground_fn, whose user is an Actor.
    static int32_t ground_for_feet(void* actor, saunter_vec3 point, float* height, saunter_vec3* normal);

    /// Whether it is told which way to face, apart from which way to go.
    bool holds_facing() const { return aim_.on || direction_.angle != 0; }
    float facing() const;
    float walking_speed() const;
    void send_steering();
    void move_controller(float dt);
    void move_capsule(float dt);
    void update_travel(float dt);
    void read_back();

    std::shared_ptr<const Cast> cast_;
    Character character_;
    Ground ground_;
    Steering steering_;
    Pace pace_;
    Aim aim_;
    Look look_;
    Direction direction_;  // 0 unless it drives with no aim
    Agility agility_;
    float travel_ = 0;
    Settings settings_;
    Fade fade_;  // what is left of the last one
    Controller controller_;
    Capsule capsule_;
    std::vector<Describe> described_;  // for each descriptor
    JointMask mask_;

    saunter_state state_{};
    Weights weights_;
    std::vector<saunter_transform> raw_pose_;
    std::vector<Transform> pose_;
    std::vector<saunter_footstep> footsteps_;
    float microseconds_ = 0;
};

}  // namespace saunter::viewer
