// How the features of a model that keeps its own time become a pose. They weigh rows of channels, which add up to it.
#pragma once

#include "kernels/matrix.hpp"
#include "model/variation_model.hpp"
#include "pose/foot.hpp"

namespace saunter::core {

/// A pose as a row of numbers that can be added and blended. The feet are given in the root frame, so that a planted
/// one stays on the floor in any blend. The legs' own rotations only say which way the knees point.
struct PoseChannels {
    enum : int {
        kStep,                    // the root's step in a frame, left, forward and turning; 0 for a style with a gait
        kContacts = kStep + 3,    // left and right
        kStride = kContacts + 2,  // the cosine and sine of the gait's phase, which shrink to 0 as it comes to stand
        kPelvis = kStride + 2,    // its place
        kFeet = kPelvis + 3,
        kRotations = kFeet + 12
    };
    /// The place of the toe joint, and then the exponential map of the foot's turn from lying flat along +Z.
    static constexpr int toe(int side) { return kFeet + 6 * side; }
    static constexpr int foot_turn(int side) { return toe(side) + 3; }
    /// The exponential map of the turn of joints[index] from its reference.
    static constexpr int rotation(int index) { return kRotations + 3 * index; }

    std::vector<int> joints;       // those that turn, in rising order, from the pelvis
    std::vector<Quat> references;  // for every joint

    int size() const { return rotation(static_cast<int>(joints.size())); }

    template <RealType Real = float>
    static Vec3Of<Real> get(Like<std::span<const Real>> row, int channel) {
        return {row[channel], row[channel + 1], row[channel + 2]};
    }
    static void put(std::span<float> row, int channel, const Vec3& vector) {
        for (int axis = 0; axis < 3; ++axis) row[channel + axis] = vector[axis];
    }

    /// The pose before any joint has turned. The pelvis comes out in the root frame.
    template <RealType Real = float>
    void decode_references(const Skeleton& skeleton, Like<std::span<const Real>> row, PoseOf<Real> pose) const {
        for (size_t j = 0; j < pose.size(); ++j)
            pose[j] = {Vec3Of<Real>(skeleton.rest[j].translation), QuatOf<Real>(references[j])};
        pose[0].translation = get<Real>(row, kPelvis);
    }

    /// The legs have still to be bent to reach ankle().
    template <RealType Real = float>
    void decode(const Skeleton& skeleton, Like<std::span<const Real>> row, PoseOf<Real> pose) const {
        decode_references<Real>(skeleton, row, pose);
        for (size_t i = 0; i < joints.size(); ++i) {
            QuatOf<Real>& turn = pose[joints[i]].rotation;
            turn = from_exp_map(get<Real>(row, rotation(static_cast<int>(i)))) * turn;
        }
    }

    template <RealType Real = float>
    static TransformOf<Real> ankle(const FootOf<Real>& foot, int side, Like<std::span<const Real>> row) {
        const QuatOf<Real> turn = from_exp_map(get<Real>(row, foot_turn(side))) * foot.flat;
        return {get<Real>(row, toe(side)) - turn * foot.toe_joint(), turn};
    }

    /// Sets the channels from kPelvis on. `pose` is local, with the pelvis in the root frame.
    void encode(const Skeleton& skeleton, std::span<const Foot> feet, std::span<const Transform> pose,
                std::span<float> row) const {
        put(row, kPelvis, pose[0].translation);
        for (int side = 0; side < static_cast<int>(feet.size()); ++side) {
            const Transform ankle = skeleton.world_of(feet[side].leg.ankle, pose);
            put(row, toe(side), ankle * feet[side].toe_joint());
            put(row, foot_turn(side), to_exp_map(ankle.rotation * glm::conjugate(feet[side].flat)));
        }
        for (size_t i = 0; i < joints.size(); ++i) {
            const Quat turn = pose[joints[i]].rotation * glm::conjugate(references[joints[i]]);
            put(row, rotation(static_cast<int>(i)), to_exp_map(turn));
        }
    }
};

struct PoseBasis {
    static constexpr int kIdleUnits = 4;
    /// A style's rows: its mean posture, then what each variation unit adds to it, then each of a stand's own.
    static constexpr int kFirstVariationRow = 1;
    static constexpr int kFirstIdleRow = kFirstVariationRow + kVariationUnits;
    static constexpr int kStyleRows = kFirstIdleRow + kIdleUnits;

    PoseChannels channels;
    Matrix features;    // a row for each
    Matrix projection;  // likewise: its product with a change of the channels is the change of the feature
    Matrix styles;      // kStyleRows for each

    /// The leading features are one channel each, and the rest mix only later ones. Knowing it saves half the work.
    void find_zeros();
    struct Plain {
        int channel = 0;
        float scale = 0;
    };
    std::vector<Plain> plain;
    int first_mixed_channel = 0;
};

}  // namespace saunter::core
