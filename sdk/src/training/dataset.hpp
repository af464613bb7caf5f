#pragma once

#include "features/conform.hpp"
#include "features/rehearsal.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// Normalised frames, with what the network is given for each.
struct Dataset {
    struct Sequence {
        int first = 0;
        int count = 0;
    };

    Matrix frames;
    std::vector<Cue> cues;
    std::vector<std::vector<Sequence>> sequences;  // for each style
    Signal feature_weights;                        // in the roll-out loss

    /// The first frame of a random run of `length` frames. Styles are drawn equally often.
    int draw(int length, core::Random& random) const;
    /// The longest run that every style has.
    int longest_run() const;
    /// `count` frames, one after another, from the middle of a style's longest sequence.
    Signal middle(int style, int count) const;
    /// A frame's style weights, then its controls if `context` has room for them.
    void write_context(int frame, std::span<float> context) const;
};

/// The model's description, without its network or starting states, and the data to train that network on.
struct Groundwork {
    core::ModelData model;
    Dataset data;
};

/// The captures as they are, at this many frames a second: a sequence for each take.
Groundwork groundwork_from_captures(const Corpus& corpus, float rate = kModelRate);

/// Rehearsals, with controls and contacts. `frames_per_style` is the least that each style gets.
Groundwork groundwork_from_rehearsals(const Corpus& corpus, int frames_per_style, std::uint64_t seed);

}  // namespace saunter::sdk
