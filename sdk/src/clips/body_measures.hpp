// What a body and its motion show of the space that they are in. Lengths are in the file's own unit.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "clips/clip.hpp"
#include "rig/standing.hpp"

namespace saunter::sdk {

class BodyMeasures {
public:
    /// At least one take of at least one frame. Takes on another skeleton than the first are left out.
    explicit BodyMeasures(std::span<const Clip> takes);

    bool is_humanoid() const { return is_humanoid_; }
    /// Means nothing unless it is humanoid.
    const core::Humanoid& body() const { return body_; }
    bool moves() const { return poses_.size() > 1; }
    /// Thigh plus shin; for what is not humanoid, its longest extent.
    float size() const { return size_; }

    /// The axis along which the rest pose stands, if it is a standing humanoid.
    std::optional<Vec3> rest_up() const;
    /// The axis that the rest pose faces, given that it stands along `up`.
    std::optional<Vec3> rest_facing(const Vec3& up) const;

    /// From 1 for a body that stands along `axis` throughout, to -1. 0 for what is not humanoid.
    float uprightness(const Vec3& axis) const;
    /// The share of frames in which the body rests on the plane through the origin across `axis`.
    float floor_share(const Vec3& axis) const;
    /// How far the body ranges along `axis`, in multiples of size().
    float travel(const Vec3& axis) const;

private:
    using Pose = std::vector<Transform>;  // in the world

    void find_body(const Skeleton& skeleton);
    Vec3 along_legs(const Pose& pose) const;
    Vec3 along_trunk(const Pose& pose) const { return core::trunk_direction(body_, pose); }
    bool stands(const Pose& pose) const;

    Pose rest_;
    std::vector<Pose> poses_;    // a sample of the frames
    std::vector<int> measured_;  // the joints that belong to the body
    core::Humanoid body_;
    bool is_humanoid_ = false;
    float size_ = 0;
};

}  // namespace saunter::sdk
