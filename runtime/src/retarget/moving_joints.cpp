#include "retarget/moving_joints.hpp"

namespace saunter::core {

std::vector<Attachment> skin_attachments(const Skeleton& skeleton, std::vector<Attachment> joints) {
    const std::vector<Transform> rest = skeleton.to_world(skeleton.rest);
    for (int j = 0; j < skeleton.size(); ++j) joints[j] = joints[j].then(inverse(rest[j]));
    return joints;
}

MovingJoints::MovingJoints(const Skeleton& original, const Reattached& reattached, std::vector<Transform> standing,
                           std::span<const int> turning)
    : bones_(turning.size() + 1),
      fixed_pose_(original.size()),
      joints_(original.size()),
      has_loose_parts_(reattached.differs()) {
    const auto attachment_of = [&](int joint) { return joint == kNoJoint ? Attachment() : joints_[joint]; };
    size_t found = 0;
    for (int j = 0; j < original.size(); ++j) {
        Attachment& joint = joints_[reattached.to_original(j)];
        joint = attachment_of(reattached.to_original(reattached.skeleton().parents[j])).then(standing[j]);
        if (found == turning.size() || turning[found] != j) continue;
        bones_[++found] = {joint.frame, joint.offset.translation};
        joint = {static_cast<int>(found)};
    }

    for (int j = 0; j < original.size(); ++j) {
        if (original.parents[j] == kNoJoint) roots_.push_back(j);
        const int frame = joints_[j].frame;
        const Attachment parent = attachment_of(original.parents[j]);
        if (frame == parent.frame) continue;
        const int carrier = reattached.to_original(reattached.skeleton().parents[reattached.from_original(j)]);
        if (frame != kPelvisFrame && carrier == original.parents[j]) {
            turned_.push_back({j, frame, parent});
        } else {
            moved_.push_back({j, parent});
        }
    }
    reattached.to_original(original, standing, fixed_pose_);
    skin_ = skin_attachments(original, joints_);
}

}  // namespace saunter::core
