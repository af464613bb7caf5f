// A style's walking in a form that can be scaled, slowed and blended by plain arithmetic.
#pragma once

#include "features/stride_frames.hpp"
#include "realtime/variation.hpp"

namespace saunter::sdk {

class StrideBank {
public:
    StrideBank(const Corpus& corpus, const CorpusStyle& style);

    struct Sample {
        Signal frame;
        core::Variation variation{};
        float cycles_per_frame = 0;
    };

    int track_count() const { return static_cast<int>(tracks_.size()); }
    const Stretch& stretch(int track) const { return *stretches_[track]; }
    void sample(int track, float phase, Sample& out) const;

    /// Moves a sample to other values of the variation units.
    void vary(Sample& sample, const core::Variation& to) const;
    /// The style's mean posture on flat feet, stirred a little by the variation units.
    void stand(const core::Variation& variation, Signal& out) const;

    const core::VariationModel& variation_chain() const { return chain_; }
    /// The share of frames with both feet in the air.
    float flight_share() const { return flight_share_; }

private:
    int first_foot_channel_;
    std::vector<const Stretch*> stretches_;
    std::vector<Matrix> tracks_;
    VariationFit variation_;
    core::VariationModel chain_;
    Signal stance_;
    float flight_share_ = 0;
};

/// A frame's captured speed over the style's. It is limited, since the odd first or last step cannot be stretched
/// into a full one.
float captured_pace(std::span<const float> frame, const core::Gait& gait);

}  // namespace saunter::sdk
