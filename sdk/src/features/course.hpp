// What a game would have said of a capture: where its capsule went, and which way it faced.
#pragma once

#include "clips/gaps.hpp"
#include "features/corpus.hpp"
#include "model/controls.hpp"

namespace saunter::sdk {

struct FrameRange {
    int first = 0;
    int count = 0;

    int end() const { return first + count; }
};

/// The runs of frames for which `holds(frame)`.
std::vector<FrameRange> ranges_where(int count, const auto& holds) {
    std::vector<FrameRange> ranges;
    for (const Gaps::Run& run : runs_where(count, holds)) ranges.push_back({run.first, run.end - run.first});
    return ranges;
}

/// A value for each frame of a take. The path shows no steps, or a network could read them from its controls.
struct Course {
    std::vector<Placement> roots;              // they turn with the facing, and rise only in a jump
    std::vector<core::BodyControls> controls;  // for core::kStandardLeg
    Contacts contacts;
    std::vector<glm::vec2> strides;  // see PoseChannels::kStride
    std::vector<FrameRange> jumps;   // from take-off to landing

    int frame_count() const { return static_cast<int>(roots.size()); }
};

/// For one style's takes, which must have their contacts. The corpus must have feet.
std::vector<Course> find_courses(const Corpus& corpus, std::span<const Take> takes);

/// The roots that these controls give, from the origin. `size` is the leg's length over core::kStandardLeg.
std::vector<Placement> roots_along(std::span<const core::BodyControls> controls, float size);

/// The way that a body faces, if these are a left joint and its twin.
inline float heading_across(const Vec3& left, const Vec3& right) {
    return core::heading_of(glm::cross(left - right, core::kUp));
}

}  // namespace saunter::sdk
