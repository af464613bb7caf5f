// What sets each captured stride of a style's primary move apart from the average one.
#pragma once

#include "realtime/cycle.hpp"
#include "realtime/variation.hpp"

namespace saunter::sdk {

class StrideBank {
public:
    /// `phases` has a value for each row of each track, and `average` is their Cycle.
    StrideBank(const Corpus& corpus, std::vector<Matrix> tracks, std::vector<Signal> phases, const Cycle& average);

    struct Sample {
        Signal difference;  // from the average frame
        core::Variation variation{};
        float log_tempo = 0;
        float log_stride = 0;  // of this stride's length over the average one's

        void mix(const Sample& other, float share);
    };

    int track_count() const { return static_cast<int>(differences_.size()); }
    const Signal& phases(int track) const { return phases_[track]; }
    /// It holds at either end of the track.
    void sample(int track, float phase, Sample& out) const;

    /// frame += share * what these values of the variation units do to it
    void add_variation(const core::Variation& units, float share, std::span<float> frame) const;
    const core::VariationModel& variation_chain() const { return chain_; }

private:
    std::vector<Matrix> differences_;
    std::vector<Signal> phases_, log_tempos_, log_strides_;
    VariationFit variation_;
    core::VariationModel chain_;
};

}  // namespace saunter::sdk
