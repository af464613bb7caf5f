#include "character/pose_writer.hpp"

#include <utility>

#include "character/pose_kernels.hpp"

namespace saunter::core {
namespace {

std::span<Transform> as_pose(const Animator& character, float* out) {
    return {reinterpret_cast<Transform*>(out), static_cast<size_t>(character.joint_count())};
}

}  // namespace

void add_trail(const Animator& character, std::span<Transform> pose) {
    if (!character.trails_root()) return;
    const Transform trail = character.trail();
    if (character.retargeter() != nullptr) {
        for (const int root : character.retargeter()->plan().target.roots()) pose[root] = trail * pose[root];
        return;
    }
    const std::vector<int>& parents = character.skeleton().parents;
    for (size_t j = 0; j < pose.size(); ++j) {
        if (parents[j] < 0) pose[j] = trail * pose[j];
    }
}

OutputJob output_job(const Animator& character, PoseForm form, std::span<Transform> model_pose, float* out) {
    const Walker& walker = character.walker();
    PoseBetween pose{walker.last().pose.data(), walker.next().pose.data(), character.pose_share()};
    if (character.retargeter() == nullptr || walker.overrides.is_clamping()) {
        character.model_pose(model_pose);
        pose = {model_pose.data(), model_pose.data()};
    }
    if (form == PoseForm::kLocal) return {pose, {}, out};
    Transform root = character.host_root();
    if (character.retargeter() == nullptr) {
        add_trail(character, model_pose);
    } else if (character.trails_root()) {
        root = root * character.trail();
    }
    return {pose, root, out};
}

// A batch is made before its retargets are known. There is room for one lane of any target, which is also room for
// every lane of one with up to 127 joints that turn. A humanoid has about 22.
PoseWriter::Memory::Memory(const Skeleton& model_skeleton, Scratch& scratch)
    : model_poses(scratch.take<Transform>(kQueueLength * model_skeleton.parents.size())),
      work(scratch.take<Transform>(kQueueLength * (model_skeleton.size() + RotationTransfer::kSpareJoints) +
                                   kMaxJoints + 1)) {}

size_t PoseWriter::scratch_bytes(const Skeleton& model_skeleton) {
    Scratch measure;
    const Memory memory(model_skeleton, measure);
    return measure.used();
}

PoseWriter::PoseWriter(const Skeleton& model_skeleton, Scratch scratch)
    : model_skeleton_(model_skeleton), model_skin_(model_skeleton.size()), memory_(model_skeleton, scratch) {
    for (int j = 0; j < model_skeleton.size(); ++j) model_skin_[j].frame = j;
    model_skin_ = skin_attachments(model_skeleton, std::move(model_skin_));
}

void PoseWriter::add(const Animator& character, PoseForm form, float* out) {
    if (form == PoseForm::kLocal && character.retargeter() == nullptr)
        return character.local_pose(as_pose(character, out));
    form_ = form;
    Queue& queue = queue_for(character.retargeter());
    queue.characters[queue.count] = &character;
    queue.outs[queue.count] = out;
    if (++queue.count == kQueueLength) flush(queue);
}

void PoseWriter::finish() {
    for (Queue& queue : queues_) flush(queue);
}

PoseWriter::Queue& PoseWriter::queue_for(const Retargeter* retargeter) {
    for (Queue& queue : queues_) {
        if (queue.retargeter == retargeter) return queue;
    }
    // An empty queue if there is one, and otherwise the fullest, which wastes the fewest lanes.
    Queue* chosen = queues_.data();
    for (Queue& queue : queues_) {
        if (chosen->count > 0 && (queue.count == 0 || queue.count > chosen->count)) chosen = &queue;
    }
    flush(*chosen);
    chosen->retargeter = retargeter;
    return *chosen;
}

void PoseWriter::flush(Queue& queue) {
    const int count = std::exchange(queue.count, 0);
    if (count == 0) return;
    const size_t joints = model_skeleton_.size();
    std::array<OutputJob, kQueueLength> jobs;
    for (int i = 0; i < count; ++i) {
        jobs[i] =
            output_job(*queue.characters[i], form_, memory_.model_poses.subspan(i * joints, joints), queue.outs[i]);
    }

    const RetargetPlan* plan = queue.retargeter != nullptr ? &queue.retargeter->plan() : nullptr;
    const bool uses_lanes =
        count > 1 && output_scratch_size(model_skeleton_, plan) * kQueueLength <= memory_.work.size();
    const auto write = uses_lanes ? pose_kernels().write_poses : write_poses_singly;
    write({form_, model_skeleton_, model_skin_.data(), plan, jobs.data(), count}, memory_.work.data());
    for (int i = 0; i < count && form_ == PoseForm::kLocal; ++i)
        add_trail(*queue.characters[i], as_pose(*queue.characters[i], queue.outs[i]));
}

}  // namespace saunter::core
