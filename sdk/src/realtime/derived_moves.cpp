#include "realtime/derived_moves.hpp"

#include "realtime/footwork.hpp"

namespace saunter::sdk {
namespace {

using Part = Body::Part;

// Lengths and speeds are for core::kStandardLeg.
constexpr float kUsualArms = 0.1F;    // metres between two styles' mean hands: any two people differ by this much
constexpr float kOwnArms = 0.35F;     // and from here the carriage is the style's point, which a run must keep
constexpr float kArmsKept = 0.85F;    // of such a carriage, and of its own swing
constexpr float kSwayCarried = 0.6F;  // of the trunk's own sway: a quicker stride has less time for it
constexpr float kFullStoop =
    0.25F;  // metres of the head ahead of the donor's: such a style leans hardly further to run
constexpr float kStoopKept = 0.85F;
constexpr float kCrouchCarried = 0.75F;  // of a low pelvis: nobody runs as low as they can walk
constexpr float kRhythmCarried = 0.25F;  // the power of the ratio of cadences, as a run's varies far less than a walk's
constexpr float kSidestepSwing = 0.35F;  // of a forward stride's swing of the arms and roll of the feet
constexpr float kBackwardSwing = 0.7F;

struct Regait {
    float duty;     // of the cycle that a foot is down
    float speed;    // m/s
    float cadence;  // cycles a second
    float bounce;   // metres that the pelvis is above its mean at mid-stance
    float sink;     // metres that its mean goes down
};
// From captured jogs and walks.
constexpr Regait kJog{0.3F, 3.0F, 1.4F, -0.03F, 0.025F};
constexpr Regait kWalk{0.62F, 1.25F, 0.95F, 0.012F, -0.025F};
constexpr float kJogHeelLift = 0.16F;  // metres
constexpr float kWalkLift = 0.3F;      // of a run's
constexpr float kJogLean = 0.12F;      // radians
constexpr float kJogElbows = 1;        // radians

bool is_arm_channel(const Body& body, int side, int channel) {
    return channel >= core::kFirstJointChannel && channel < body.joint_channels_end() &&
           body.part_of_channel(channel) == (side == 0 ? Part::kLeftArm : Part::kRightArm);
}

/// The share by which an arm stays as the style holds it, whatever the move.
float carriage_kept(const Body& body, int side, const Signal& donors, const Signal& own) {
    const core::Arm& arm = body.joints.arms[side];
    const auto hand = [&](const Signal& frame) {
        return body.position(frame, arm.wrist) - body.position(frame, arm.shoulder);
    };
    return kArmsKept * core::smooth_step(kUsualArms, kOwnArms, glm::distance(hand(own), hand(donors)) / body.size);
}

float swing_of(const Cycle& cycle, const auto& counts) {
    const Signal mean = cycle.mean();
    double sum = 1e-6;
    for (int row = 0; row < Cycle::kRows; ++row) {
        for (int c = 0; c < cycle.rows.columns(); ++c) sum += counts(c) ? std::pow(cycle.rows[row][c] - mean[c], 2) : 0;
    }
    return static_cast<float>(std::sqrt(sum));
}

/// Scales the swing of the upper body and the roll of the feet about their means.
Cycle with_swing(const Body& body, Cycle cycle, float share) {
    const Signal mean = cycle.mean();
    for (int row = 0; row < Cycle::kRows; ++row) {
        const auto frame = cycle.rows[row];
        for (int c = core::kFirstJointChannel; c < body.joint_channels_end(); ++c) {
            const bool is_leg = body.part_of_channel(c) >= Part::kLeftLeg;
            if (!is_leg && c != Body::kPelvisHeight) frame[c] = glm::mix(mean[c], frame[c], share);
        }
        for (int side = 0; side < 2; ++side) frame[body.foot(side, kFootPitch)] *= share;
    }
    return cycle;
}

/// Retimes each leg so that its stance takes another share of the cycle, and gives the pelvis the bounce to match.
Cycle regaited(const Body& body, const Cycle& from, const Regait& to) {
    Cycle cycle = from;
    const Signal mean = from.mean();
    const float duty = std::clamp((from.duty(0) + from.duty(1)) / 2, 0.1F, 0.9F);
    retime_legs(body, duty, to.duty, cycle);
    cycle.speed = to.speed * body.size;
    cycle.cadence = to.cadence;
    // So that a planted foot keeps pace with the new stride.
    const float reach = cycle.stride() * to.duty / (from.stride() * duty);
    for (int side = 0; side < 2; ++side) {
        const float mid = from.mid_stance(side);
        for (int row = 0; row < Cycle::kRows; ++row) {
            const auto frame = cycle.rows[row];
            const float offset = std::remainder(static_cast<float>(row) / Cycle::kRows - mid, 1.0F);
            const float swung = (std::abs(offset) - to.duty / 2) / (0.5F - to.duty / 2);
            const int along = body.foot(side, kToeForward);
            frame[along] = glm::mix(mean[along], frame[along], reach);
            float& height = frame[body.foot(side, kSoleHeight)];
            height = to.duty < 0.5F
                         ? height + kJogHeelLift * body.size * core::smooth_step(0, offset > 0 ? 0.6F : 1.0F, swung)
                         : height * kWalkLift;
            if (side == 0)
                frame[Body::kPelvisHeight] =
                    mean[Body::kPelvisHeight] + body.size * (to.bounce * std::cos(4 * core::kPi * offset) - to.sink);
        }
    }
    tidy_footwork(body, to.duty < 0.5F, cycle);
    return cycle;
}

}  // namespace

Cycle carried_over(const Body& body, const Cycle& move, const Cycle& donors, const Cycle& own) {
    const Signal mean = move.mean();
    const Signal donors_mean = donors.mean();
    const Signal own_mean = own.mean();
    const bool goes_the_same_way = glm::dot(move.direction, own.direction) > 0.5F;

    // For each channel: the new mean, and the shares of the move's swing, the style's own and the donor's own.
    Signal centre = own_mean, of_move(mean.size(), 1), of_own(mean.size()), of_donors(mean.size());
    for (size_t c = 0; c < mean.size(); ++c) centre[c] += mean[c] - donors_mean[c];
    for (int side = 0; side < 2; ++side) {
        const float kept = carriage_kept(body, side, donors_mean, own_mean);
        const auto is_arm = [&](int c) { return is_arm_channel(body, side, c); };
        const float vigour = std::clamp(std::sqrt(swing_of(own, is_arm) / swing_of(donors, is_arm)), 0.6F, 1.25F);
        for (int c = 0; c < body.joint_channels_end(); ++c) {
            if (!is_arm(c)) continue;
            centre[c] = glm::mix(centre[c], own_mean[c], kept);
            of_move[c] = vigour * (1 - 0.7F * kept);
            of_own[c] = kept * (goes_the_same_way ? 0.8F : kSidestepSwing);
        }
        for (const int channel :
             {static_cast<int>(kSoleHeight), static_cast<int>(kToeForward), static_cast<int>(kFootPitch)})
            centre[body.foot(side, channel)] = mean[body.foot(side, channel)];
        centre[core::kLeftContact + side] = mean[core::kLeftContact + side];
        centre[body.foot(side, kToeForward)] +=
            own_mean[body.foot(side, kToeForward)] - donors_mean[body.foot(side, kToeForward)];
    }
    const auto head_ahead = [&](const Signal& frame) {
        return (body.position(frame, body.joints.head) - body.position(frame, 0)).z;
    };
    const float stoop =
        kStoopKept * core::smooth_step(0, kFullStoop, (head_ahead(own_mean) - head_ahead(donors_mean)) / body.size);
    for (int c = core::kFirstJointChannel; c < body.joint_channels_end(); ++c) {
        if (body.part_of_channel(c) != Part::kTrunk || c == Body::kPelvisHeight || c == Body::kPelvisForward) continue;
        centre[c] = glm::mix(centre[c], own_mean[c], stoop);
        of_own[c] = goes_the_same_way ? kSwayCarried : 0;
        of_donors[c] = -of_own[c];
    }
    centre[Body::kPelvisHeight] = glm::mix(mean[Body::kPelvisHeight], centre[Body::kPelvisHeight], kCrouchCarried);

    Cycle cycle = move;
    for (int row = 0; row < Cycle::kRows; ++row) {
        for (size_t c = 0; c < mean.size(); ++c) {
            cycle.rows[row][c] = centre[c] + of_move[c] * (move.rows[row][c] - mean[c]) +
                                 of_own[c] * (own.rows[row][c] - own_mean[c]) +
                                 of_donors[c] * (donors.rows[row][c] - donors_mean[c]);
        }
    }
    // Cadence grows as the root of speed, so this compares the two at one speed.
    const float quicker = own.cadence / donors.cadence * std::sqrt(donors.speed / own.speed);
    const float rhythm = std::pow(std::clamp(quicker, 0.6F, 1.6F), kRhythmCarried);
    cycle.cadence *= rhythm;
    cycle.speed *= rhythm;
    return cycle;
}

AirPoses air_carried_over(const Body& body, AirPoses poses, const Signal& donors, const Signal& own) {
    for (int side = 0; side < 2; ++side) {
        const float kept = carriage_kept(body, side, donors, own);
        for (Signal& pose : poses) {
            for (int c = 0; c < body.joint_channels_end(); ++c) pose[c] *= is_arm_channel(body, side, c) ? 1 - kept : 1;
            // Legs that stand bent have that much less room to tuck.
            float& lift = pose[body.foot(side, kSoleHeight)];
            lift = std::max(lift - std::max(donors[Body::kPelvisHeight] - own[Body::kPelvisHeight], 0.0F), 0.0F);
        }
    }
    return poses;
}

Cycle as_sidestep(const Body& body, const Cycle& forward) { return with_swing(body, forward, kSidestepSwing); }

Cycle as_backward(const Body& body, const Cycle& forward) {
    return with_swing(body, reversed(forward), kBackwardSwing);
}

Cycle run_from_walk(const Body& body, const Cycle& walk) {
    Cycle run = regaited(body, walk, kJog);
    const Signal mean = run.mean();
    Signal change(mean.size());
    body.add_spine_turn(mean, core::kLeft * kJogLean, change);
    for (int side = 0; side < 2; ++side) body.add_elbow_bend(mean, side, kJogElbows, change);
    for (int row = 0; row < Cycle::kRows; ++row) add_scaled(run.rows[row], change, 1);
    return run;
}

Cycle walk_from_run(const Body& body, const Cycle& run) { return with_swing(body, regaited(body, run, kWalk), 0.5F); }

}  // namespace saunter::sdk
