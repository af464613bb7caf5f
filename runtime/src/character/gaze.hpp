#pragma once

#include "locomotion/locomotion.hpp"
#include "retarget/retargeter.hpp"

namespace saunter::core {

/// The joints that turn to look at something. Finding them allocates, so it is done once for a model or a retarget.
struct Trunk {
    static constexpr int kMostJoints = 16;

    /// Empty if the model has no head.
    static Trunk of(const ModelData& model);
    /// The same joints, for a character that is shown on the retargeter's skeleton.
    Trunk shown_on(const ModelData& model, const Retargeter& retargeter) const;

    bool has_head() const { return count > 0; }
    int head() const { return joints[count - 1]; }

    std::array<int, kMostJoints> joints{};  // from above the pelvis to the head, each the parent of the next
    int count = 0;
    int spine_count = 0;  // those up to the chest; the rest are the neck and the head
    // The way that each of the three faces, in its own frame.
    Vec3 pelvis_forward = kForward, chest_forward = kForward, head_forward = kForward;
    float stretch = 1;  // how much further the shown head is from the pelvis than the model's, for the same legs
};

/// Turns the spine and the head of a finished pose towards a point in the world.
class Gaze {
public:
    explicit Gaze(const Trunk& trunk) : trunk_(trunk) {}

    const Trunk& trunk() const { return trunk_; }
    void look_at(const glm::dvec3& point, float weight) { point_ = point, wanted_weight_ = weight; }
    void let_go() { *this = Gaze(trunk_); }
    bool is_in_use() const { return wanted_weight_ > 0 || weight_.value() > 0; }

    /// Edits next.pose.
    void apply(const Skeleton& skeleton, const Frame& last, const Frame& next, float dt);

    void transfer(StateArchive& archive);

private:
    void follow_point(const Skeleton& skeleton, const Frame& last, const Frame& next, float dt);

    float wanted_weight_ = 0;
    Eased weight_;
    Eased yaw_, pitch_;  // of the line of sight, in the root frame
    glm::dvec3 point_{0};
    Trunk trunk_;
};

}  // namespace saunter::core
