// The captures, read and understood: the first half of training, and what evaluation compares with.
#pragma once

#include "features/strides.hpp"
#include "import/clip_list.hpp"
#include "model/gait.hpp"

namespace saunter::sdk {

struct Take {
    Clip clip;  // at the model's rate, levelled
    Contacts contacts;
    std::vector<Stretch> stretches;
    std::map<std::string, float> descriptors;
    double source_fps = 0;  // the rate that its file was read at
    bool is_loop = false;   // it was a short loop, and is here as whole laps of it
};

struct CorpusStyle {
    std::string name;
    std::vector<Take> takes;
    core::Gait gait;

    double seconds() const;
    double walking_seconds() const;
};

struct Corpus {
    Skeleton skeleton;
    std::vector<Quat> references;  // see mean_rotations
    std::vector<core::Foot> feet;  // left and right, or none
    std::vector<int> twins;        // each joint's mirror image
    bool legs_from_names = false;
    bool is_animal = false;  // it has four legs, and so no `feet`
    float size = 1;          // the leg's length, or failing that the longest chain's
    std::vector<CorpusStyle> styles;
    std::vector<std::string> credits;  // of the clips that were kept, in their order, each once

    /// The rest offsets with the mean rotations.
    std::vector<Transform> usual_pose() const;
    /// For each joint, how far from it the rest of its limb extends.
    Signal reaches() const;
};

/// Takes clips one at a time, so that only their conformed copies stay in memory.
using ClipSource = std::function<void(const std::function<void(LabelledClip)>&)>;

/// Throws InputError.
Corpus build_corpus(const ClipSource& source, const Log& note);

/// What was understood, for the user to check.
std::string describe(const Corpus& corpus);

}  // namespace saunter::sdk
