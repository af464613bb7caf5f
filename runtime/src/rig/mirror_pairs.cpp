#include <numeric>

#include "rig/humanoid.hpp"
#include "rig/rig_view.hpp"

namespace saunter::core {
namespace {

/// Whether two lower-case names differ only in one having "l" or "left" where the other has "r" or "right".
bool are_opposite(std::string_view a, std::string_view b) {
    const size_t same = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
    a.remove_prefix(same);
    b.remove_prefix(same);
    if (a.starts_with('r')) std::swap(a, b);
    if (a.starts_with("left") && b.starts_with("right")) return a.substr(4) == b.substr(5);
    return a.starts_with('l') && b.starts_with('r') && a.substr(1) == b.substr(1);
}

}  // namespace

std::vector<int> find_mirror_pairs(const Skeleton& skeleton, const Humanoid& humanoid) {
    const RigView rig(skeleton, skeleton.to_world(skeleton.rest));
    std::vector<int> twin(skeleton.size());
    std::iota(twin.begin(), twin.end(), 0);
    const auto join = [&](int a, int b) {
        if (twin[a] == a && twin[b] == b) std::swap(twin[a], twin[b]);
    };

    // Each stretch of a limb is paired from its lower end up, since one side may have a twist joint more.
    const auto join_limbs = [&](std::initializer_list<int> left, std::initializer_list<int> right) {
        for (size_t i = 0; i < left.size(); ++i) {
            if (left.begin()[i] != kNoJoint && right.begin()[i] != kNoJoint) join(left.begin()[i], right.begin()[i]);
        }
        for (size_t i = 0; i < left.size(); ++i) {
            int a = left.begin()[i];
            int b = right.begin()[i];
            const int fork = common_ancestor(skeleton, a, b);
            for (; a > fork && b > fork; a = rig.parent(a), b = rig.parent(b)) join(a, b);
        }
    };
    const auto& [left_leg, right_leg] = humanoid.legs;
    const auto& [left_arm, right_arm] = humanoid.arms;
    join_limbs({left_leg.hip, left_leg.knee, left_leg.ankle, left_leg.toe},
               {right_leg.hip, right_leg.knee, right_leg.ankle, right_leg.toe});
    join_limbs({left_arm.shoulder, left_arm.elbow, left_arm.wrist},
               {right_arm.shoulder, right_arm.elbow, right_arm.wrist});

    std::vector<std::string> names(skeleton.names.size());
    std::transform(skeleton.names.begin(), skeleton.names.end(), names.begin(), lower_case);
    for (int parent = 0; parent < skeleton.size(); ++parent) {
        const int other = twin[parent];
        for (const int a : rig.children[parent]) {
            for (const int b : rig.children[other]) {
                if (are_opposite(names[a], names[b])) join(a, b);
            }
        }
        if (other == parent) continue;
        // Under a pair of twins, what has no name to go by takes the branch most like itself.
        for (const int a : rig.children[parent]) {
            int best = a;
            float least = 0.3F * (rig.distance(parent, a) + rig.reach[a]) + 1e-4F;
            for (const int b : rig.children[other]) {
                const float difference =
                    std::abs(rig.distance(parent, a) - rig.distance(other, b)) + std::abs(rig.reach[a] - rig.reach[b]);
                if (twin[b] == b && difference < least) {
                    least = difference;
                    best = b;
                }
            }
            join(a, best);
        }
    }
    return twin;
}

}  // namespace saunter::core
