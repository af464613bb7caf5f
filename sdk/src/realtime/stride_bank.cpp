#include "realtime/stride_bank.hpp"

#include "features/conform.hpp"
#include "features/stance.hpp"
#include "realtime/variation_chain.hpp"

namespace saunter::sdk {
namespace {

constexpr int kHarmonics = 4;
constexpr float kIdleVariation = 0.35F;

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
    stance_ = mean_stance(corpus, tracks_);

    const Signal on_left = channel_values(tracks_, core::kLeftContact);
    const Signal on_right = channel_values(tracks_, core::kRightContact);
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

}  // namespace saunter::sdk
