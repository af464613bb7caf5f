#pragma once

#include "import/clip_list.hpp"

namespace saunter::sdk {

inline constexpr float kModelRate = 60;

/// Brings clips onto one skeleton, the first clip's: rigid bones from the pelvis down, at the model's rate.
class Conformer {
public:
    Conformer() = default;
    /// Onto a skeleton that `first_file` has already set.
    Conformer(Skeleton skeleton, std::filesystem::path first_file)
        : skeleton_(std::move(skeleton)), first_file_(std::move(first_file)) {}

    /// Keeps the clip's span, less any calibration pose at either end. Throws InputError if the rig is another.
    Clip conform(const LabelledClip& source, const Log& note);
    /// The same, but not yet resampled.
    Clip at_own_rate(const LabelledClip& source, const Log& note);

    /// How a clip goes onto the skeleton, once that is set.
    struct Fit {
        std::vector<int> joints;  // the clip's for each of ours; kNoJoint for a tip that it lacks
        float scale = 1;
    };
    /// Throws InputError, naming `file`, if the rig is another.
    Fit fit(const Clip& clip, const std::filesystem::path& file, const Log& note) const;
    /// These frames, at the clip's own rate.
    Clip rigid(const Clip& clip, const Fit& fit, int first, int end) const;

private:
    void adopt_skeleton(const Clip& clip);
    std::vector<int> match_joints(const Skeleton& theirs, const std::filesystem::path& file) const;

    Skeleton skeleton_;
    std::filesystem::path first_file_;
};

/// Low-passes as it goes, so that a faster capture's noise does not fold into the result.
Clip resampled(const Clip& clip, double fps);

}  // namespace saunter::sdk
