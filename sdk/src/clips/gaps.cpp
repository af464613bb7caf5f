#include "clips/gaps.hpp"

namespace saunter::sdk {

Gaps::Gaps(const Clip& clip) : frames_(clip.frame_count()), joints_(clip.skeleton.size()), missing_(clip.poses.size()) {
    for (int t = 0; t < frames_; ++t) {
        for (int j = 0; j < joints_; ++j) {
            if (std::isnan(clip.pose(t)[j].rotation.w)) add(t, j, kRotation);
            if (!core::is_finite(clip.pose(t)[j].translation)) add(t, j, kPosition);
        }
    }
}

std::vector<Gaps::Run> Gaps::runs(int joint, Part part) const {
    return runs_where(frames_, [&](int t) { return has(t, joint, part); });
}

void Gaps::bridge(Clip& clip) const {
    for (int j = 0; j < joints_; ++j) {
        for (const Part part : {kRotation, kPosition}) {
            for (const auto [first, end] : runs(j, part)) {
                const Transform before = first > 0       ? clip.pose(first - 1)[j]
                                         : end < frames_ ? clip.pose(end)[j]
                                                         : clip.skeleton.rest[j];
                const Transform after = end < frames_ ? clip.pose(end)[j] : before;
                for (int t = first; t < end; ++t) {
                    const float share = static_cast<float>(t - first + 1) / static_cast<float>(end - first + 1);
                    copy_part(clip.pose(t)[j], core::blend(before, after, share), part);
                }
            }
        }
    }
}

}  // namespace saunter::sdk
