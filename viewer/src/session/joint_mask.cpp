#include "session/joint_mask.hpp"

#include "playback/recording.hpp"

namespace saunter::viewer {

JointMask::JointMask(const Model& model) : skeleton_(sdk::skeleton_of(model)), masked_(skeleton_.parents.size()) {}

void JointMask::apply(const Mask& order) {
    for (int joint = 1; joint < skeleton_.size() && order.joint >= 0; ++joint) {
        if (skeleton_.is_under(joint, order.joint)) masked_[joint] = order.on;
    }
}

void JointMask::clamp(Character& character, const std::optional<PosedFigure>& source) {
    if (!any() && given_ == 0) return;
    std::vector<saunter_transform> pose(masked_.size());
    std::vector<std::uint8_t> mask(masked_.size());
    given_ = 0;
    for (int joint = 0; joint < skeleton_.size() && source; ++joint) {
        const Skeleton& theirs = source->figure->skeleton;
        const int found = masked_[joint] ? theirs.find(skeleton_.names[joint]) : core::kNoJoint;
        if (found == core::kNoJoint || theirs.parents[found] == core::kNoJoint) continue;
        pose[joint] = core::to_c(core::inverse(source->pose[theirs.parents[found]]) * source->pose[found]);
        mask[joint] = 1;
        ++given_;
    }
    given_ > 0 ? character.clamp(pose, mask) : character.unclamp();
}

}  // namespace saunter::viewer
