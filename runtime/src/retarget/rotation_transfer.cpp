// Limbs copy the source's bone directions and hinges, which mean the same on any skeleton. The trunk, clavicles, hands
// and feet are built differently in every rig, so they copy only how far the source has turned from neutral.
#include "retarget/rotation_transfer.hpp"

#include "rig/rig_view.hpp"

namespace saunter::core {
namespace {

/// Takes X to the bone and Y towards the hinge.
Quat bone_frame(const Vec3& bone, const Vec3& hinge) {
    const Vec3 x = direction_or(bone, -kUp);
    const Vec3 z = direction_or(glm::cross(x, hinge), rotation_between(kLeft, x) * kForward);
    return glm::quat_cast(glm::mat3(x, glm::cross(z, x), z));
}

std::array<Quat, 2> bone_frames(const Figure& figure, const Limb& limb, const Vec3& local_hinge) {
    const Vec3 hinge = figure.world[limb.upper].rotation * local_hinge;
    return {bone_frame(figure.between(limb.upper, limb.middle), hinge),
            bone_frame(figure.between(limb.middle, limb.end), hinge)};
}

/// Joints, each with how far along the chain the middle of its bone lies: 0 for the first and 1 for the last.
struct Chain {
    std::vector<int> joints;
    std::vector<float> places;

    Chain(const Figure& figure, int base, int last, const Vec3& tip) : joints(path_down(figure.skeleton, base, last)) {
        joints.insert(joints.begin(), base);
        places.push_back(0);
        float travelled = 0;
        for (size_t i = 1; i < joints.size(); ++i) {
            const Vec3& next = i + 1 < joints.size() ? figure.position(joints[i + 1]) : tip;
            const float bone = glm::distance(figure.position(joints[i]), next) + 1e-5F;
            places.push_back(travelled + bone / 2);
            travelled += bone;
        }
        for (size_t i = 1; i < places.size(); ++i) places[i] /= places.back();
    }
};

}  // namespace

class RotationTransfer::Builder {
public:
    Builder(const Figure& source, const Figure& target)
        : source_(source), target_(target), links_(target.skeleton.size()) {}

    void link_trunk() {
        const Humanoid& from = source_.body;
        const Humanoid& to = target_.body;
        follow(to.pelvis, from.pelvis, rest(to.pelvis));
        link_chain({source_, from.pelvis, from.chest(), source_.top_of_trunk()},
                   {target_, to.pelvis, to.chest(), target_.top_of_trunk()});
        if (from.head == kNoJoint || to.head == kNoJoint) return;
        const int neck_base = target_.skeleton.parents[to.neck != kNoJoint ? to.neck : to.head];
        link_chain({source_, from.chest(), from.head, source_.position(from.head)},
                   {target_, neck_base, to.head, target_.position(to.head)});
    }

    void link_leg(int side) {
        const Foot& from = source_.feet[side];
        const Foot& to = target_.feet[side];
        link_limb({from.leg.hip, from.leg.knee, from.leg.ankle}, from.knee_axis,
                  {to.leg.hip, to.leg.knee, to.leg.ankle}, to.knee_axis);
        // The standing foot may point outwards. This is the turn from a flat foot that points ahead.
        const Quat turn = standing(from.leg.ankle) * glm::conjugate(from.flat);
        follow(to.leg.ankle, from.leg.ankle, turn * to.flat);
        if (to.leg.toe == kNoJoint) return;
        follow(to.leg.toe, from.leg.toe != kNoJoint ? from.leg.toe : from.leg.ankle,
               turn * to.flat * glm::conjugate(rest(to.leg.ankle)) * rest(to.leg.toe));
    }

    Forearm link_arm(int side) {
        const Arm& from = source_.body.arms[side];
        const Arm& to = target_.body.arms[side];
        if (from.clavicle != kNoJoint && to.clavicle != kNoJoint) follow(to.clavicle, from.clavicle, rest(to.clavicle));
        const Quat turn = link_limb({from.shoulder, from.elbow, from.wrist}, source_.elbow_axes[side],
                                    {to.shoulder, to.elbow, to.wrist}, target_.elbow_axes[side]);
        follow(to.wrist, from.wrist, turn * rest(to.wrist));

        // The hand's twist is spread along the forearm, so that the skin does not wring at the wrist.
        const int spare = source_.skeleton.size() + side;
        const auto twist = [&](int joint, float share) {
            follow(joint, from.elbow, turn * rest(joint));
            links_[joint].guides[1] = {spare, links_[joint].guides[0].offset};
            links_[joint].share = share;
        };
        const Vec3 bone = target_.between(to.elbow, to.wrist);
        bool has_twist_joints = false;
        for (int j = to.elbow + 1; j < target_.skeleton.size(); ++j) {
            if (!target_.skeleton.is_under(j, to.elbow) || target_.skeleton.is_under(j, to.wrist)) continue;
            const Vec3 offset = target_.between(to.elbow, j);
            const float along = glm::dot(offset, bone) / glm::dot(bone, bone);
            if (along < 0.1F || along > 1.05F || glm::distance(offset, bone * along) > 0.02F * glm::length(bone))
                continue;
            twist(j, std::min(along, 1.0F));
            has_twist_joints = true;
        }
        if (!has_twist_joints) twist(to.elbow, 0.5F);

        const Quat to_elbow = glm::conjugate(standing(from.elbow));
        return {from.elbow, from.wrist, spare, to_elbow * direction_or(source_.between(from.elbow, from.wrist), -kUp),
                glm::conjugate(to_elbow * standing(from.wrist))};
    }

