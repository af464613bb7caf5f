#include "features/stride_bank.hpp"

#include "features/conform.hpp"
#include "features/variation_chain.hpp"

namespace saunter::sdk {
namespace {

using core::FeatureLayout;
using core::Foot;

constexpr int kHarmonics = 4;
constexpr float kIdleVariation = 0.35F;
constexpr float kLeastHalfStance = 0.11F;  // of the leg: a catwalk's feet would overlap when standing

Matrix make_track(const Corpus& corpus, const Take& take, const Stretch& stretch) {
    RootedMotion motion = rooted_on_path(take.clip, stretch, corpus.references[0]);
    const auto first = take.contacts.begin() + stretch.first_frame;
    motion.contacts.assign(first, first + stretch.frame_count());
    const Matrix raw = raw_channels(motion, corpus.references);

    Matrix track(raw.rows(), foot_channel(corpus, 2, 0));
    for (int t = 0; t < raw.rows(); ++t) {
        std::copy(raw[t].begin(), raw[t].end(), track[t].begin());
        for (int side = 0; side < 2; ++side) {
            const Foot& foot = corpus.feet[side];
            const Transform ankle = corpus.skeleton.world_of(foot.leg.ankle, motion.pose(t));
            const Vec3 tilt =
                core::to_exp_map(core::about_up(-foot.yaw(ankle)) * ankle.rotation * glm::conjugate(foot.flat));
            const auto out = track[t].subspan(foot_channel(corpus, side, 0));
            out[kToeLeft] = foot.ball_at(ankle).x;
            out[kSoleHeight] = foot.sole_height(ankle);
            out[kToeForward] = foot.ball_at(ankle).z;
            out[kFootPitch] = tilt.x;
            out[kFootRoll] = tilt.z;
            out[kFootYaw] = foot.yaw(ankle);
        }
    }
    return track;
}

/// What the other controls already explain: the average stride, and the effects of speed and turning.
Matrix make_regressors(const Matrix& track, const Stretch& stretch, const core::Gait& gait) {
    Matrix regressors(track.rows(), 3 + 2 * kHarmonics);
    for (int t = 0; t < track.rows(); ++t) {
        const auto row = regressors[t];
        row[0] = 1;
        row[1 + 2 * kHarmonics] = track[t][core::kStepForward] * kModelRate / gait.stride_speed - 1;
        row[2 + 2 * kHarmonics] = track[t][core::kStepTurn] * kModelRate;
        for (int k = 1; k <= kHarmonics; ++k) {
            row[2 * k - 1] = std::cos(2 * core::kPi * k * stretch.phase[t]);
            row[2 * k] = std::sin(2 * core::kPi * k * stretch.phase[t]);
        }
    }
    return regressors;
}

/// How each frame's cadence would differ from the style's, were it walked at the style's speed.
Signal log_tempos_of(const Matrix& track, const Stretch& stretch, const core::Gait& gait) {
    const Signal cadence = differences(stretch.phase, kModelRate);
    return tabulate(track.rows(), [&](int t) {
        return std::clamp(std::log(cadence[t] / gait.cadence / std::sqrt(captured_pace(track[t], gait))), -0.35F,
                          0.35F);
    });
}

}  // namespace

float captured_pace(std::span<const float> frame, const core::Gait& gait) {
    return std::clamp(frame[core::kStepForward] * kModelRate / gait.stride_speed, 0.7F, 1.5F);
}

Signal channel_importance(const Corpus& corpus) {
    Signal importance(core::rotation_channel(corpus.skeleton.size()), 1);
    const Signal reach = corpus.reaches();
    for (int j = 0; j < corpus.skeleton.size(); ++j)
        std::fill_n(&importance[core::rotation_channel(j)], 3, reach[j] + 0.03F * corpus.size);
    importance[core::kStepLeft] = importance[core::kStepForward] = importance[core::kStepTurn] = 0.3F * kModelRate;
    importance[core::kLeftContact] = importance[core::kRightContact] = 0;
    return importance;
}

StrideBank::StrideBank(const Corpus& corpus, const CorpusStyle& style)
    : first_foot_channel_(foot_channel(corpus, 0, 0)) {
    std::vector<Matrix> regressors;
    std::vector<ChainTrack> chain_tracks;
    for (const Take& take : style.takes) {
        for (const Stretch& stretch : take.stretches) {
            stretches_.push_back(&stretch);
            tracks_.push_back(make_track(corpus, take, stretch));
            regressors.push_back(make_regressors(tracks_.back(), stretch, style.gait));
            chain_tracks.push_back({stretch.phase, log_tempos_of(tracks_.back(), stretch, style.gait)});
        }
    }
    Signal importance = channel_importance(corpus);
    importance.resize(tracks_[0].columns(), 0);  // the legs' joints already stand for the feet
    variation_ = fit_variation(tracks_, regressors, 2, importance);

    chain_ = fit_variation_chain(variation_, chain_tracks);
    find_stance(corpus);
}

void StrideBank::find_stance(const Corpus& corpus) {
    const auto all_of = [&](int channel) {
        Signal values;
        for (const Matrix& track : tracks_) {
            for (int t = 0; t < track.rows(); ++t) values.push_back(track[t][channel]);
        }
        return values;
    };
    stance_ = tabulate(tracks_[0].columns(), [&](int channel) { return mean(all_of(channel)); });
    stance_[core::kStepLeft] = stance_[core::kStepForward] = stance_[core::kStepTurn] = 0;
    stance_[core::kLeftContact] = stance_[core::kRightContact] = 1;
    const int pelvis_height = core::translation_channel(0) + 1;
    stance_[pelvis_height] = quantile(all_of(pelvis_height), 0.9F);

    const auto left = std::span(stance_).subspan(foot_channel(corpus, 0, 0));
    const auto right = std::span(stance_).subspan(foot_channel(corpus, 1, 0));
    for (const int channel : {kSoleHeight, kFootPitch, kFootRoll}) left[channel] = right[channel] = 0;
    const float between_ankles =
        ankle_of(corpus, stance_, 0).translation.x - ankle_of(corpus, stance_, 1).translation.x;
    const float widen =
        std::max(0.0F, kLeastHalfStance * corpus.size - std::min(left[kToeLeft] - right[kToeLeft], between_ankles) / 2);
    left[kToeLeft] += widen;
    right[kToeLeft] -= widen;

    const Signal on_left = all_of(core::kLeftContact);
    const Signal on_right = all_of(core::kRightContact);
    flight_share_ = mean(tabulate(static_cast<int>(on_left.size()),
                                  [&](int t) { return on_left[t] + on_right[t] < 0.3F ? 1.0F : 0.0F; }));
}

void StrideBank::sample(int track, float phase, Sample& out) const {
    const Signal& phases = stretches_[track]->phase;
    const int last = static_cast<int>(phases.size()) - 1;
    const int t = std::clamp(
        static_cast<int>(std::upper_bound(phases.begin(), phases.end(), phase) - phases.begin()) - 1, 0, last - 1);
    out.cycles_per_frame = phases[t + 1] - phases[t];
    const float u = std::clamp((phase - phases[t]) / out.cycles_per_frame, 0.0F, 1.0F);
    // Catmull-Rom: a linear blend would blur fast movement by an amount that flickers from frame to frame.
    const std::array weights{u * (-0.5F + u * (1 - 0.5F * u)), 1 + u * u * (1.5F * u - 2.5F),
                             u * (0.5F + u * (2 - 1.5F * u)), u * u * (0.5F * u - 0.5F)};
    out.frame.assign(stance_.size(), 0);
    out.variation = {};
    for (int k = 0; k < 4; ++k) {
        const int at = std::clamp(t - 1 + k, 0, last);
        const auto frame = tracks_[track][at];
        for (size_t c = 0; c < frame.size(); ++c) out.frame[c] += weights[k] * frame[c];
        for (int i = 0; i < core::kVariationUnits; ++i) out.variation[i] += weights[k] * variation_.units[track][at][i];
    }
}

void StrideBank::vary(Sample& sample, const core::Variation& to) const {
    for (int i = 0; i < core::kVariationUnits; ++i) {
        const auto basis = variation_.basis[i];
        const float change = to[i] - sample.variation[i];
        sample.frame[core::kStepLeft] += change * basis[core::kStepLeft];
        for (size_t c = core::kFirstJointChannel; c < basis.size(); ++c) sample.frame[c] += change * basis[c];
    }
    sample.variation = to;
}

void StrideBank::stand(const core::Variation& variation, Signal& out) const {
    out = stance_;
    for (int i = 0; i < core::kVariationUnits; ++i) {
        const auto basis = variation_.basis[i];
        for (int c = core::kFirstJointChannel; c < first_foot_channel_; ++c)
            out[c] += kIdleVariation * variation[i] * basis[c];
    }
}

void pose_of(const Corpus& corpus, std::span<const float> frame, std::span<Transform> pose) {
    for (int j = 0; j < corpus.skeleton.size(); ++j) {
        pose[j] = {
            j == 0 ? FeatureLayout::vector_at(frame, core::translation_channel(0))
                   : corpus.skeleton.rest[j].translation,
            core::from_exp_map(FeatureLayout::vector_at(frame, core::rotation_channel(j))) * corpus.references[j]};
    }
}

Transform ankle_of(const Corpus& corpus, std::span<const float> frame, int side) {
    const Foot& foot = corpus.feet[side];
    const auto in = frame.subspan(foot_channel(corpus, side, 0));
    Transform ankle{Vec3(0),
                    core::about_up(in[kFootYaw]) * core::from_exp_map({in[kFootPitch], 0, in[kFootRoll]}) * foot.flat};
    const Vec3 ball = foot.ball_at(ankle);
    ankle.translation = {in[kToeLeft] - ball.x, in[kSoleHeight] - foot.sole_height(ankle), in[kToeForward] - ball.z};
    return ankle;
}

}  // namespace saunter::sdk
