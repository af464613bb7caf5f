#pragma once

#include "features/conform.hpp"
#include "features/corpus.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// What the network is given for one frame.
struct FrameControls {
    int style = 0;
    int other_style = 0;
    float other_share = 0;
    core::MoveControls controls;
};

struct TrainingSequence {
    RootedMotion motion;
    std::vector<FrameControls> frame_controls;
};

/// Normalised frames, with what the network is given for each.
struct Dataset {
    struct Sequence {
        int first = 0;
        int count = 0;
    };

    Matrix frames;
    std::vector<FrameControls> frame_controls;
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
struct TrainingSetup {
    core::ModelData model;
    Dataset data;
};

/// Hands every sequence to its argument, the same ones on every call.
using Visit = std::function<void(int style, const TrainingSequence&)>;
using Sequences = std::function<void(const Visit&)>;

/// Goes through the sequences twice, first for their statistics, so that they are never all held unnormalised.
TrainingSetup make_setup(const Corpus& corpus, const Sequences& sequences);

/// A clip on the paper's root, with no controls.
TrainingSequence as_captured(const Corpus& corpus, int style, const Clip& clip);

/// The captures as they are, at this many frames a second: a sequence for each take.
TrainingSetup setup_from_captures(const Corpus& corpus, float rate = kModelRate);

}  // namespace saunter::sdk
