#include "locomotion/learnt_locomotion.hpp"

#include <utility>

namespace saunter::core {
namespace {

constexpr int kLeadInSteps = 1;           // to have a pose
constexpr float kStepsBetweenStarts = 4;  // of the network, in a walk

constexpr float kPushLag = 0.04F;       // seconds: takes a physics tick's ripple out of the acceleration
constexpr float kHardestTurnPush = 60;  // rad/s^2: the control has all but levelled off by here

constexpr float kQuickestTempo = 1.6F;  // beyond this the legs would blur, so the feet slide instead
constexpr float kTempoLag = 0.15F;      // seconds

constexpr float kUrgeSeconds = 0.3F;    // for which a foot is asked to lift
constexpr float kUrgeInterval = 0.55F;  // seconds before it is asked again
constexpr float kStandingSpeed = 0.3F;  // m/s

// Of the length of the stride's channels.
constexpr float kStill = 0.2F;     // below it the phase means nothing
constexpr float kStriding = 0.7F;  // above it the stand's own variation is gone

constexpr float kCadenceLag = 0.1F;    // seconds
constexpr float kLeastCadence = 0.4F;  // cycles a second
constexpr float kMostCadence = 4;
constexpr float kFullRun = 1.6F;          // times the fastest walk
constexpr float kLeastRunCadence = 0.9F;  // of the style's own

constexpr float kIdleSeconds = 0.9F;  // the lag of a stand's wandering: it shifts its weight about every five seconds
constexpr float kRestLag = 0.3F;      // seconds over which that takes the place of a stride's variation
constexpr float kOffAxisVariation = 0.4F;  // more would send a sidestep into the splits
constexpr float kGentleTurn = 1.5F;        // rad/s, from which it fades
constexpr float kSharpTurn = 5;            // and by which it is gone
constexpr float kDipShare = 1.15F;         // of a landing's dip, since the network's own pose is still coming down

float rest_share(float stepping) { return smooth_step(kStriding, kStill, stepping); }

/// A foot that is up goes on. Otherwise it is the one on the side that the body goes or turns to, or the one left
/// behind.
SAUNTER_OUT_OF_LINE bool leads_with_left(const LocomotionStep& step, const BodyControls& asked) {
    constexpr float kTurnReach = 0.3F;  // metres a radian: about how far a foot goes round
    constexpr float kBehindRate = 4;    // a metre: being a quarter of one behind counts as much as going sideways
    const std::array<float, 2>& contact = step.last.contact;
    if (abs(contact[0] - contact[1]) > 0.5F) return contact[0] < contact[1];
    const auto ankle = [&](int side) {
        return step.model.skeleton.world_of(step.model.feet[side].leg.ankle, step.last.pose).translation;
    };
    const float behind = (ankle(1).z - ankle(0).z) * asked.velocity.z;
    return asked.velocity.x + kTurnReach * asked.turn_rate + kBehindRate * behind >= 0;
}

/// Both feet are down, and further behind than in any start: a state that training did not cover, and that may last.
bool is_stranded(const FootRig& rig, const Vec3& velocity, std::span<const float> channels) {
    constexpr float kFurthest = 0.5F;  // of the leg
    Vec3 middle(0);
    for (int side = 0; side < 2; ++side) {
        if (channels[PoseChannels::kContacts + side] < 0.5F) return false;
        middle += (PoseChannels::get(channels, PoseChannels::toe(side)) - rig.standing_toes[side]) / 2.0F;
    }
    return -glm::dot(middle, velocity) > kFurthest * rig.length * max(glm::length(velocity), kStandingSpeed);
}

void keep_within_training(BodyControls& controls) {
    controls.velocity =
        no_longer_than(controls.velocity, BodyControls::fastest(direction_or(controls.velocity, kForward)));
    controls.acceleration = no_longer_than(controls.acceleration, BodyControls::kHardestPush);
    controls.turn_rate = limited(controls.turn_rate, -BodyControls::kFastestTurn, BodyControls::kFastestTurn);
}

}  // namespace

int LearntLocomotion::restart(const LocomotionStep& step) {
    *this = LearntLocomotion(step.rig);
    draw_start(step);
    last_velocity_ = restart_body(step);
    own_cadence_ = limited(step.styles.gait().cadence, kLeastCadence, kMostCadence);
    poses_.restart(step);
    // So that a crowd fills the gaps between the starts, and its networks are due on different frames.
    lead_ = step.random.uniform(1 - kStepsBetweenStarts, 1);
    return kLeadInSteps;
}

float LearntLocomotion::urge_to_step(const LocomotionStep& step, const BodyControls& asked) {
    urge_seconds_ = max(urge_seconds_ - step.dt, 0.0F);
    if (urge_seconds_ == 0 && stepping_ < (kStill + kStriding) / 2 && asked.busy() > 0.5F) {
        urge_seconds_ = kUrgeInterval;
        urges_left_ = leads_with_left(step, asked);
    }
    if (urge_seconds_ < kUrgeInterval - kUrgeSeconds) return 0;
    return urges_left_ ? 1 : -1;
}

BodyControls LearntLocomotion::asked_of_body(const LocomotionStep& step, const Vec3& velocity) {
    const float turn = wrap_angle(steering_.guide().heading - step.last.root.heading);
    const Vec3 change = (velocity - turned(last_velocity_, -turn)) * (1 / step.dt) + fit_.lean();
    const auto eased_push = [&](Eased& push, float now) {
        constexpr float kMost = 2 * BodyControls::kHardestPush;
        return push.follow(limited(now, -kMost, kMost), kPushLag, step.dt);
    };
    BodyControls asked{.velocity = on_ground(velocity),
                       .acceleration = {eased_push(push_left_, change.x), 0, eased_push(push_forward_, change.z)},
                       .turn_rate = turn / step.dt};
    const float turn_change = (asked.turn_rate - std::exchange(last_turn_rate_, asked.turn_rate)) / step.dt;
    asked.turn_push = turn_push_.follow(limited(turn_change, -kHardestTurnPush, kHardestTurnPush), kPushLag, step.dt);

    if (steering_.is_airborne()) {
        asked.acceleration = Vec3(0);
        asked.air = 1;
        asked.rise = limited(max(velocity.y / BodyControls::kFullRise, steering_.flail() - 1), -1.0F, 1.0F);
    } else if (step.last.is_airborne) {
        dip_.land(-last_velocity_.y);
    }
    if (!steering_.is_airborne()) asked.urge = urge_to_step(step, asked);
    last_velocity_ = velocity;
    return asked;
}

float LearntLocomotion::wanted_tempo(const BodyControls& asked) {
    const float too_fast = glm::length(asked.velocity) / BodyControls::fastest(direction_or(asked.velocity, kForward));
    const float too_sharp = abs(asked.turn_rate) / BodyControls::kFastestTurn;
    return limited(max(too_fast, too_sharp), 1.0F, kQuickestTempo);
}

SAUNTER_FLATTEN void LearntLocomotion::plan(const LocomotionStep& step, int /*last_span*/) {
    const BodySteering::Abilities can = plan_body(step);
    const Vec3 velocity = turned(steering_.velocity(), -steering_.guide().heading);
    // The stride shows a change of pace only after it has happened, which is too late for a sudden start.
    const float running = smooth_step(1, kFullRun, glm::length(on_ground(velocity)) / (fastest_walk(can.gait) * size_));
    own_cadence_ = max(own_cadence_, min(running * kLeastRunCadence * can.moves.run_cadence, kMostCadence));
    fit_.advance(strides_, on_ground(velocity), running, own_cadence_ * tempo_.value(),
                 mixed(step.variation.tempo(), 1.0F, running), size_, step.dt);
    // Styles with no gait were trained with no controls, at their own pace.
    const float share = min(step.styles.gait_share(), 1.0F);
    const BodyControls asked = share > 0 ? asked_of_body(step, velocity * (1 / size_)) : BodyControls();
    const float tempo = tempo_.follow(share > 0 ? wanted_tempo(asked) : 1, kTempoLag, step.dt);
    controls_ = asked.hastened(share / tempo);
    controls_.turn_rate /= fit_.haste();
    keep_within_training(controls_);
    cadence_ = own_cadence_ * pace();
    lead_ -= pace() * static_cast<float>(step.span) / kFramesPerNetworkStep;
}

PoseStream::Units LearntLocomotion::vary(const LocomotionStep& step) {
    const float dt = kFramesPerNetworkStep / (step.model.frame_rate * pace());
    const float amount = step.settings.variation;
    const float is_still = shuffle_.has_stopped() ? 1 : max(rest_share(stepping_), controls_.air);
    const float rest = step.styles.gait_share() * rest_.follow(is_still, kRestLag, dt);
    step.variation.advance(step.styles.applied(), phase_, stepping_ > kStill ? cadence_ : 0, amount, dt, step.random);

    // A style's strides vary as it goes its own way. They vary less in another, and not in a sharp turn or on the spot.
    const float speed = glm::length(controls_.velocity);
    const float along =
        turned(controls_.velocity, -step.styles.moves().natural_direction).z / max(speed, kStandingSpeed);
    const float going = smooth_step(0, kStandingSpeed, speed) * mixed(kOffAxisVariation, 1.0F, max(along, 0.0F));
    const float ease = going * smooth_step(kSharpTurn, kGentleTurn, abs(controls_.turn_rate));
    const float strolling = strolling_.follow(mixed(1.0F, ease, min(step.styles.gait_share(), 1.0F)), kRestLag, dt);

    PoseStream::Units units{};
    const Variation stride = step.variation.units();
    for (int i = 0; i < kVariationUnits; ++i) units[i] = (1 - rest) * strolling * stride[i];
    if (rest == 0) return units;
    const auto idle = idle_noise_.advance(kIdleSeconds, dt, step.random);
    for (int i = 0; i < PoseBasis::kIdleUnits; ++i) units[kVariationUnits + i] = rest * min(amount, 1.0F) * idle[i];
    return units;
}

bool LearntLocomotion::write_controls(const LocomotionStep& step, int steps_taken, std::span<float> out) {
    if (steps_taken > 0) poses_.push(vary(step));
    if (lead_ >= 0) return false;
    lead_ += 1;
    if (step.overrides.is_clamping()) PoseStream::feed_clamps(step);
    std::array<float, BodyControls::kCount> known;
    controls_.write(known);
    for (size_t i = 0; i < step.model.control_order.size(); ++i) out[i] = known[step.model.control_order[i]];
    return true;
}

void LearntLocomotion::read_stride(const LocomotionStep& step, std::span<const float> channels) {
    const float cosine = channels[PoseChannels::kStride];
    const float sine = channels[PoseChannels::kStride + 1];
    const bool was_striding = stepping_ > kStriding;
    stepping_ = min(sqrt(cosine * cosine + sine * sine), 1.0F);
    if (stepping_ < kStill) return;
    const float cycles = arc_tangent(sine, cosine) / (2 * kPi);
    const float gained = cycles - phase_ - nearest(cycles - phase_);
    phase_ = cycles - std::floor(cycles);
    if (!was_striding) return;
    const float cadence = limited(gained / (pace() * step.dt), kLeastCadence, kMostCadence);
    own_cadence_ += (cadence - own_cadence_) * step.dt / (kCadenceLag + step.dt);
}

RootStep LearntLocomotion::root_step(const LocomotionStep& step, std::span<const float> channels) const {
    const float share = min(step.styles.gait_share(), 1.0F);
    const RootStep to_guide = step.last.root.step_to(steering_.guide());
    if (share == 1 || steering_.is_following()) return {on_ground(to_guide.travel), to_guide.turn};

    // Styles with no gait go where the model takes them.
    const auto frames = static_cast<float>(step.span);
    const RootStep own{Vec3(channels[PoseChannels::kStep], 0, channels[PoseChannels::kStep + 1]) * frames,
                       channels[PoseChannels::kStep + 2] * frames};
    if (share == 0) return kept_over_feet(own, step.foot_lock, step.dt);
    return {own.travel + on_ground(to_guide.travel) * share, own.turn + to_guide.turn};
}

void LearntLocomotion::decode(const LocomotionStep& step) { poses_.sample(step, lead_); }

SAUNTER_FLATTEN RootMove LearntLocomotion::move_root(const LocomotionStep& step) {
    const std::span<float> channels = step.spare[0];
    if (stepping_ < kStriding && step.styles.gait_share() > kStriding &&
        is_stranded(step.rig, controls_.velocity, channels))
        draw_start(step);
    channels[PoseChannels::kPelvis + 1] -= kDipShare * size_ * dip_.advance(step.dt);
    fit_.apply(step.rig, step.dt, channels);
    shuffle_.advance(step, 1 + abs(controls_.turn_rate) / BodyControls::kFastestTurn, channels);
    channels_ = channels.data();
    read_stride(step, channels);
    step.next.phase = phase_;

    // The guide is only ever put back at the root for a style with no gait, which does not keep to it.
    const float keeps_to_guide = step.styles.gait_share() > kStriding ? 1 : 0;
    const std::array contact{channels[PoseChannels::kContacts], channels[PoseChannels::kContacts + 1]};
    const RootStep moved = root_step(step, channels);
    const float most_turn = BodyControls::kFastestTurn * tempo_.value() * step.dt;
    return move_body(step, moved,
                     {contact, keeps_to_guide, 0, moved.turn - limited(moved.turn, -most_turn, most_turn)});
}

void LearntLocomotion::describe_pose(const LocomotionStep& /*step*/, PoseJob& job) {
    job.features = channels_;
    if (job.lock != nullptr) job.placing = &placing_;
}

bool LearntLocomotion::is_standing() const {
    return (shuffle_.has_stopped() || stepping_ < kStill) && !steering_.is_airborne() &&
           glm::length(last_velocity_) < kStandingSpeed;
}

void LearntLocomotion::transfer(StateArchive& archive, Saved part) {
    if (part != Saved::kLast) return;
    archive(steering_, poses_);
    transfer_feet(archive);
    archive.within(own_cadence_, kLeastCadence / 2, 2 * kMostCadence);
    for (float* share : {&lead_, &stepping_, &phase_}) archive.within(*share, 0.0F, 1.0F);
    tempo_.transfer(archive, 0.5F, 2 * kQuickestTempo);
    rest_.transfer(archive, 0, 1), strolling_.transfer(archive, 0, 1);
    archive.far(last_velocity_);
    archive(fit_, push_left_, push_forward_, turn_push_, last_turn_rate_, urge_seconds_, urges_left_, dip_, shuffle_,
            idle_noise_);
}

}  // namespace saunter::core
