// From poses on the model's skeleton to what the host reads, for as many characters at once as a Real has lanes.
#pragma once

#include <cstring>

#include "feet/posing.hpp"
#include "retarget/plan.hpp"

namespace saunter::core {

enum class PoseForm { kLocal, kWorld, kSkinning };
inline constexpr int kMatrixFloats = sizeof(saunter_matrix) / sizeof(float);
constexpr int floats_in_joint(PoseForm form) { return form == PoseForm::kSkinning ? kMatrixFloats : kTransformFloats; }

/// A pose of the model's skeleton that is still to be blended. At a share of 1 it is exactly `next`.
struct PoseBetween {
    const Transform* last = nullptr;
    const Transform* next = nullptr;
    float share = 1;
};

struct OutputJob {
    PoseBetween model_pose;  // with no plan, only `next` is read
    Transform root;          // none for a local pose
    float* out = nullptr;
};

/// Characters that share a skeleton.
struct OutputJobs {
    PoseForm form;
    const Skeleton& model_skeleton;
    const Attachment* model_skin;  // read only for skinning with no plan
    const RetargetPlan* plan;      // may be null, but not for a local pose
    const OutputJob* jobs;
    int count;
};

/// As in feet/posing.hpp, but from `start` floats into the rows.
inline void gather(float* out, const float* const* rows, int count, int start) {
    std::copy_n(rows[0] + start, count, out);
}
inline void scatter(const float* in, float* const* rows, int count, int start) {
    std::copy_n(in, count, rows[0] + start);
}

/// The rows of one pass through the lanes. Spare lanes repeat the last job, and so write what it writes.
template <RealType Real>
class OutputRows {
public:
    OutputRows(const OutputJobs& all, int first) : used_(all.count - first < kCount ? all.count - first : kCount) {
        float shares[kCount];
        for (int lane = 0; lane < kCount; ++lane) {
            const OutputJob& job = all.jobs[first + (lane < used_ ? lane : used_ - 1)];
            poses_[kLast][lane] = reinterpret_cast<const float*>(job.model_pose.last);
            poses_[kNext][lane] = reinterpret_cast<const float*>(job.model_pose.next);
            shares[lane] = job.model_pose.share;
            any_between_ = any_between_ || job.model_pose.share < 1;
            roots_[lane] = reinterpret_cast<const float*>(&job.root);
            out_[lane] = job.out;
        }
        std::memcpy(static_cast<void*>(&shares_), shares, sizeof(shares));
    }

    void read_root(TransformOf<Real>& root) const { gather(reinterpret_cast<Real*>(&root), roots_, kTransformFloats); }
    /// `part` is a whole transform, or its rotation.
    void read(int joint, auto& part, int end = kNext) const {
        constexpr int kFloats = sizeof(part) / sizeof(Real);
        gather(reinterpret_cast<Real*>(&part), poses_[end], kFloats, (joint + 1) * kTransformFloats - kFloats);
    }
    /// Blending here, and not beforehand, passes over the joints that a retarget has no use for.
    void read_blended(const RetargetPlan::SourceJoint& source, TransformOf<Real>& next) const {
        TransformOf<Real> last;
        for (int end = any_between_ ? kLast : kNext; end <= kNext; ++end) {
            TransformOf<Real>& into = end == kLast ? last : next;
            source.has_position ? read(source.joint, into, end) : read(source.joint, into.rotation, end);
        }
        if (!any_between_) return;
        const auto is_between = shares_ < 1.0F;
        next.rotation = choose(is_between, blend(last.rotation, next.rotation, shares_), next.rotation);
        for (int axis = 0; axis < 3 && source.has_position; ++axis) {
            Real& value = next.translation[axis];
            value = choose(is_between, mixed(last.translation[axis], value, shares_), value);
        }
    }
    void write(int joint, const auto& part) const {
        constexpr int kFloats = sizeof(part) / sizeof(Real);
        scatter(reinterpret_cast<const Real*>(&part), out_, kFloats, (joint + 1) * kTransformFloats - kFloats);
    }
    void write_matrix(int joint, const TransformOf<Real>& transform) const {
        const auto turn = glm::mat3_cast(transform.rotation);
        const Vec3Of<Real>& at = transform.translation;
        const Real columns[kMatrixFloats] = {turn[0].x, turn[0].y, turn[0].z, 0,  //
                                             turn[1].x, turn[1].y, turn[1].z, 0,  //
                                             turn[2].x, turn[2].y, turn[2].z, 0,  //
                                             at.x,      at.y,      at.z,      1};
        scatter(columns, out_, kMatrixFloats, joint * kMatrixFloats);
    }
    void write_to_all(const std::vector<Transform>& pose) const {
        for (int lane = 0; lane < used_; ++lane) std::memcpy(out_[lane], pose.data(), pose.size() * sizeof(Transform));
    }

private:
    static constexpr int kCount = kLanesOf<Real>;
    static constexpr int kLast = 0, kNext = 1;

    Real shares_;
    int used_;
    bool any_between_ = false;
    const float* poses_[2][kCount];
    const float* roots_[kCount];
    float* out_[kCount];
};

template <RealType Real>
void write_lanes(const OutputJobs& all, const OutputRows<Real>& rows, PoseOf<Real> frames) {
    TransformOf<Real> root;
    rows.read_root(root);
    int joint_count = all.model_skeleton.size();
    const Attachment* attachments = all.form == PoseForm::kSkinning ? all.model_skin : nullptr;
    if (all.plan == nullptr) {
        for (int j = 0; j < joint_count; ++j) {
            const int parent = all.model_skeleton.parents[j];
            rows.read(j, frames[j]);
            frames[j] = (parent < 0 ? root : frames[parent]) * frames[j];
        }
    } else {
        for (const RetargetPlan::SourceJoint& each : all.plan->needed) rows.read_blended(each, frames[each.joint]);
        frames = all.plan->move(frames);
        const MovingJoints& target = all.plan->target;
        if (all.form != PoseForm::kLocal || target.has_loose_parts()) target.place(root, frames);
        if (all.form == PoseForm::kLocal) {
            rows.write_to_all(target.fixed_pose());
            return target.to_local<Real>(frames, [&](int joint, const auto& part) { rows.write(joint, part); });
        }
        joint_count = static_cast<int>(target.joints().size());
        attachments = (all.form == PoseForm::kSkinning ? target.skin() : target.joints()).data();
    }
    for (int j = 0; j < joint_count; ++j) {
        const TransformOf<Real> joint = attachments != nullptr ? attachments[j].in<Real>(frames) : frames[j];
        all.form == PoseForm::kSkinning ? rows.write_matrix(j, joint) : rows.write(j, joint);
    }
}

/// How many transforms of working memory each lane takes.
inline size_t output_scratch_size(const Skeleton& model_skeleton, const RetargetPlan* plan) {
    return plan != nullptr ? plan->scratch_size() : model_skeleton.size();
}

/// `memory` is aligned for a Real.
template <RealType Real>
void write_poses(const OutputJobs& jobs, void* memory) {
    const std::span frames(static_cast<TransformOf<Real>*>(memory),
                           output_scratch_size(jobs.model_skeleton, jobs.plan));
    for (int first = 0; first < jobs.count; first += kLanesOf<Real>)
        write_lanes(jobs, OutputRows<Real>(jobs, first), frames);
}

}  // namespace saunter::core
