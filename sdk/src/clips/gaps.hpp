#pragma once

#include "clips/clip.hpp"

namespace saunter::sdk {

/// Which of a clip's values are missing.
class Gaps {
public:
    enum Part : char { kRotation = 1, kPosition = 2 };
    /// Frames from `first` up to `end`.
    struct Run {
        int first = 0;
        int end = 0;
    };

    Gaps() = default;
    /// Those that are NaN.
    explicit Gaps(const Clip& clip);

    bool has(int frame, int joint, int parts = kRotation | kPosition) const {
        return (missing_[static_cast<size_t>(frame) * joints_ + joint] & parts) != 0;
    }
    void add(int frame, int joint, Part part) {
        char& parts = missing_[static_cast<size_t>(frame) * joints_ + joint];
        parts = static_cast<char>(parts | part);
    }
    std::vector<Run> runs(int joint, Part part) const;

    /// Interpolates across each gap, and holds the nearest value at either end of the clip, or else the rest pose.
    void bridge(Clip& clip) const;

private:
    int frames_ = 0;
    int joints_ = 0;
    std::vector<char> missing_;
};

/// The runs of consecutive frames for which `holds` is true.
template <class Test>
std::vector<Gaps::Run> runs_where(int frames, Test holds) {
    std::vector<Gaps::Run> runs;
    for (int t = 0; t < frames; ++t) {
        if (!holds(t)) continue;
        if (runs.empty() || runs.back().end < t) runs.push_back({t});
        runs.back().end = t + 1;
    }
    return runs;
}

inline void copy_part(Transform& to, const Transform& from, Gaps::Part part) {
    if (part == Gaps::kRotation) to.rotation = from.rotation;
    if (part == Gaps::kPosition) to.translation = from.translation;
}

}  // namespace saunter::sdk
