#include "realtime/style_rows.hpp"

#include "features/conform.hpp"
#include "features/steps.hpp"
#include "realtime/variation_chain.hpp"

namespace saunter::sdk {
namespace {

using core::PoseBasis;

constexpr float kHalfTrack = 0.1F;       // leg lengths: about anybody's
constexpr int kMostVariedFrames = 4000;  // more strides than a chain has states for
constexpr float kFootShare = 0.5F;       // of the feet's importance: the lock undoes half of what they are given
constexpr float kTempoBlur = 0.15F;      // seconds
constexpr float kMostWander = 0.5F;      // radians: further is a turn, and a character should keep near its aim
constexpr float kChainGain = 1.1F;       // makes up for the peaks that are lost between a chain's states
constexpr float kMostLogTempo = 0.25F;
// From long captures, or with no gait, the network learns most of how strides differ. This share is left to add.
constexpr float kUnlearntShare = 0.09F;
constexpr float kFewSeconds = 22;  // of capture, up to which variation adds all that the mean stride lacks

constexpr float kLiveliestStand = 0.05F;  // metres over the whole body for a unit: more is looking round, and no idle
constexpr float kPlainSway = 0.016F;      // leg lengths of the pelvis, from side to side
constexpr float kPlainBreath = 0.012F;    // radians of the chest

/// The feet may be moved over the ground, and the lock then holds the one that is down. They must still reach it.
Signal varied_importance(const Body& body, bool moves_feet) {
    Signal importance = body.importance;
    for (int c = 0; c < body.channel_count(); ++c) {
        const int in_foot = (c - Channel::kFeet) % 6;
        const bool is_over_ground = c >= Channel::kFeet && (in_foot == 0 || in_foot == 2 || in_foot == 4);
        if (!Body::is_postural(c)) importance[c] *= moves_feet && is_over_ground ? kFootShare : 0;
    }
    return importance;
}

void copy_axes(const VariationFit& fit, const Signal& importance, std::span<const float> scales, int first,
               core::Rows rows) {
    for (int i = 0; i < static_cast<int>(scales.size()); ++i) {
        for (int c = 0; c < rows.columns; ++c) rows[first + i][c] = importance[c] > 0 ? scales[i] * fit.basis[i][c] : 0;
    }
}

ChainTrack clock_of(const Motion& motion, const CapturedStyle& style) {
    const int count = motion.frame_count();
    if (!style.has_gait())
        return {tabulate(count,
                         [](int t) { return static_cast<float>(t) * core::VariationModel::kIdleCadence / kModelRate; }),
                Signal(count)};
    const auto stride = [&](int t) {
        return glm::vec2(motion.rows[t][Channel::kStride], motion.rows[t][Channel::kStride + 1]);
    };
    ChainTrack clock{unwrapped_phase(tabulate(count, stride))};
    const Signal cadence = smoothed(differences(clock.phase, kModelRate), kTempoBlur * kModelRate);
    const Manner& manner = style.own.manner;
    for (int t = 0; t < count; ++t) {
        // Cadence goes with the root of the speed, which the network has learnt.
        const float usual =
            manner.cadence * std::sqrt(glm::length(motion.controls[t].velocity) / glm::length(manner.velocity));
        clock.log_tempo.push_back(
            std::clamp(std::log(std::max(cadence[t], 1e-3F) / std::max(usual, 1e-3F)), -kMostLogTempo, kMostLogTempo));
    }
    return clock;
}

core::VariationModel fit_strides(const Body& body, const CapturedStyle& style, core::Rows rows) {
    std::vector<Matrix> tracks;
    std::vector<ChainTrack> clocks;
    int frames = 0;
    for (const Motion& whole : style.typical) {
        if (frames >= kMostVariedFrames) break;
        const Motion motion = whole.part(0, std::min(whole.frame_count(), kMostVariedFrames));
        frames += motion.frame_count();
        clocks.push_back(clock_of(motion, style));
        Matrix& track = tracks.emplace_back(motion.rows);
        for (int t = 0; t < motion.frame_count(); ++t) {
            // A game's path does not wander as the performer's did, so the body turns about that path instead.
            const float wander =
                core::heading_of(motion.controls[t].velocity) - core::heading_of(style.own.manner.velocity);
            if (style.has_gait())
                move_whole_body(
                    {Vec3(0), core::about_up(-kMostWander * std::tanh(core::wrap_angle(wander) / kMostWander))},
                    track[t]);
            style.own.manner.add_swing(clocks.back().phase[t], -1, track[t]);
            add_scaled(track[t], style.own.manner.posture, -1);
        }
    }
    const Signal importance = varied_importance(body, style.has_gait());
    const VariationFit fit = fit_variation(tracks, importance);
    const float plenty = core::smooth_step(kFewSeconds, kManySeconds, style.description.captured_seconds);
    const float share = style.has_gait() ? glm::mix(1.0F, kUnlearntShare, plenty) : kUnlearntShare;
    for (ChainTrack& clock : clocks) {
        for (float& log_tempo : clock.log_tempo) log_tempo *= share;
    }
    copy_axes(fit, importance, Signal(core::kVariationUnits, kChainGain * share), PoseBasis::kFirstVariationRow, rows);
    return fit_variation_chain(fit, clocks);
}

void fit_stand(const Body& body, std::span<const Motion> stands, core::Rows rows) {
    // Each stand has its own mean, since the way in which it came to rest is no fidget.
    std::vector<Matrix> tracks;
    for (const Motion& stand : stands) {
        const Signal mean_row = Manner::of_frames({&stand, 1}).posture;
        Matrix& track = tracks.emplace_back(stand.rows);
        for (int t = 0; t < track.rows(); ++t) add_scaled(track[t], mean_row, -1);
    }
    const Signal importance = varied_importance(body, false);
    const VariationFit fit = fit_variation(tracks, importance);
    const float most = kLiveliestStand * body.size;
    const Signal scales =
        tabulate(PoseBasis::kIdleUnits, [&](int i) { return most / std::max(fit.strengths[i], most); });
    copy_axes(fit, importance, scales, PoseBasis::kFirstIdleRow, rows);
}

}  // namespace

Signal posture_row(const Body& body, const Manner& manner) {
    Signal row = tabulate(body.channel_count(), [&](int c) { return Body::is_postural(c) ? manner.posture[c] : 0; });
    for (int side = 0; side < 2 && body.has_feet(); ++side) {
        row[Channel::kContacts + side] = 0.5F;
        row[Channel::toe(side)] = (side == 0 ? kHalfTrack : -kHalfTrack) * body.corpus.size;
    }
    return row;
}

core::VariationModel fit_style_rows(const Body& body, const CapturedStyle& style, const CapturedStyle* lender,
                                    core::Rows rows) {
    add_scaled(rows[0], posture_row(body, style.own.manner), 1);
    if (style.has_gait()) {
        const std::vector<Motion>& stands = style.stands.empty() && lender != nullptr ? lender->stands : style.stands;
        if (!stands.empty()) fit_stand(body, stands, rows);
        // The weakest two give way to what everybody does, and what a short or a keyed idle lacks.
        const std::span<float> sway = rows[PoseBasis::kStyleRows - 1];
        const std::span<float> breath = rows[PoseBasis::kStyleRows - 2];
        for (const std::span<float>& row : {sway, breath}) std::fill(row.begin(), row.end(), 0.0F);
        sway[Channel::kPelvis] = kPlainSway * body.corpus.size;
        add_scaled(breath, body.spine_turn(style.own.manner.posture, core::kLeft), kPlainBreath);
    }
    return fit_strides(body, style, rows);
}

}  // namespace saunter::sdk
