#pragma once

#include "features/conform.hpp"
#include "features/corpus.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// Normalised frames, with the style of each.
struct Dataset {
    struct Sequence {
        int first = 0;
        int count = 0;
    };

    Matrix frames;
    std::vector<int> frame_styles;
    std::vector<std::vector<Sequence>> sequences;  // for each style
    Signal feature_weights;                        // in the roll-out loss

    /// The first frame of a random run of `length` frames. Styles are drawn equally often.
    int draw(int length, core::Random& random) const;
    /// The longest run that every style has.
    int longest_run() const;
    /// `count` frames, one after another, from the middle of a style's longest sequence.
    Signal middle(int style, int count) const;
    /// A frame's style weights.
    void write_context(int frame, std::span<float> context) const;
};

/// The model's description, without its network or starting states, and the data to train that network on.
struct TrainingSetup {
    core::ModelData model;
    Dataset data;
};

/// The captures as they are, at this many frames a second: a sequence for each take.
TrainingSetup setup_from_captures(const Corpus& corpus, float rate = kModelRate);

}  // namespace saunter::sdk
