#include "locomotion/stride_fit.hpp"

namespace saunter::core {
namespace {

// For each unit of slope.
constexpr float kSlopeHaste = 0.7F;    // short steps keep the hips up
constexpr float kUphillShift = 0.25F;  // of the leg: both feet go uphill, so that the lower can be reached
constexpr float kClimbPush = 3;        // m/s^2
constexpr float kDescentPush = 1.1F;   // m/s^2: people go down nearly upright

constexpr float kMostHaste = 1.7F;
constexpr float kLeastHaste = 0.85F;    // it takes a further stair only when its own step nearly covers it
constexpr float kSprintCadence = 2.3F;  // cycles a second: any quicker, it skips a stair instead
constexpr float kEasyCadence = 1.15F;   // and up to here even a slow style may double its own
constexpr float kWalkClimb = 0.24F;     // metres in one step, by choice: one stair
constexpr float kRunClimb = 0.55F;      // and three
constexpr float kOverreachGain = 0.4F;  // of a landing's error on stairs that the next step makes up

// Shares of the leg.
constexpr float kRunClearance = 0.07F;  // by which a low foot is lifted at full speed
constexpr float kHighFoot = 0.3F;       // a higher one needs none
constexpr float kSlowFoot = 0.5F;       // a second: a foot that is landing or leaving
constexpr float kFastFoot = 4;          // a second

constexpr float kSlopeCare = 0.7F;  // of that clearance, which a walk takes on
constexpr float kSteep = 0.4F;      // by this slope uphill
constexpr float kBriskWalk = 1.5F;  // m/s, from which any gait takes it on
constexpr float kJog = 2.2F;

constexpr float kUnderWay = 0.3F;  // m/s
constexpr float kFitLag = 0.15F;   // seconds

/// A whole number of treads, and no less than `shortest`.
float stair_step(const StridePlanner::Stairs& stairs, float usual, float shortest, float highest) {
    const float by_length = usual / (kLeastHaste * stairs.tread);
    const float by_height = highest / max(abs(stairs.riser), 1e-3F);
    const float treads = max({std::floor(min(by_length, by_height)), std::ceil(shortest / stairs.tread), 1.0F});
    return max(treads * stairs.tread + kOverreachGain * stairs.overreach, stairs.tread / 2);
}

}  // namespace

void StrideFit::advance(const StridePlanner& ground, const Vec3& velocity, float running, float cadence, float whim,
                        float size, float dt) {
    const float speed = glm::length(velocity);
    velocity_ = velocity;
    way_ = velocity / max(speed, kUnderWay * size);
    const float climb = climb_.follow(glm::dot(ground.slope(), way_), kFitLag, dt);

    care_ = max({running, smooth_step(kBriskWalk, kJog, speed / size), kSlopeCare * smooth_step(0, kSteep, climb)});

    const float most = limited(kSprintCadence / cadence, 1.0F, max(kMostHaste, kEasyCadence / cadence));
    const float highest = mixed(kWalkClimb, kRunClimb, running) * size;
    const float usual = speed / (2 * cadence);
    const StridePlanner::Stairs& stairs = ground.stairs();
    const bool takes_stairs = stairs.tread > 0 && speed > kUnderWay * size;
    const float haste =
        takes_stairs ? usual / stair_step(stairs, usual, usual / most, highest) : whim + kSlopeHaste * abs(climb);
    haste_.follow(limited(haste, kLeastHaste, most), kFitLag, dt);
}

void StrideFit::apply(const FootRig& rig, float dt, std::span<float> channels) {
    for (int side = 0; side < 2; ++side) {
        Vec3 toe = PoseChannels::get(channels, PoseChannels::toe(side));
        const float ahead = glm::dot(toe - rig.standing_toes[side], way_);
        toe += way_ * (ahead / haste() - ahead + kUphillShift * rig.length * climb_.value());

        const Vec3 moved = on_ground(toe - last_toes_[side]);
        last_toes_[side] = toe;
        if (care_ > 0) {
            const float fast = smooth_step(kSlowFoot, kFastFoot, glm::length(velocity_ + moved / dt) / rig.length);
            const float low = smooth_step(
                kHighFoot, 0, (toe.y + rig.sole * min(channels[PoseChannels::foot_turn(side)], 0.0F)) / rig.length);
            const float lifted = 1 - firm_contact(channels[PoseChannels::kContacts + side]);
            toe.y += kRunClearance * rig.length * care_ * fast * low * lifted;
        }
        PoseChannels::put(channels, PoseChannels::toe(side), toe);
    }
}

Vec3 StrideFit::lean() const { return way_ * (climb_.value() * (climb_.value() > 0 ? kClimbPush : kDescentPush)); }

void StrideFit::transfer(StateArchive& archive) {
    haste_.transfer(archive, kLeastHaste / 2, 4 * kMostHaste);
    archive(climb_, last_toes_);
}

}  // namespace saunter::core
