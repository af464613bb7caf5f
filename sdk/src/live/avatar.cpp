#include "live/avatar.hpp"

#include "io/error.hpp"
#include "live/stock_humanoid.hpp"
#include "networks/kinds.hpp"

namespace saunter::sdk {

Avatar::Avatar(const std::filesystem::path& model) {
    const core::ModelData data = core::read_model_file(model.string());
    if (data.feet.empty()) throw InputError(model, "has no legs, and VMC carries only a humanoid; use another model");
    const core::RetargetSource source{data.skeleton, data.stance, data.feet};
    // At the model's own size the root needs no scaling, so a speed is the same on both ends.
    skeleton_ = stock_humanoid(1 / core::Retargeter(source, stock_humanoid(1), "").scale());
    to_stock_.emplace(source, skeleton_, "");
    joint_count_ = data.skeleton.size();
    bones_ = find_unity_bones(skeleton_, to_stock_->mapping());
}

Avatar::Avatar(const Skeleton& skeleton, const Retarget& retarget)
    : joint_count_(skeleton.size()), skeleton_(skeleton), bones_(find_unity_bones(skeleton, retarget.mapping())) {}

std::vector<Transform> Avatar::pose_of(const Character& character) const {
    std::vector<saunter_transform> own(joint_count_);
    character.local_pose(own);
    std::vector<Transform> local(own.size());
    for (size_t joint = 0; joint < own.size(); ++joint) local[joint] = core::from_c(own[joint]);
    if (to_stock_) {
        std::vector<Transform> stock(skeleton_.size());
        std::vector<Transform> scratch(to_stock_->scratch_size());
        to_stock_->apply(local, stock, scratch);
        local = std::move(stock);
    }

    const std::vector<Transform> joints = skeleton_.to_world(local);
    const auto normalised = [&](const UnityBone& bone) {
        return joints[bone.joint] * Transform{Vec3(0), glm::conjugate(bone.t_pose)};
    };
    std::vector<Transform> pose;
    for (const UnityBone& bone : bones_) {
        const Transform parent = bone.parent == core::kNoJoint ? Transform{} : normalised(bones_[bone.parent]);
        pose.push_back(core::inverse(parent) * normalised(bone));
    }
    pose.push_back(core::from_c(character.state().root));
    return pose;
}

}  // namespace saunter::sdk
