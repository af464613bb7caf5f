#include "realtime/stand_ins.hpp"

#include "features/conform.hpp"

namespace saunter::sdk {
namespace {

// Leg lengths.
constexpr float kHalfStance = 0.11F;     // the least from the middle to each foot
constexpr float kStandingRise = 0.025F;  // of the pelvis over its mean in a walk, where the legs are apart
constexpr float kRunRise = 0.06F;        // and in a run, where they are bent too
constexpr std::array<Vec3, 2> kTuck{Vec3(0, 0.3F, 0.16F), Vec3(0, 0.22F, -0.16F)};  // of each foot, at a jump's top

constexpr float kRunSpeed = 2.3F;  // m/s
constexpr float kToesDown = 0.6F;  // radians, in the air
constexpr int kStandFrames = 240;
constexpr int kSteadyFrames = 360;
constexpr int kFlightFrames = 30;

Motion held(std::span<const float> row, int frames) {
    Motion motion(frames, static_cast<int>(row.size()));
    for (int t = 0; t < frames; ++t) std::copy(row.begin(), row.end(), motion.rows[t].begin());
    return motion;
}

Motion reversed(const Motion& motion) {
    Motion back(motion.frame_count(), motion.rows.columns());
    for (int t = 0; t < back.frame_count(); ++t) {
        const int from = back.frame_count() - 1 - t;
        core::copy_rows(back.rows[RowRange{t}], motion.rows[RowRange{from}]);
        // The phase must still rise, and pass each foot's mid-swing where it did.
        back.rows[t][Channel::kStride] *= -1;
        back.controls[t] = motion.controls[from].hastened(-1);
    }
    return back;
}

Jump plain_jump(const Body& body, std::span<const float> stand) {
    Jump jump{held(stand, 2 * kFlightFrames), kFlightFrames};
    for (int t = 0; t < kFlightFrames; ++t) {
        const std::span<float> row = jump.motion.rows[t];
        const float tuck = std::sin(core::kPi * static_cast<float>(t) / kFlightFrames);
        for (int side = 0; side < 2; ++side) {
            row[Channel::kContacts + side] = 0;
            Channel::put(row, Channel::toe(side),
                         Channel::get(row, Channel::toe(side)) + kTuck[side] * (tuck * body.corpus.size));
            row[Channel::foot_turn(side)] += kToesDown * tuck;
        }
        jump.motion.controls[t].air = 1;
    }
    return jump;
}

}  // namespace

Signal standing_row(const Body& body, const Manner& manner) {
    Signal row = manner.posture;
    const bool runs = glm::length(manner.velocity) > kRunSpeed;
    row[Channel::kPelvis + 1] += (runs ? kRunRise : kStandingRise) * body.corpus.size;
    row[Channel::kStride] = row[Channel::kStride + 1] = 0;
    const float half_track =
        std::max((row[Channel::toe(0)] - row[Channel::toe(1)]) / 2, kHalfStance * body.corpus.size);
    for (int side = 0; side < 2; ++side) {
        const core::Foot& foot = body.corpus.feet[side];
        // The hips stand over the middle of the foot.
        const float ahead = row[Channel::kPelvis + 2] + glm::distance(foot.heel, foot.ball) / 2;
        row[Channel::kContacts + side] = 1;
        Channel::put(row, Channel::toe(side), {side == 0 ? half_track : -half_track, foot.toe_height, ahead});
        Channel::put(row, Channel::foot_turn(side), core::kUp * row[Channel::foot_turn(side) + 1]);
    }
    return row;
}

Footage stand_ins(const Body& body, const CapturedStyle& style) {
    const Signal stand = standing_row(body, style.own.manner);
    Footage made{{held(stand, kStandFrames)}, {plain_jump(body, stand)}, style.own.manner};
    for (const Motion& strides : style.typical) made.motions.push_back(reversed(strides));
    return made;
}

Footage steady_strides(const Manner& manner) {
    Motion motion = held(manner.posture, kSteadyFrames);
    for (int t = 0; t < kSteadyFrames; ++t) {
        manner.add_swing(manner.cadence * static_cast<float>(t) / kModelRate, 1, motion.rows[t]);
        motion.controls[t].velocity = manner.velocity;
    }
    return {{motion}, {}, manner};
}

}  // namespace saunter::sdk
