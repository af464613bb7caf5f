#include "realtime/stride_bank.hpp"

#include "features/conform.hpp"
#include "realtime/variation_chain.hpp"

namespace saunter::sdk {
namespace {

constexpr int kHarmonics = 4;  // of the average stride: more would fit one capture's noise
constexpr float kLeastPace =
    0.7F;  // of the average speed: the odd first or last step cannot be stretched into a full one
constexpr float kMostPace = 1.5F;
constexpr float kMostLogTempo = 0.35F;  // a larger change of cadence is a stumble in the phase, not in the walk

/// What the other controls already explain: the average stride, and the effects of speed and turning.
Matrix make_regressors(const Matrix& track, const Signal& phase, float speed) {
    Matrix regressors(track.rows(), 3 + 2 * kHarmonics);
    for (int t = 0; t < track.rows(); ++t) {
        const auto row = regressors[t];
        row[0] = 1;
        row[1 + 2 * kHarmonics] = track[t][core::kStepForward] * kModelRate / speed - 1;
        row[2 + 2 * kHarmonics] = track[t][core::kStepTurn] * kModelRate;
        for (int k = 1; k <= kHarmonics; ++k) {
            row[2 * k - 1] = std::cos(2 * core::kPi * k * phase[t]);
            row[2 * k] = std::sin(2 * core::kPi * k * phase[t]);
        }
    }
    return regressors;
}

}  // namespace

StrideBank::StrideBank(const Corpus& corpus, std::vector<Matrix> tracks, std::vector<Signal> phases,
                       const Cycle& average)
    : differences_(std::move(tracks)), phases_(std::move(phases)) {
    std::vector<Matrix> regressors;
    std::vector<ChainTrack> chain_tracks;
    for (int i = 0; i < track_count(); ++i) {
        const Matrix& track = differences_[i];
        const Signal cadence = differences(phases_[i], kModelRate);
        Signal& log_tempo = log_tempos_.emplace_back(track.rows());
        Signal& log_stride = log_strides_.emplace_back(track.rows());
        for (int t = 0; t < track.rows(); ++t) {
            // How the cadence would differ from the style's, were this frame walked at the style's speed.
            const float log_pace =
                std::log(std::clamp(track[t][core::kStepForward] * kModelRate / average.speed, kLeastPace, kMostPace));
            log_tempo[t] =
                std::clamp(std::log(cadence[t] / average.cadence) - log_pace / 2, -kMostLogTempo, kMostLogTempo);
            log_stride[t] = log_pace / 2 - log_tempo[t];
        }
        regressors.push_back(make_regressors(track, phases_[i], average.speed));
        chain_tracks.push_back({phases_[i], log_tempo});
    }
    Signal importance = channel_importance(corpus);
    importance.resize(differences_[0].columns(), 0);  // the legs' joints already stand for the feet
    variation_ = fit_variation(differences_, regressors, 2, importance);
    chain_ = fit_variation_chain(variation_, chain_tracks);

    for (int i = 0; i < track_count(); ++i) {
        for (int t = 0; t < differences_[i].rows(); ++t) average.add_sample(phases_[i][t], -1, differences_[i][t]);
    }
}

void StrideBank::Sample::mix(const Sample& other, float share) {
    for (size_t c = 0; c < difference.size(); ++c) difference[c] = glm::mix(difference[c], other.difference[c], share);
    for (size_t i = 0; i < variation.size(); ++i) variation[i] = glm::mix(variation[i], other.variation[i], share);
    log_tempo = glm::mix(log_tempo, other.log_tempo, share);
    log_stride = glm::mix(log_stride, other.log_stride, share);
}

void StrideBank::sample(int track, float phase, Sample& out) const {
    const Signal& phases = phases_[track];
    const int last = static_cast<int>(phases.size()) - 1;
    const int t = std::clamp(
        static_cast<int>(std::upper_bound(phases.begin(), phases.end(), phase) - phases.begin()) - 1, 0, last - 1);
    const auto weights = catmull_rom(std::clamp((phase - phases[t]) / (phases[t + 1] - phases[t]), 0.0F, 1.0F));
    out.difference.assign(differences_[track].columns(), 0);
    out.variation = {};
    out.log_tempo = out.log_stride = 0;
    for (int k = 0; k < 4; ++k) {
        const int at = std::clamp(t - 1 + k, 0, last);
        const auto frame = differences_[track][at];
        for (size_t c = 0; c < frame.size(); ++c) out.difference[c] += weights[k] * frame[c];
        for (int i = 0; i < core::kVariationUnits; ++i) out.variation[i] += weights[k] * variation_.units[track][at][i];
        out.log_tempo += weights[k] * log_tempos_[track][at];
        out.log_stride += weights[k] * log_strides_[track][at];
    }
}

void StrideBank::add_variation(const core::Variation& units, float share, std::span<float> frame) const {
    for (int i = 0; i < core::kVariationUnits; ++i) {
        const auto basis = variation_.basis[i];
        const float amount = share * units[i];
        frame[core::kStepLeft] += amount * basis[core::kStepLeft];
        for (size_t c = core::kFirstJointChannel; c < frame.size(); ++c) frame[c] += amount * basis[c];
    }
}

}  // namespace saunter::sdk
