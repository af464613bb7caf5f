// The few joints of a target that turn. The others ride on them, and cost nothing in a local pose.
#pragma once

#include "retarget/reattach.hpp"

namespace saunter::core {

template <RealType Real>
TransformOf<Real> in_every_lane(const Transform& transform) {
    return {Vec3Of<Real>(transform.translation), QuatOf<Real>(transform.rotation)};
}

/// Something that is fixed in one of a pose's frames.
struct Attachment {
    int frame = 0;
    bool has_offset = false;
    Transform offset;

    Attachment then(const Transform& further) const { return {frame, true, offset * further}; }

    template <RealType Real>
    TransformOf<Real> in(ConstPoseOf<Real> frames) const {
        return has_offset ? frames[frame] * in_every_lane<Real>(offset) : frames[frame];
    }
};

/// For each joint, what gives its skinning transform: the joint, then the inverse of its rest pose in the world.
std::vector<Attachment> skin_attachments(const Skeleton& skeleton, std::vector<Attachment> joints);

/// A target's pose is worked out as a short array of frames: the root's, then one for each joint that turns.
class MovingJoints {
public:
    static constexpr int kRootFrame = 0;
    static constexpr int kPelvisFrame = 1;

    /// `standing` is a local pose of the reattached skeleton. `turning` lists joints of that, parents first, and starts
    /// with the pelvis, which carries the others.
    MovingJoints(const Skeleton& original, const Reattached& reattached, std::vector<Transform> standing,
                 std::span<const int> turning);

    int frame_count() const { return static_cast<int>(bones_.size()); }
    /// The original's joints that have no parent.
    const std::vector<int>& roots() const { return roots_; }
    /// These three are by the original's joints. The first is right for every joint that to_local() passes over.
    const std::vector<Transform>& fixed_pose() const { return fixed_pose_; }
    const std::vector<Attachment>& joints() const { return joints_; }
    const std::vector<Attachment>& skin() const { return skin_; }

    /// The frames come in as rotations in the root's frame, and only the pelvis has a position. They leave whole, in
    /// the space in which `root` is given.
    template <RealType Real>
    void place(const TransformOf<Real>& root, PoseOf<Real> frames) const {
        frames[kRootFrame] = root;
        for (int f = kPelvisFrame; f < frame_count(); ++f) {
            const Vec3Of<Real> bone = f == kPelvisFrame ? frames[f].translation : Vec3Of<Real>(bones_[f].offset);
            frames[f] = {frames[bones_[f].parent] * bone, root.rotation * frames[f].rotation};
        }
    }

    /// Whether to_local() needs place() first, with no root.
    bool has_loose_parts() const { return has_loose_parts_; }

    /// Calls `put` with each joint that moves, and its local rotation or its whole local transform.
    template <RealType Real>
    void to_local(ConstPoseOf<Real> frames, const auto& put) const {
        for (const Turned& each : turned_) {
            QuatOf<Real> parent = frames[each.parent.frame].rotation;
            if (each.parent.has_offset) parent = parent * QuatOf<Real>(each.parent.offset.rotation);
            put(each.joint, glm::conjugate(parent) * frames[each.frame].rotation);
        }
        for (const Moved& each : moved_) {
            put(each.joint, inverse(each.parent.in<Real>(frames)) * joints_[each.joint].in<Real>(frames));
        }
    }

private:
    struct Bone {
        int parent = kRootFrame;
        Vec3 offset{0};
    };
    struct Turned {
        int joint = kNoJoint;
        int frame = kRootFrame;
        Attachment parent;
    };
    /// The pelvis, or a joint that the body carries away from its parent.
    struct Moved {
        int joint = kNoJoint;
        Attachment parent;
    };

    std::vector<Bone> bones_;  // one for each frame
    std::vector<int> roots_;
    std::vector<Turned> turned_;
    std::vector<Moved> moved_;
    std::vector<Transform> fixed_pose_;
    std::vector<Attachment> joints_, skin_;
    bool has_loose_parts_;
};

}  // namespace saunter::core
