#pragma once

#include <span>
#include <string>
#include <vector>

#include "pose/skeleton.hpp"

namespace saunter::sdk {

using core::Quat;
using core::Skeleton;
using core::Transform;
using core::Vec3;

/// One take on one skeleton. Outside the readers it is in the runtime's space: Y up, metres.
struct Clip {
    std::string name;  // the take's name, where the file has one
    Skeleton skeleton;
    double fps = 60;
    std::vector<Transform> poses;  // frame after frame; each joint in its parent's frame

    int frame_count() const { return skeleton.size() > 0 ? static_cast<int>(poses.size()) / skeleton.size() : 0; }
    double seconds() const { return frame_count() / fps; }

    std::span<Transform> pose(int frame) { return {&poses[frame * skeleton.parents.size()], skeleton.parents.size()}; }
    std::span<const Transform> pose(int frame) const {
        return {&poses[frame * skeleton.parents.size()], skeleton.parents.size()};
    }
    void append(std::span<const Transform> pose) { poses.insert(poses.end(), pose.begin(), pose.end()); }

    /// The pose at a fractional frame, held at either end.
    void sample(double frame, std::span<Transform> out) const {
        const double at = std::clamp(frame, 0.0, frame_count() - 1.0);
        const int before = static_cast<int>(at);
        const auto from = pose(before);
        const auto to = pose(std::min(before + 1, frame_count() - 1));
        for (size_t j = 0; j < from.size(); ++j) out[j] = core::blend(from[j], to[j], static_cast<float>(at - before));
    }
};

}  // namespace saunter::sdk
