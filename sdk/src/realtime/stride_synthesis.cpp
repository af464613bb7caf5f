#include "realtime/stride_synthesis.hpp"

#include "legacy/gait_planner.hpp"

namespace saunter::sdk {
namespace {

using core::MoveControls;

constexpr float kSharedVariation =
    1.1F;  // of the primary move's that the others get: a drunk lurches in them too, and a
// little more, as the eight units hold only part of its lurching
constexpr float kSharedHeight = 0.3F;       // of that, for the height of the pelvis
constexpr float kIdleVariation = 0.2F;      // and that standing gets
constexpr float kSwingOnTheSpot = 0.35F;    // of the body's, when the stride has no length
constexpr float kCarriageOnTheSpot = 0.4F;  // of a stride's lean, likewise
constexpr float kLongStrideSwing = 0.3F;    // more for each stride's length beyond the captured one
constexpr float kLiftOnTheSpot = 0.6F;      // of the feet's
constexpr float kJogLift = 0.11F;           // of the leg: the most that a jog on the spot lifts its feet
constexpr float kClosestSidestep = 0.13F;   // of the leg, between the feet
constexpr float kStrideInAir = 0.65F;       // of the stride's pose that is held through a jump
constexpr float kMostPivotLean =
    1.5F;  // rad/s: the hips turn faster than this mostly to swap ends, which needs no lean
constexpr float kNegligibleWeight = 1e-3F;

/// How much each move counts. They sum to 1.
std::array<float, core::kStrideMoveCount> move_weights(const Repertoire& style, const MoveControls& controls) {
    std::array<float, core::kStrideMoveCount> weights{};
    const float left = core::smooth_step(-0.1F, 0.1F, controls.velocity.x);
    const float turned =
        core::smooth_step(0.4F, core::GaitPlanner::kHipShare * core::kPi / 2, std::abs(controls.twist)) *
        core::smooth_step(0.1F, 0.4F, -controls.velocity.x * (controls.twist > 0 ? 1.0F : -1.0F));
    for (const int gait : {core::kWalkForward, core::kRunForward}) {
        const float share = gait == core::kRunForward ? controls.run : 1 - controls.run;
        float along = share;
        for (const int side : {core::kWalkLeft, core::kWalkRight}) {
            const bool is_strafe = style.cycles[gait + side].is_strafe;
            const float sideways = is_strafe ? turned * (1 - controls.backward) : controls.sidestep;
            along -= weights[gait + side] = share * sideways * (side == core::kWalkLeft ? left : 1 - left);
        }
        weights[gait] = along * (1 - controls.backward);
        weights[gait + core::kWalkBackward] = along * controls.backward;
    }
    return weights;
}

Vec3 toe_of(const Body& body, std::span<const float> frame, int side) {
    return {frame[body.foot(side, kToeLeft)], 0, frame[body.foot(side, kToeForward)]};
}

/// The most by which a cycle's feet close on each other, for each metre of stride to this side.
float closing_of(const Body& body, const Cycle& cycle, const Signal& stand, float side) {
    float most = 0;
    for (int row = 0; row < Cycle::kRows; row += 2) {
        const Vec3 apart = toe_of(body, cycle.rows[row], 0) - toe_of(body, cycle.rows[row], 1) -
                           core::kLeft * (stand[body.foot(0, kToeLeft)] - stand[body.foot(1, kToeLeft)]);
        most = std::max(most, -side * glm::dot(apart, cycle.direction) / cycle.stride());
    }
    return most;
}

/// Turns a frame of a cycle whose stride is `own_stride` long into one of this stride, as a difference from standing.
void fit_to_stride(const Body& body, const Repertoire& style, int move, float own_stride, const Vec3& stride,
                   Signal& frame) {
    const Cycle& cycle = style.cycles[move];
    const Signal& stand = style.stand;
    const Signal& mean = style.means[move];
    const float ratio = glm::length(stride) / own_stride;
    const float shorter = std::min(ratio, 1.0F);
    const float swing = glm::mix(kSwingOnTheSpot, 1.0F, shorter) + kLongStrideSwing * std::min(ratio - shorter, 1.0F);
    // Short steps are made more upright, but a jog on the spot keeps its arms up.
    const float carriage = glm::mix(kCarriageOnTheSpot, 1.0F, shorter);
    for (int c = core::kFirstJointChannel; c < body.joint_channels_end(); ++c) {
        const Body::Part part = body.part_of_channel(c);
        const bool is_held = is_run(move) && part != Body::Part::kTrunk;
        frame[c] = (is_held ? 1 : carriage) * (mean[c] - stand[c]) + swing * (frame[c] - mean[c]);
    }

    const float under_hips = (stand[body.foot(0, kToeForward)] + stand[body.foot(1, kToeForward)]) / 2;
    for (int side = 0; side < 2; ++side) {
        const Vec3 home(stand[body.foot(side, kToeLeft)], 0, under_hips);
        const Vec3 offset = toe_of(body, frame, side) - home;
        const float along = glm::dot(offset, cycle.direction);
        const Vec3 toe = home + (offset - cycle.direction * along) * shorter + stride * (along / own_stride) -
                         toe_of(body, stand, side);
        frame[body.foot(side, kToeLeft)] = toe.x;
        frame[body.foot(side, kToeForward)] = toe.z;
        // A short step still clears the floor, but only a fast run kicks up its heels.
        float& lift = frame[body.foot(side, kSoleHeight)];
        const float kick = is_run(move) ? lift - core::softly_limited(lift, kJogLift * body.corpus.size) : 0;
        lift = is_run(move) ? lift - kick * (1 - shorter * shorter) : lift * glm::mix(kLiftOnTheSpot, 1.0F, shorter);
        for (const int angle : {kFootPitch, kFootRoll, kFootYaw})
            frame[body.foot(side, angle)] =
                std::min(swing, 1.1F) * (frame[body.foot(side, angle)] - stand[body.foot(side, angle)]);
    }
}

/// A capture may skip a step, or pause with its clock running. At run time the clock's every step must be taken.
void add_captured_stride(const Body& body, const Signal& difference, Signal& frame) {
    const Signal average = frame;
    add_scaled(frame, difference, 1);
    for (int side = 0; side < 2; ++side) {
        const int contact = core::kLeftContact + side;
        const int height = body.foot(side, kSoleHeight);
        frame[contact] = core::limited(frame[contact], 2 * average[contact] - 1, 2 * average[contact]);
        frame[height] = std::max(frame[height], average[height] / 2);
    }
}

/// The stride in hand, as a difference from standing. The contacts and the stagger are whole.
Signal stepping_frame(const Body& body, const Repertoire& style, const MoveControls& controls,
                      const StrideBank::Sample& captured) {
    const Vec3 stride = controls.velocity * (body.size / controls.cadence);
    const auto weights = move_weights(style, controls);
    Signal sum(style.stand.size());
    float closing = 0;
    for (int move = 0; move < core::kStrideMoveCount; ++move) {
        if (weights[move] < kNegligibleWeight) continue;
        const Cycle& cycle = style.cycles[move];
        Signal frame = cycle.sample(controls.phase);
        float own_stride = cycle.stride();
        frame[core::kStepLeft] = 0;
        if (move == style.primary) {
            add_captured_stride(body, captured.difference, frame);
            own_stride *= std::exp(captured.log_stride);
        } else {
            const Signal steady = frame;
            style.bank->add_variation(controls.variation, kSharedVariation, frame);
            // Changes of height would come out of a run's flight.
            frame[Body::kPelvisHeight] =
                glm::mix(steady[Body::kPelvisHeight], frame[Body::kPelvisHeight], kSharedHeight);
            for (int side = 0; side < 2; ++side) {
                for (const int channel : {kSoleHeight, kToeForward, kFootPitch})
                    frame[body.foot(side, channel)] = steady[body.foot(side, channel)];
            }
        }
        frame[core::kStepLeft] *= cycle.direction.z * std::min(glm::length(stride) / own_stride, 1.0F);
        fit_to_stride(body, style, move, own_stride, stride, frame);
        add_scaled(sum, frame, weights[move]);
        if (controls.sidestep > 0)
            closing += weights[move] * closing_of(body, cycle, style.stand, stride.x > 0 ? 1 : -1);
    }
    // In a sidestep the feet cannot pass each other, so they stand wide enough not to meet.
    const float gap = style.stand[body.foot(0, kToeLeft)] - style.stand[body.foot(1, kToeLeft)];
    const float wider =
        controls.sidestep * std::max(closing * std::abs(stride.x) + kClosestSidestep * body.corpus.size - gap, 0.0F);
    sum[body.foot(0, kToeLeft)] += wider / 2;
    sum[body.foot(1, kToeLeft)] -= wider / 2;
    return sum;
}

}  // namespace

Signal synthesise_frame(const Body& body, const Repertoire& style, const MoveControls& controls,
                        const StrideBank::Sample& stride) {
    const Responses& responses = style.responses;
    const float stepping = controls.stepping;
    Signal frame = style.stand;
    if (stepping > 0) {
        const Signal step = stepping_frame(body, style, controls, stride);
        add_scaled(frame, step, stepping * glm::mix(1.0F, kStrideInAir, controls.air));
        for (const int contact : {core::kLeftContact, core::kRightContact})
            frame[contact] = glm::mix(1.0F, step[contact], core::smooth_step(0.05F, 0.5F, stepping));
        add_scaled(frame, responses.lean_forward, stepping * controls.lean.z);
        add_scaled(frame, responses.lean_left, stepping * controls.lean.x);
        add_scaled(frame, responses.turn, std::clamp(controls.turn_rate, -kMostPivotLean, kMostPivotLean));
    }
    if (const float standing = 1 - stepping; standing > 0) {
        const float stagger = frame[core::kStepLeft];
        const float height = frame[Body::kPelvisHeight];
        style.bank->add_variation(controls.variation, kIdleVariation * standing,
                                  std::span(frame).first(body.joint_channels_end()));
        frame[core::kStepLeft] = stagger, frame[Body::kPelvisHeight] = height;
        add_scaled(frame, responses.breath, standing * controls.breath);
        add_scaled(frame, responses.sway, standing * controls.sway);
        add_scaled(frame, responses.fidget, standing * controls.fidget);
    }
    add_scaled(frame, responses.twist, controls.twist);
    add_scaled(frame, responses.dip, controls.dip);
    if (controls.air > 0) {
        const std::array lifts{frame[body.foot(0, kSoleHeight)], frame[body.foot(1, kSoleHeight)]};
        const float off_top = controls.rise * controls.rise;
        add_scaled(frame, style.air[1], controls.air * (1 - off_top));
        add_scaled(frame, style.air[controls.rise > 0 ? 0 : 2], controls.air * off_top);
        for (int side = 0; side < 2; ++side) {
            // A heel that the stride has kicked up is not tucked as far again.
            float& lift = frame[body.foot(side, kSoleHeight)];
            lift = std::hypot(lifts[side], lift - lifts[side]);
            frame[core::kLeftContact + side] *= 1 - controls.air;
        }
    }
    return frame;
}

void keep_feet_apart(const Body& body, Signal& frame) {
    constexpr float kRounding = 0.03F;  // of the leg, so that the push has no corner
    const float leg = body.corpus.size;
    const Vec3 apart =
        (ankle_of(body.corpus, frame, 0).translation - ankle_of(body.corpus, frame, 1).translation) / leg;
    const float overlap = core::least_foot_gap(apart.z) - apart.x;
    const float near = std::max(kRounding - std::abs(overlap), 0.0F);
    const float push = leg * (std::max(overlap, 0.0F) + near * near / (4 * kRounding));
    const float left_share =
        std::clamp(0.5F + (frame[core::kRightContact] - frame[core::kLeftContact]) / 2, 0.0F, 1.0F);
    frame[body.foot(0, kToeLeft)] += push * left_share;
    frame[body.foot(1, kToeLeft)] -= push * (1 - left_share);
}

}  // namespace saunter::sdk
