#include "realtime/body.hpp"

#include "features/moves.hpp"

namespace saunter::sdk {

Body::Body(const Corpus& source)
    : corpus(source),
      size(source.size / core::kStandardLeg),
      joints(core::find_humanoid(source.skeleton, source.skeleton.to_world(source.usual_pose()))),
      mirror(source.skeleton, source.twins, source.usual_pose()),
      parts(source.skeleton.size(), Part::kTrunk) {
    std::erase(joints.spine, 0);
    for (int side = 0; side < 2; ++side) {
        const core::Arm& arm = joints.arms[side];
        for (int j = 0; j < corpus.skeleton.size(); ++j) {
            if (arm.found() && corpus.skeleton.is_under(j, arm.shoulder))
                parts[j] = side == 0 ? Part::kLeftArm : Part::kRightArm;
            if (corpus.skeleton.is_under(j, corpus.feet[side].leg.hip))
                parts[j] = side == 0 ? Part::kLeftLeg : Part::kRightLeg;
        }
    }
}

void Body::add_turn(std::span<const float> frame, int joint, const Vec3& turn, std::span<float> change) const {
    constexpr float kProbe = 0.2F;  // radians each way: about the size of the turns that are made
    if (joint == core::kNoJoint) return;
    std::vector<Transform> pose(corpus.skeleton.size());
    pose_of(corpus, frame, pose);
    const Quat parent = corpus.skeleton.world_of(corpus.skeleton.parents[joint], pose).rotation;
    const Vec3 axis = glm::conjugate(parent) * core::direction_or(turn, core::kUp);
    const auto map = [&](float angle) {
        return core::to_exp_map(core::about(axis, angle) * pose[joint].rotation *
                                glm::conjugate(corpus.references[joint]));
    };
    const Vec3 slope = (map(kProbe) - map(-kProbe)) / (2 * kProbe);
    for (int i = 0; i < 3; ++i) change[core::rotation_channel(joint) + i] += slope[i] * glm::length(turn);
}

void Body::add_spine_turn(std::span<const float> frame, const Vec3& turn, std::span<float> change) const {
    for (const int joint : joints.spine) add_turn(frame, joint, turn / static_cast<float>(joints.spine.size()), change);
}

void Body::add_elbow_bend(std::span<const float> frame, int side, float angle, std::span<float> change) const {
    const core::Arm& arm = joints.arms[side];
    if (!arm.found()) return;
    const Vec3 upper = position(frame, arm.elbow) - position(frame, arm.shoulder);
    const Vec3 lower = position(frame, arm.wrist) - position(frame, arm.elbow);
    const float bent = core::arc_cosine(glm::dot(glm::normalize(upper), glm::normalize(lower)));
    // A nearly straight arm shows no hinge.
    const Vec3 hinge =
        core::direction_or(glm::cross(upper, lower + core::kForward * (0.2F * glm::length(lower))), -core::kLeft);
    add_turn(frame, arm.elbow, hinge * std::clamp(core::kPi / 2 - bent, 0.0F, angle), change);
}

Vec3 Body::position(std::span<const float> frame, int joint) const {
    std::vector<Transform> pose(corpus.skeleton.size());
    pose_of(corpus, frame, pose);
    return corpus.skeleton.world_of(joint, pose).translation;
}

float Body::hips_heading(std::span<const float> frame) const {
    return heading_across(position(frame, corpus.feet[0].leg.hip), position(frame, corpus.feet[1].leg.hip));
}

float Body::chest_heading(std::span<const float> frame) const {
    if (!joints.arms[0].found() || !joints.arms[1].found()) return hips_heading(frame);
    return heading_across(position(frame, joints.arms[0].shoulder), position(frame, joints.arms[1].shoulder));
}

void add_scaled(std::span<float> to, std::span<const float> from, float scale) {
    for (size_t c = 0; c < from.size() && scale != 0; ++c) to[c] += scale * from[c];
}

}  // namespace saunter::sdk
