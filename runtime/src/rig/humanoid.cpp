#include "rig/humanoid.hpp"

#include "rig/four_legs.hpp"
#include "rig/limbs.hpp"

namespace saunter::core {
namespace {

/// The first joint of the best rank that has this part, no side, and lies under `ancestor`.
int find_named(const RigView& rig, BodyPart part, int ancestor) {
    int best = kNoJoint;
    for (int j = std::max(ancestor, 0); j < rig.skeleton.size(); ++j) {
        const JointName& name = rig.names[j];
        if (name.part != part || name.side != kNoSide || !rig.skeleton.is_under(j, ancestor)) continue;
        if (best == kNoJoint || name.rank > rig.names[best].rank) best = j;
    }
    return best;
}

/// The joints that climb from `base` along the body's midline, leaving the limbs aside.
std::vector<int> midline_above(const RigView& rig, int base, const Limbs& limbs, const Vec3& up) {
    std::vector<bool> in_limb(rig.skeleton.size());
    for (const Limb& limb : {limbs.legs[0], limbs.legs[1], limbs.arms[0], limbs.arms[1]}) {
        if (limb.found()) in_limb[limb.upper] = true;
    }
    int top = base;
    float best = 0;
    for (int j = base + 1; j < rig.skeleton.size(); ++j) {
        if (rig.parent(j) >= 0 && in_limb[rig.parent(j)]) in_limb[j] = true;
        if (in_limb[j] || rig.names[j].rank < std::min(rig.names[base].rank, 0) || !rig.skeleton.is_under(j, base))
            continue;
        const Vec3 offset = rig.between(base, j);
        const float height = glm::dot(offset, up) - 0.5F * glm::length(glm::cross(offset, up));
        if (height > best) {
            best = height;
            top = j;
        }
    }
    return path_down(rig.skeleton, base, top);
}

/// How far a joint is above the shoulders, in lengths of the trunk.
float height_over_shoulders(const RigView& rig, const Limbs& limbs, int joint) {
    if (!limbs.arms[0].found() || !limbs.arms[1].found()) return 0;
    const Vec3 shoulders = rig.midpoint(limbs.arms[0].upper, limbs.arms[1].upper);
    const Vec3 trunk = shoulders - rig.midpoint(limbs.legs[0].upper, limbs.legs[1].upper);
    return glm::dot(rig.position[joint] - shoulders, trunk) / std::max(glm::dot(trunk, trunk), 1e-8F);
}

/// The head is where eyes, jaw and hair branch off. A plain chain ends in the head and then, mostly, its tip.
int head_on(const RigView& rig, const Limbs& limbs, const std::vector<int>& midline) {
    if (midline.size() < 2) return midline.empty() ? kNoJoint : midline[0];
    for (size_t i = 1; i < midline.size(); ++i) {
        const std::vector<int>& branches = rig.children[midline[i]];
        const auto is_body = [&](int child) { return rig.names[child].rank >= 0; };
        if (std::count_if(branches.begin(), branches.end(), is_body) > 1) return midline[i];
    }
    const int last = midline.back();
    const bool is_tip =
        lower_case(rig.skeleton.names[last]).ends_with("_end") ||
        (rig.names[last].rank <= 0 && (midline.size() > 2 || height_over_shoulders(rig, limbs, last) > 0.42F));
    return midline[std::min<size_t>(midline.size() - (is_tip ? 2 : 1), 3)];
}

/// The joint that carries the arms, or kNoJoint without any.
int find_chest(const RigView& rig, const LimbPair& arms) {
    if (arms[0].found() && arms[1].found()) return common_ancestor(rig.skeleton, arms[0].upper, arms[1].upper);
    int joint = arms[arms[0].found() ? 0 : 1].upper;
    while (joint >= 0 && rig.names[joint].side != kNoSide) joint = rig.parent(joint);
    return joint;
}

/// Biped hangs the thighs from the first spine joint, whose parent is the real pelvis.
int true_pelvis(const RigView& rig, int fork, const LimbPair& legs) {
    const int parent = rig.parent(fork);
    if (parent < 0 || rig.names[fork].part == BodyPart::kPelvis) return fork;
    if (rig.names[fork].part == BodyPart::kSpine && rig.names[parent].part == BodyPart::kPelvis) return parent;
    const Vec3 hips = rig.midpoint(legs[0].upper, legs[1].upper);
    const float nearer = glm::distance(hips, rig.position[fork]) - glm::distance(hips, rig.position[parent]);
    return nearer > 0.03F * rig.length(legs[0]) ? parent : fork;
}

void find_trunk(const RigView& rig, const Limbs& limbs, Humanoid& body) {
    const Skeleton& skeleton = rig.skeleton;
    const auto& [left, right] = limbs.legs;
    int chest = find_chest(rig, limbs.arms);
    int fork = body.has_legs() ? common_ancestor(skeleton, left.upper, right.upper)
                               : find_named(rig, BodyPart::kPelvis, kNoJoint);
    body.head = find_named(rig, BodyPart::kHead, chest);
    if (const int top = chest != kNoJoint ? chest : body.head; top != kNoJoint && fork != kNoJoint) {
        if (const int both = common_ancestor(skeleton, fork, top); both != kNoJoint) fork = both;
    }
    body.pelvis = fork != kNoJoint && body.has_legs() ? true_pelvis(rig, fork, limbs.legs) : fork;

    if (body.head == kNoJoint && body.has_legs() && fork != kNoJoint) {
        const Vec3 up = direction_or(rig.between(left.end, left.upper) + rig.between(right.end, right.upper), kUp);
        const std::vector<int> midline = midline_above(rig, chest != kNoJoint ? chest : fork, limbs, up);
        if (chest != kNoJoint) {
            body.head = head_on(rig, limbs, midline);
        } else if (midline.size() > 3) {
            body.head = midline[midline.size() - 2];
        } else if (!midline.empty()) {
            chest = midline.back();
        }
    }
    if (body.head != kNoJoint) {
        body.neck = find_named(rig, BodyPart::kNeck, chest != kNoJoint ? chest : body.pelvis);
        if (body.neck == body.head || !skeleton.is_under(body.head, body.neck)) body.neck = kNoJoint;
        if (chest == kNoJoint || chest == body.neck) chest = rig.parent(body.neck != kNoJoint ? body.neck : body.head);
        if (const auto path = path_down(skeleton, chest, body.head); body.neck == kNoJoint && path.size() > 1) {
            body.neck = path[0];
        }
    }
    if (body.pelvis != kNoJoint && skeleton.is_under(chest, body.pelvis)) {
        body.spine = path_down(skeleton, body.pelvis, chest);
    }
}

}  // namespace

Humanoid assemble_humanoid(const RigView& rig, const Limbs& limbs) {
    Humanoid body;
    const int chest = find_chest(rig, limbs.arms);
    for (int side = 0; side < 2; ++side) {
        if (const Limb& leg = limbs.legs[side]; leg.found()) {
            body.legs[side] = {leg.upper, leg.middle, leg.end, find_toe(rig, leg)};
        }
        if (const Limb& arm = limbs.arms[side]; arm.found()) {
            const std::vector<int> path = path_down(rig.skeleton, chest, arm.upper);
            body.arms[side] = {path.size() > 1 ? path[0] : kNoJoint, arm.upper, arm.middle, arm.end};
        }
    }
    find_trunk(rig, limbs, body);
    return body;
}

Humanoid find_humanoid(const Skeleton& skeleton, std::span<const Transform> world_pose) {
    if (const int body = find_four_legged_body(skeleton); body != kNoJoint) return {.pelvis = body, .is_animal = true};
    const RigView rig(skeleton, world_pose);
    Limbs limbs = find_limbs_by_name(rig);
    const bool legs_from_names = limbs.legs[0].found() && limbs.legs[1].found();
    if (!legs_from_names || !limbs.arms[0].found() || !limbs.arms[1].found()) find_limbs_by_shape(rig, limbs);
    find_handless_arms(rig, limbs);
    Humanoid body = assemble_humanoid(rig, limbs);
    body.legs_from_names = legs_from_names;
    return body;
}

}  // namespace saunter::core
