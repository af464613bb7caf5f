// The Animator's poses: between two steps of the model, and on the host's skeleton.
#include "character/pose_kernels.hpp"
#include "character/pose_writer.hpp"

namespace saunter::core {
namespace {

struct RetargetMemory {
    RetargetMemory(const ModelData& model, const Retargeter& retargeter, Scratch& scratch)
        : source(scratch.take<Transform>(model.skeleton.size())),
          spare(scratch.take<Transform>(retargeter.scratch_size())) {}
    std::span<Transform> source, spare;
};

}  // namespace

size_t Animator::output_scratch_bytes() const {
    Scratch measure;
    if (retargeter_) const RetargetMemory memory(*model_, *retargeter_, measure);
    return measure.used();
}

void Animator::model_pose(std::span<Transform> pose) const {
    const std::span<const Transform> next = walker_.next().pose;
    if (pose_share() == 1) {
        std::copy(next.begin(), next.end(), pose.begin());
    } else {
        pose_kernels().blend_poses(reinterpret_cast<float*>(pose.data()),
                                   reinterpret_cast<const float*>(walker_.last().pose.data()),
                                   reinterpret_cast<const float*>(next.data()), static_cast<int>(pose.size()), share());
    }
    walker_.overrides.impose(pose);
}

void Animator::local_pose(std::span<Transform> pose) const {
    if (retargeter_) {
        with_scratch([&](Scratch scratch) {
            const RetargetMemory memory(*model_, *retargeter_, scratch);
            model_pose(memory.source);
            retargeter_->apply(memory.source, pose, memory.spare);
        });
    } else {
        model_pose(pose);
    }
    add_trail(*this, pose);
}

void Animator::world_pose(std::span<Transform> pose) const {
    if (!retargeter_) {
        local_pose(pose);
        return skeleton().to_world(host_root(), pose, pose);
    }
    with_scratch([&](Scratch scratch) {
        const RetargetMemory memory(*model_, *retargeter_, scratch);
        const OutputJob job = output_job(*this, PoseForm::kWorld, memory.source, reinterpret_cast<float*>(pose.data()));
        write_poses_singly({PoseForm::kWorld, model_->skeleton, nullptr, &retargeter_->plan(), &job, 1},
                           memory.spare.data());
    });
}

}  // namespace saunter::core
