// Poses to features: the 2011 paper's Appendix A. core::FeatureLayout is the inverse.
#pragma once

#include <array>

#include "clips/clip.hpp"
#include "kernels/matrix.hpp"
#include "model/feature_layout.hpp"
#include "pose/placement.hpp"

namespace saunter::sdk {

using core::Matrix;
using core::Placement;
using core::RowRange;

/// A clip, split into a root that moves over the ground and poses relative to it.
struct RootedMotion {
    std::vector<Placement> roots;
    std::vector<Transform> poses;                // as in Clip, but with the pelvis in its root's frame
    std::vector<std::array<float, 2>> contacts;  // may be empty

    int frame_count() const { return static_cast<int>(roots.size()); }
    size_t joint_count() const { return poses.size() / roots.size(); }
    std::span<Transform> pose(int frame) { return {&poses[frame * joint_count()], joint_count()}; }
    std::span<const Transform> pose(int frame) const { return {&poses[frame * joint_count()], joint_count()}; }
};

/// Of the vectors that map to this rotation, the one nearest to the last frame's.
Vec3 continuous_exp_map(const Quat& rotation, const Vec3& last);

/// Each joint's mean rotation. The pelvis's is taken with its heading removed, and faces +Z.
/// `hips` are the left and right hip joints, or kNoJoint: then the rest pose is taken to face +Z.
std::vector<Quat> mean_rotations(std::span<const Clip* const> clips, std::array<int, 2> hips);

/// The pelvis's heading, given its mean rotation.
float heading_of_pelvis(const Quat& rotation, const Quat& reference);

/// The paper's root: under the pelvis and turning with it, so that the pelvis keeps only height, pitch and roll.
RootedMotion rooted_at_pelvis(const Clip& clip, const Quat& pelvis_reference);

/// A row of raw channels a frame. Exponential maps stay continuous through half turns.
Matrix raw_channels(const RootedMotion& motion, std::span<const Quat> references);

/// Finds the constant channels, and the others' mean and deviation.
class ChannelStatistics {
public:
    void add(const Matrix& raw);
    core::FeatureLayout layout(std::vector<Quat> references) const;

private:
    struct Channel {
        double sum = 0, squares = 0;
        float low = HUGE_VALF, high = -HUGE_VALF;
    };
    std::vector<Channel> channels_;
    long count_ = 0;
};

void normalise(const core::FeatureLayout& layout, std::span<const float> raw, std::span<float> frame);

}  // namespace saunter::sdk
