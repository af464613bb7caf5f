// Captures as a camera would see them, and how near a tracker comes to the truth.
#pragma once

#include "papers/tracking/particle_filter.hpp"

namespace saunter::sdk {

/// The pelvis, head, hips, knees, ankles, shoulders, elbows and wrists: what a pose detector finds.
std::vector<int> landmark_joints(const Clip& clip);

/// The right arm alone, hung from a shoulder that is held still at the origin.
Clip right_arm_of(const Clip& clip);

struct TrackingScene {
    static constexpr float kNoise = 3;  // pixels
    static constexpr float kHiddenShare = 0.2F;

    /// The camera stands to one side of the path, at a random angle. Each joint is hidden in spells of about 0.3 s.
    TrackingScene(Clip capture, std::vector<int> seen_joints, core::Random& random);

    /// Means over the frames and `joints`, hidden or not.
    struct Errors {
        float world = 0;   // cm
        float pose = 0;    // cm, about the root joint
        float pixels = 0;  // from the true projection
        Signal world_by_frame;
    };
    Errors errors_of(const Clip& tracked) const;

    Clip truth;
    std::vector<int> joints;
    Camera camera;
    Sightings sightings;
};

}  // namespace saunter::sdk
