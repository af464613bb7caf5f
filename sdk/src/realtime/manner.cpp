#include "realtime/manner.hpp"

namespace saunter::sdk {
namespace {

constexpr float kHeldArm = 0.35F;      // leg lengths from the lender's hand at which a hand moves half as much
constexpr float kOffAxisSwing = 0.4F;  // of a style's own swing that is left when it goes another way
constexpr float kRunSwing = 0.5F;      // and at a speed far from its own
constexpr float kOtherSpeed = 2;       // m/s that count as far
constexpr float kNearStride = 0.6F;    // of a style's speed: within this of its velocity, the feet move as its own do
constexpr float kMostRhythm = 1.3F;    // either way: beyond it a borrowed move looks like a film at the wrong speed

float phase_of_row(std::span<const float> row) {
    return std::atan2(row[Channel::kStride + 1], row[Channel::kStride]) / (2 * core::kPi);
}

/// Calls `visit(bin, share)` for the two bins on either side of a phase.
void each_bin(float phase, const auto& visit) {
    const float at = (phase - std::floor(phase)) * Manner::kBins;
    const int before = static_cast<int>(at);
    const float share = at - static_cast<float>(before);
    visit(before % Manner::kBins, 1 - share);
    visit((before + 1) % Manner::kBins, share);
}

/// An arm that a style holds in its own way stays so, whatever the lender's does.
std::array<float, 2> arm_gains(const Body& body, const Manner& from, const Manner& to) {
    std::array gains{1.0F, 1.0F};
    for (int side = 0; side < 2; ++side) {
        const core::Arm& arm = body.joints.arms[side];
        if (!arm.found()) continue;
        const auto hand = [&](const Manner& manner) {
            return body.position(manner.posture, arm.wrist) - body.position(manner.posture, arm.shoulder);
        };
        const float apart = glm::distance(hand(from), hand(to)) / (kHeldArm * body.corpus.size);
        gains[side] = 1 / (1 + apart * apart);
    }
    return gains;
}

}  // namespace

Manner Manner::of_frames(std::span<const Motion> motions) {
    const int channels = motions[0].rows.columns();
    Manner manner{Signal(channels), Matrix(kBins, channels)};
    int count = 0;
    for (const Motion& motion : motions) count += motion.frame_count();
    for (const Motion& motion : motions) {
        for (int t = 0; t < motion.frame_count(); ++t) {
            add_scaled(manner.posture, motion.rows[t], 1 / static_cast<float>(count));
            manner.velocity += motion.controls[t].velocity / static_cast<float>(count);
        }
    }
    return manner;
}

Manner Manner::of_strides(std::span<const Motion> strides, float cadence) {
    Manner manner = of_frames(strides);
    manner.cadence = cadence;
    // A bin that no frame falls in keeps the mean.
    constexpr float kMeanWeight = 0.01F;
    Signal weights(kBins, kMeanWeight);
    for (int bin = 0; bin < kBins; ++bin) add_scaled(manner.swing[bin], manner.posture, kMeanWeight);
    for (const Motion& motion : strides) {
        for (int t = 0; t < motion.frame_count(); ++t) {
            each_bin(phase_of_row(motion.rows[t]), [&](int bin, float share) {
                add_scaled(manner.swing[bin], motion.rows[t], share);
                weights[bin] += share;
            });
        }
    }
    // The mean of the bins, so that a part of a cycle that was captured once more does not count for more.
    std::fill(manner.posture.begin(), manner.posture.end(), 0.0F);
    for (int bin = 0; bin < kBins; ++bin) {
        for (float& value : manner.swing[bin]) value /= weights[bin];
        add_scaled(manner.posture, manner.swing[bin], 1.0F / kBins);
    }
    for (int bin = 0; bin < kBins; ++bin) add_scaled(manner.swing[bin], manner.posture, -1);
    return manner;
}

Manner Manner::between(const Manner& from, const Manner& to, float share) {
    Manner mix = from;
    const auto blend = [share](float a, float b) { return glm::mix(a, b, share); };
    std::transform(mix.posture.begin(), mix.posture.end(), to.posture.begin(), mix.posture.begin(), blend);
    const std::span<float> swing = mix.swing.flat();
    std::transform(swing.begin(), swing.end(), to.swing.flat().begin(), swing.begin(), blend);
    mix.velocity = glm::mix(from.velocity, to.velocity, share);
    mix.cadence = blend(from.cadence, to.cadence);
    return mix;
}

void Manner::add_swing(float phase, float scale, std::span<float> row) const {
    each_bin(phase, [&](int bin, float share) { add_scaled(row, swing[bin], scale * share); });
}

Lending::Lending(const Body& body, const Manner& from, const Manner& to, bool is_twin)
    : from_(&from), to_(&to), offset_(body.channel_count()), gain_(body.channel_count(), 1) {
    const auto quickness = [](const Manner& manner) {
        return manner.cadence / std::sqrt(glm::length(manner.velocity));
    };
    rhythm_ = std::clamp(quickness(to) / quickness(from), 1 / kMostRhythm, kMostRhythm);

    const std::array arms = arm_gains(body, from, to);
    above_.swing = below_.swing = Matrix(Manner::kBins, body.channel_count());
    for (int c = Channel::kPelvis; c < body.channel_count(); ++c) {
        const Body::Part part = body.parts[c];
        if (part == Body::Part::kLeftArm || part == Body::Part::kRightArm)
            gain_[c] = arms[part == Body::Part::kLeftArm ? 0 : 1];
        const int in_foot = Body::is_postural(c) ? -1 : (c - Channel::kFeet) % 6;
        // Of the feet, the track's width and the turn of the toes carry into every move. Their lift and pitch carry
        // only into strides like the style's own, or they would not rest on the floor.
        const bool is_held = in_foot < 0 || in_foot == 0 || in_foot == 4;
        const bool moves_over_ground = in_foot == 0 || in_foot == 2;
        const float shift = to.posture[c] - gain_[c] * from.posture[c];
        offset_[c] = is_held ? shift : 0;
        if (moves_over_ground && !is_twin) continue;
        Matrix& swing = part == Body::Part::kLeg ? below_.swing : above_.swing;
        for (int bin = 0; bin < Manner::kBins; ++bin)
            swing[bin][c] = to.swing[bin][c] - gain_[c] * from.swing[bin][c] + shift - offset_[c];
    }
}

void Lending::apply(const BodyControls& controls, std::span<float> row) const {
    if (from_ == to_) return;
    for (size_t c = 0; c < row.size(); ++c) row[c] = offset_[c] + gain_[c] * row[c];

    const float phase = phase_of_row(row);
    const float stepping = std::hypot(row[Channel::kStride], row[Channel::kStride + 1]) * (1 - controls.air);
    const float speed = glm::length(controls.velocity);
    const float own_speed = glm::length(from_->velocity);
    const float along =
        std::max(glm::dot(controls.velocity, from_->velocity), 0.0F) / (own_speed * std::max(speed, own_speed / 2));
    const float far = core::smooth_step(0, kOtherSpeed, std::abs(speed - own_speed));
    above_.add_swing(phase, stepping * glm::mix(kOffAxisSwing, 1.0F, along) * glm::mix(1.0F, kRunSwing, far), row);
    const float off = glm::distance(controls.velocity, from_->velocity) / (kNearStride * own_speed);
    below_.add_swing(phase, stepping * std::exp(-off * off), row);
}

}  // namespace saunter::sdk
