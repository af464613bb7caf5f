#pragma once

#include "capture/clip_list.hpp"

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

private:
    void adopt_skeleton(const Clip& clip);
    std::vector<int> match_joints(const LabelledClip& source) const;

    Skeleton skeleton_;
    std::filesystem::path first_file_;
};

/// Low-passes as it goes, so that a faster capture's noise does not fold into the result.
Clip resampled(const Clip& clip, double fps);

}  // namespace saunter::sdk