    /// The joints that turn, parents first.
    std::vector<Link> finish() {
        for (int j = 0; j < target_.skeleton.size(); ++j) links_[j].joint = j;
        std::erase_if(links_, [](const Link& link) { return link.guides[0].source == kNoJoint; });
        return std::move(links_);
    }

private:
    const Quat& rest(int joint) const { return target_.world[joint].rotation; }
    const Quat& standing(int source_joint) const { return source_.world[source_joint].rotation; }

    /// `when_standing` is the target joint's world rotation when the source stands.
    Guide guide(int source, const Quat& when_standing) const {
        return {source, glm::normalize(glm::conjugate(standing(source)) * when_standing)};
    }
    void follow(int joint, int source, const Quat& when_standing) {
        links_[joint].guides[0] = guide(source, when_standing);
    }

    /// Biped has thighs under the spine and clavicles under the neck. Turning those would dislocate them.
    bool would_dislocate(int joint) const {
        const Humanoid& body = target_.body;
        const auto carries = [&](int other) { return target_.skeleton.is_under(other, joint); };
        const bool carries_arm = carries(body.arms[0].shoulder) || carries(body.arms[1].shoulder);
        return carries(body.legs[0].hip) || carries(body.legs[1].hip) || (joint == body.neck && carries_arm);
    }

    void link_chain(const Chain& from, const Chain& to) {
        if (from.joints.size() < 2) return;
        for (size_t i = 1; i < to.joints.size(); ++i) {
            const int joint = to.joints[i];
            if (would_dislocate(joint)) continue;
            size_t above = 1;
            while (above + 1 < from.places.size() && from.places[above] < to.places[i]) ++above;
            links_[joint].guides = {guide(from.joints[above], rest(joint)), guide(from.joints[above - 1], rest(joint))};
            const float gap = std::max(from.places[above] - from.places[above - 1], 1e-6F);
            links_[joint].share = std::clamp((from.places[above] - to.places[i]) / gap, 0.0F, 1.0F);
        }
    }

    /// Returns the turn that takes the target's lower bone from rest to where the standing source has it.
    Quat link_limb(const Limb& from, const Vec3& from_hinge, const Limb& to, const Vec3& to_hinge) {
        const auto wanted = bone_frames(source_, from, from_hinge);
        const auto present = bone_frames(target_, to, to_hinge);
        const Quat lower_turn = wanted[1] * glm::conjugate(present[1]);
        follow(to.upper, from.upper, wanted[0] * glm::conjugate(present[0]) * rest(to.upper));
        follow(to.middle, from.middle, lower_turn * rest(to.middle));
        return lower_turn;
    }

    const Figure& source_;
    const Figure& target_;
    std::vector<Link> links_;  // one for each target joint
};

RotationTransfer::RotationTransfer(const Figure& source, const Figure& target) {
    Builder builder(source, target);
    builder.link_trunk();
    for (int side = 0; side < 2; ++side) {
        if (target.body.legs[side].found()) builder.link_leg(side);
        if (source.body.arms[side].found() && target.body.arms[side].found())
            forearms_.push_back(builder.link_arm(side));
    }
    links_ = builder.finish();
}

RotationTransfer::RotationTransfer(const OwnRig& rig, int target_size) : links_(target_size) {
    for (int source = 0; source < std::ssize(rig.joints); ++source) {
        const auto& [target, axes] = rig.joints[source];
        if (target != kNoJoint) links_[target] = {target, {Guide{source, axes}}};
    }
    std::erase_if(links_, [](const Link& link) { return link.joint == kNoJoint; });
}

std::vector<int> RotationTransfer::turning_joints() const {
    std::vector<int> joints(links_.size());
    std::transform(links_.begin(), links_.end(), joints.begin(), [](const Link& link) { return link.joint; });
    return joints;
}

std::vector<int> RotationTransfer::guiding_joints() const {
    std::vector<int> joints;
    for (const Link& link : links_) {
        joints.push_back(link.guides[0].source);
        if (link.share > 0) joints.push_back(link.guides[1].source);
    }
    return joints;
}

}  // namespace saunter::core
