#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pose/foot.hpp"

namespace saunter::core {

struct RetargetPlan;

/// What retargeting needs to know of the model.
struct RetargetSource {
    const Skeleton& skeleton;           // joint 0 is the pelvis; the rest pose is used only if it stands
    std::span<const Transform> stance;  // local: the most upright style standing flat on y = 0, facing +Z, arms down
    std::span<const Foot> feet;         // left and right, or empty if the model has no legs
};

/// Turns poses of the model's skeleton into poses of another. Immutable once made.
class Retargeter {
public:
    /// `mapping` is the text of a mapping file, or empty. Throws saunter::Error with SAUNTER_ERROR_RIG.
    Retargeter(const RetargetSource& source, Skeleton target, std::string_view mapping);

    const Skeleton& target() const;
    /// The target's leg length over the source's. The caller scales the root's travel by it.
    float scale() const;
    const std::string& mapping() const;
    const std::string& warnings() const;

    /// The length of the scratch span that apply() needs.
    int scratch_size() const;
    /// Both poses are local, with parentless joints in the character's root frame, each at its own size.
    /// The ball of the source's planted foot at p lands at scale() * p, or further out if the target's hips are
    /// unusually wide. Allocates nothing.
    void apply(std::span<const Transform> source_pose, std::span<Transform> target_pose,
               std::span<Transform> scratch) const;
    /// What apply() does, for code that does it to several characters at once.
    const RetargetPlan& plan() const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

}  // namespace saunter::core
