#pragma once

#include "papers/tracking/sightings.hpp"

namespace saunter::sdk {

/// How well a pose explains what was observed. Frames are at the model's rate, and poses are in the world.
class Likelihood {
public:
    virtual ~Likelihood() = default;
    virtual int frame_count() const = 0;
    /// Finite, and up to a constant for the frame.
    virtual float log_likelihood(int frame, std::span<const Transform> world) const = 0;
    /// The move over the ground after which this pose would best explain the frame: for finding the start.
    virtual Vec3 best_shift(int frame, std::span<const Transform> world) const = 0;
};

/// The distance in the image from each sighting to its joint, with heavy tails so that a wrong one does little harm.
/// It stands in for the paper's image likelihood, which is defined in other papers.
class Reprojection final : public Likelihood {
public:
    /// `noise` is the deviation of a sighting, in pixels.
    Reprojection(const Camera& camera, Sightings frames, float noise)
        : camera_(camera), frames_(std::move(frames)), noise_(noise) {}

    int frame_count() const override { return static_cast<int>(frames_.size()); }
    float log_likelihood(int frame, std::span<const Transform> world) const override;
    Vec3 best_shift(int frame, std::span<const Transform> world) const override;

private:
    Camera camera_;
    Sightings frames_;
    float noise_;
};

}  // namespace saunter::sdk
