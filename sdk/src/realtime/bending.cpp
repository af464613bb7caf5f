#include "realtime/bending.hpp"

#include "features/conform.hpp"
#include "features/course.hpp"
#include "realtime/knob.hpp"

namespace saunter::sdk {
namespace {

// Metres, for core::kStandardLeg.
constexpr float kEasyReach = 0.48F;  // of a toe from under the body, which a long stride's has
constexpr float kLiftOff = 0.08F;    // further than that, a foot has left the ground
constexpr float kMostLift = 0.12F;   // of such a foot
constexpr float kFootDrop = 0.85F;   // from the pelvis to the feet
constexpr float kPelvisLag = 0.3F;   // for each radian of lean: a smoothed path cuts the corners that the hips take
constexpr float kMostHeld = 0.4F;    // from where it was captured; further, a planted foot is dragged
constexpr float kMostSink = 0.12F;   // of the pelvis

constexpr float kCreep = 0.2F;        // m/s: a slower capture's feet say nothing of its velocity
constexpr float kLongestLead = 0.8F;  // seconds by which a foot is ahead of the body, or behind
constexpr float kShortStepCalm =
    0.6F;                          // of the way to a stand that the rest of the body goes, as its steps shrink to 0
constexpr float kCalmFrom = 1.3F;  // m/s, under which that begins

constexpr float kMostCrab = 0.35F;      // radians by which a stride may go off the way that the hips face
constexpr float kMostHipTurn = 1.25F;   // radians: about what a spine can twist
constexpr float kMostFootTwist = 0.6F;  // radians

const float kLeanGain = knob("LEAN", 0.1F);  // radians for each m/s^2, as performers lean in gentle starts
constexpr float kHalfLean = 6;               // m/s^2 at which they lean half as much as that would give
constexpr float kMostTurnLag = 0.4F;  // radians, as in a performer's sharpest pivots
constexpr float kHalfTurnLag = 5;     // rad/s^2 that give half of that

constexpr int kAnchorFrames =
    12;  // after landing, by which a foot is where it was captured; the network sees no further
constexpr float kStretch = 0.99F;  // of the leg, beyond which the pelvis sinks
constexpr float kSinkBlur = 4;     // frames

Vec3 toe_of(std::span<const float> row, int side) { return Channel::get(row, Channel::toe(side)); }

/// How far a foot is moved over the ground, and turned.
struct Hold {
    Vec3 shift{0};  // in the root frame
    float twist = 0;
};

std::vector<Hold> holds_of(const Body& body, const Motion& motion, std::span<const Placement> roots,
                           const Signal& added_turn, int side) {
    const int count = motion.frame_count();
    std::vector<Hold> holds(count);
    Signal turned(count);
    for (int t = 1; t < count; ++t) turned[t] = turned[t - 1] + added_turn[t] / kModelRate;
    int last_down = -1;
    for (const FrameRange& stance :
         ranges_where(count, [&](int t) { return motion.rows[t][Channel::kContacts + side] > 0.5F; })) {
        const int anchor = stance.first + std::min(stance.count / 2, kAnchorFrames);
        const glm::dvec3 spot = roots[anchor].to_world(toe_of(motion.rows[anchor], side));
        for (int t = stance.first; t < stance.end(); ++t) {
            const Vec3 shift = core::on_ground(roots[t].to_local(spot) - toe_of(motion.rows[t], side));
            const float most = kMostHeld * body.size;
            holds[t] = {shift * (most / std::max(glm::length(shift), most)),
                        std::clamp(turned[anchor] - turned[t], -kMostFootTwist, kMostFootTwist)};
        }
        // Through the swing before it, from the last stance's hold to this one's.
        const Hold from = last_down >= 0 ? holds[last_down] : Hold();
        for (int t = last_down + 1; t < stance.first; ++t) {
            const float share = core::smooth_step(static_cast<float>(last_down), static_cast<float>(stance.first),
                                                  static_cast<float>(t));
            holds[t] = {glm::mix(from.shift, holds[stance.first].shift, share),
                        glm::mix(from.twist, holds[stance.first].twist, share)};
        }
        last_down = stance.end() - 1;
    }
    for (int t = last_down + 1; t < count && last_down >= 0; ++t) holds[t] = holds[last_down];
    return holds;
}

void sink_to_reach(const Body& body, Motion& motion) {
    const Corpus& corpus = body.corpus;
    std::vector<Transform> usual = corpus.usual_pose();
    usual[0].translation = Vec3(0);
    const std::array hips{corpus.skeleton.world_of(corpus.feet[0].leg.hip, usual).translation,
                          corpus.skeleton.world_of(corpus.feet[1].leg.hip, usual).translation};
    const float reach = kStretch * corpus.size;
    const Signal needed = tabulate(motion.frame_count(), [&](int t) {
        const std::span<const float> row = motion.rows[t];
        const Transform pelvis{Channel::get(row, Channel::kPelvis),
                               core::from_exp_map(Channel::get(row, Channel::rotation(0)))};
        float sink = 0;
        for (int side = 0; side < 2; ++side) {
            const Vec3 leg = pelvis * hips[side] - Channel::ankle(corpus.feet[side], side, row).translation;
            const float height = std::sqrt(std::max(reach * reach - leg.x * leg.x - leg.z * leg.z, 0.0F));
            sink = std::max(sink, (leg.y - height) * row[Channel::kContacts + side]);
        }
        return std::min(sink, kMostSink * body.size);
    });
    const Signal sink = smoothed(needed, kSinkBlur);
    for (int t = 0; t < motion.frame_count(); ++t) motion.rows[t][Channel::kPelvis + 1] -= sink[t];
}

}  // namespace

Bender::Bender(const Body& body, const Manner& manner, std::span<const float> stand)
    : body_(body),
      manner_(manner),
      stand_(stand.begin(), stand.end()),
      twist_(body.spine_turn(manner.posture, core::kUp)) {}

void Bender::fit_stride(const Vec3& captured, const Vec3& wanted, std::span<float> row) const {
    const float shrunk = std::max(1 - (glm::length(wanted) + kCreep) / (glm::length(captured) + kCreep), 0.0F);
    const float calm = kShortStepCalm * shrunk * core::smooth_step(kCalmFrom, 0, glm::length(wanted));
    const std::array toes{toe_of(row, 0), toe_of(row, 1)};
    for (size_t c = Channel::kPelvis; c < row.size(); ++c) row[c] += calm * (stand_[c] - row[c]);

    for (int side = 0; side < 2; ++side) {
        const Vec3 middle = core::on_ground(toe_of(manner_.posture, side));
        const Vec3 from = (core::on_ground(toes[side]) - middle) / body_.size;
        const float lead = glm::dot(from, captured) / (glm::dot(captured, captured) + kCreep * kCreep);
        const Vec3 to = from + (wanted - captured) * std::clamp(lead, -kLongestLead, kLongestLead);
        const float beyond = std::max(glm::length(to) - std::max(glm::length(from), kEasyReach), 0.0F);
        const Vec3 reached = to * (1 - beyond / (2 * std::max(glm::length(to), kEasyReach)));
        const float height = toe_of(row, side).y + body_.size * std::min(beyond / 2, kMostLift);
        Channel::put(row, Channel::toe(side), middle + reached * body_.size + core::kUp * height);
        row[Channel::kContacts + side] *= core::smooth_step(kLiftOff, 0, beyond);
    }
}

void Bender::turn_hips(float angle, std::span<float> row) const {
    const Quat turn = core::about_up(angle);
    for (const int place : {static_cast<int>(Channel::kPelvis), Channel::toe(0), Channel::toe(1)})
        Channel::put(row, place, turn * Channel::get(row, place));
    for (const int rotation : {Channel::rotation(0), Channel::foot_turn(0), Channel::foot_turn(1)})
        turn_channels(row, rotation, turn);
    add_scaled(row, twist_, -angle);
}

void Bender::lean(const Vec3& angle, std::span<float> row) const {
    turn_channels(row, Channel::rotation(0), core::from_exp_map(glm::cross(core::kUp, angle)));
    for (int side = 0; side < 2; ++side)
        Channel::put(row, Channel::toe(side), toe_of(row, side) - angle * ((kFootDrop + kPelvisLag) * body_.size));
    Channel::put(row, Channel::kPelvis, Channel::get(row, Channel::kPelvis) - angle * (kPelvisLag * body_.size));
}

float hip_turn(const Vec3& captured, const Vec3& wanted) {
    const float off = core::wrap_angle(core::heading_of(wanted) - core::heading_of(captured));
    const float turn = std::clamp(off - kMostCrab * std::tanh(off / kMostCrab), -kMostHipTurn, kMostHipTurn);
    // Slow steps are short enough to go any way, and a capture that goes the opposite way is about to be left.
    const float going =
        core::smooth_step(kCreep / 2, 2.5F * kCreep, std::min(glm::length(captured), glm::length(wanted)));
    return turn * going * core::smooth_step(core::kPi, 0.7F * core::kPi, std::abs(off));
}

Vec3 missing_lean(const Vec3& wanted, const Vec3& captured) {
    const auto lean = [](const Vec3& push) { return push * (kLeanGain * kHalfLean / (kHalfLean + glm::length(push))); };
    return lean(wanted) - lean(captured);
}

float missing_turn_lag(float wanted, float captured) {
    const auto lag = [](float push) { return kMostTurnLag * push / (kHalfTurnLag + std::abs(push)); };
    return lag(wanted) - lag(captured);
}

void replant(const Body& body, const Signal& added_turn, Motion& motion) {
    const std::vector<Placement> roots = roots_along(motion.controls, body.size);
    for (int side = 0; side < 2; ++side) {
        const std::vector<Hold> holds = holds_of(body, motion, roots, added_turn, side);
        for (int t = 0; t < motion.frame_count(); ++t) {
            Channel::put(motion.rows[t], Channel::toe(side), toe_of(motion.rows[t], side) + holds[t].shift);
            turn_channels(motion.rows[t], Channel::foot_turn(side), core::about_up(holds[t].twist));
        }
    }
    sink_to_reach(body, motion);
}

}  // namespace saunter::sdk
