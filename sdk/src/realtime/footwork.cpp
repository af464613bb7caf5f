#include "realtime/footwork.hpp"

namespace saunter::sdk {
namespace {

// Lengths are for core::kStandardLeg, and duties are shares of the cycle.
constexpr float kKeyedContactHeight = 0.045F;  // metres above a foot's lowest, within which it counts as down
constexpr float kLeastDuty = 0.8F;             // of the contact that a foot's height implies
constexpr float kWalkDuty = 0.58F;             // the least that has both feet down at each change
constexpr float kShortestRunDuty = 0.2F;       // a sprinter's
constexpr float kLongestRunDuty = 0.26F;       // leaves a flight that can be seen
constexpr float kTouchDuty = 0.17F;      // a foot that is down for less only touches the floor, as in a cartoon's run
constexpr float kRunStance = 0.75F;      // metres of ground that a running foot covers
constexpr float kRunClearance = 0.065F;  // metres under a running foot, once it is well off the floor
constexpr float kRunStretch = 0.965F;    // of the leg, as it lands or pushes off
constexpr float kMostRunRise = 0.04F;    // metres
constexpr float kContactEdge = 0.035F;   // cycles over which a contact comes or goes: about two frames
constexpr float kLateRelease = 0.022F;   // cycles: a running foot starts to rise before it moves off
constexpr float kLiftOff = 0.085F;       // cycles in which a foot gains its clearance
constexpr float kRejoin = 0.12F;         // and gets back on its own path
constexpr float kHeelRocker = 0.05F;     // cycles on the heel before the toes are down

float offset_from(float mid, int row) { return std::remainder(static_cast<float>(row) / Cycle::kRows - mid, 1.0F); }

float firm_duty(const Cycle& cycle, int side) {
    const Signal contact = channel_values({&cycle.rows, 1}, core::kLeftContact + side);
    const float down = 0.4F * quantile(contact, 1);
    return mean(tabulate(Cycle::kRows, [&](int row) { return contact[row] > down ? 1.0F : 0.0F; }));
}

/// Stretches the moment in which each foot passes under the body into a stance, and sets the speed to match.
void lengthen_touches(const Body& body, Cycle& cycle) {
    const auto along = [&](float offset) {
        const Signal frame = cycle.sample(cycle.mid_stance(0) + offset);
        return frame[body.foot(0, kToeLeft)] * cycle.direction.x + frame[body.foot(0, kToeForward)] * cycle.direction.z;
    };
    float half = 0.02F;
    while (half < kLongestRunDuty / 2 && along(-half) - along(half) < kRunStance * body.size) half += 0.005F;
    const float duty = std::max(2 * half, (kShortestRunDuty + kLongestRunDuty) / 2);
    cycle.speed = std::max(along(-half) - along(half), kRunStance * body.size / 2) / duty * cycle.cadence;
    retime_legs(body, 2 * half, duty, cycle);
}

/// A shorter stance needs less reach, so the hips can be higher, as far as the straightest planted leg allows.
void run_tall(const Body& body, Cycle& cycle) {
    float rise = kMostRunRise * body.size;
    for (int side = 0; side < 2; ++side) {
        const core::Leg& leg = body.corpus.feet[side].leg;
        const float reach = kRunStretch * core::leg_length(body.corpus.skeleton, leg, body.corpus.skeleton.rest);
        for (int row = 0; row < Cycle::kRows; ++row) {
            const auto frame = cycle.rows[row];
            if (frame[core::kLeftContact + side] > 0.3F)
                rise = std::min(rise, reach - glm::distance(body.position(frame, leg.hip),
                                                            ankle_of(body.corpus, frame, side).translation));
        }
    }
    for (int row = 0; row < Cycle::kRows; ++row) cycle.rows[row][Body::kPelvisHeight] += std::max(rise, 0.0F);
}

}  // namespace

bool mend_contacts(const Body& body, const Vec3& direction, Matrix& track) {
    bool has_mended = false;
    for (int side = 0; side < 2; ++side) {
        const auto values = [&](int channel) { return channel_values({&track, 1}, channel); };
        const Signal height = values(body.foot(side, kSoleHeight));
        const Signal left = differences(values(body.foot(side, kToeLeft)));
        const Signal forward = differences(values(body.foot(side, kToeForward)));
        const float floor = quantile(height, 0.05F);
        const Signal contact = smoothed(
            tabulate(track.rows(),
                     [&](int t) {
                         const float pushing = -(left[t] * direction.x + forward[t] * direction.z) /
                                               std::max(track[t][core::kStepForward], 1e-6F);
                         return core::smooth_step(1.5F, 0.7F, (height[t] - floor) / (kKeyedContactHeight * body.size)) *
                                core::smooth_step(0.1F, 0.4F, pushing);
                     }),
            0.8F);
        if (mean(values(core::kLeftContact + side)) >= kLeastDuty * mean(contact)) continue;
        has_mended = true;
        for (int t = 0; t < track.rows(); ++t) {
            track[t][core::kLeftContact + side] = contact[t];
            track[t][body.foot(side, kSoleHeight)] = std::max(height[t] - floor, 0.0F);
        }
    }
    return has_mended;
}

void retime_legs(const Body& body, float from_duty, float to_duty, Cycle& cycle) {
    const Cycle from = cycle;
    for (int side = 0; side < 2; ++side) {
        const float mid = from.mid_stance(side);
        for (int row = 0; row < Cycle::kRows; ++row) {
            const float offset = offset_from(mid, row);
            const float swung = (std::abs(offset) - to_duty / 2) / (0.5F - to_duty / 2);
            const float source =
                swung < 0 ? std::abs(offset) * from_duty / to_duty : glm::mix(from_duty / 2, 0.5F, swung);
            const Signal sample = from.sample(mid + std::copysign(source, offset));
            const auto frame = cycle.rows[row];
            for (int c = core::kFirstJointChannel; c < body.joint_channels_end(); ++c) {
                if (body.part_of_channel(c) == (side == 0 ? Body::Part::kLeftLeg : Body::Part::kRightLeg))
                    frame[c] = sample[c];
            }
            std::copy_n(&sample[body.foot(side, 0)], kFootChannelCount, &frame[body.foot(side, 0)]);
            frame[core::kLeftContact + side] = swung < 0 ? 1 : 0;
        }
    }
    cycle.smooth(0.8F);
}

void tidy_footwork(const Body& body, bool is_run, Cycle& cycle) {
    if (is_run && firm_duty(cycle, 0) + firm_duty(cycle, 1) < 2 * kTouchDuty) lengthen_touches(body, cycle);
    const float clearance = is_run ? kRunClearance * body.size : 0;
    for (int side = 0; side < 2; ++side) {
        const float mid = cycle.mid_stance(side);
        const float duty = is_run ? std::clamp(firm_duty(cycle, side), kShortestRunDuty, kLongestRunDuty)
                                  : std::max(firm_duty(cycle, side), kWalkDuty);
        for (int row = 0; row < Cycle::kRows; ++row) {
            const float into_swing = std::abs(offset_from(mid, row)) - duty / 2;
            const float lifted = core::smooth_step(0, kLiftOff, into_swing);
            cycle.rows[row][core::kLeftContact + side] =
                core::smooth_step(kContactEdge, -kContactEdge, into_swing - (is_run ? kLateRelease : 0));
            float& height = cycle.rows[row][body.foot(side, kSoleHeight)];
            height = std::hypot(std::max(height, 0.0F) * core::smooth_step(0, kRejoin, into_swing), lifted * clearance);
            float& pitch = cycle.rows[row][body.foot(side, kFootPitch)];
            if (pitch < 0) pitch *= core::smooth_step(-kHeelRocker, kRejoin, into_swing);
        }
    }
    if (is_run) run_tall(body, cycle);
}

}  // namespace saunter::sdk
