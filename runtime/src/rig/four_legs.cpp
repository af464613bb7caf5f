#include "rig/four_legs.hpp"

#include "rig/rig_view.hpp"

namespace saunter::core {
namespace {

constexpr size_t kMostChainPairs = 64;  // no body has more, and a hostile rig must not take long
constexpr float kShortestLeg = 0.2F;    // of the skeleton's longest chain; fingers and ears are shorter
constexpr float kMostUnequal = 0.1F;    // of a leg's length, between the two of a pair
constexpr float kLeastParallel = 0.7F;  // the cosine of 45 degrees, between the front and the hind legs
// Shares of the legs' height.
constexpr float kLevelFeet = 0.3F;
constexpr float kShortestBack = 0.5F;  // the parts of a skirt or a cape hang from nearer each other

/// Two chains of one length that start at the same joint.
struct ChainPair {
    int fork = kNoJoint;
    Vec3 top{0};     // between their first joints
    Vec3 bottom{0};  // between their tips
};

/// The tip of the chain that starts at `first`, if it is long enough for a leg and has a knee.
int tip_of_leg(const RigView& rig, int first) {
    int tip = first;
    int bones = 0;
    for (; rig.heir(tip) != kNoJoint; ++bones) tip = rig.heir(tip);
    return bones >= 2 && rig.reach[first] > kShortestLeg ? tip : kNoJoint;
}

std::vector<ChainPair> find_chain_pairs(const RigView& rig) {
    std::vector<ChainPair> pairs;
    for (int fork = 0; fork < rig.skeleton.size(); ++fork) {
        if (rig.children[fork].size() < 2) continue;
        std::vector<std::pair<int, int>> legs;
        for (const int first : rig.children[fork]) {
            const int tip = tip_of_leg(rig, first);
            if (tip == kNoJoint) continue;
            for (const auto& [other, other_tip] : legs) {
                if (std::abs(rig.reach[first] - rig.reach[other]) > kMostUnequal * rig.reach[first]) continue;
                if (pairs.size() == kMostChainPairs) return pairs;
                pairs.push_back({fork, rig.midpoint(first, other), rig.midpoint(tip, other_tip)});
            }
            legs.emplace_back(first, tip);
        }
    }
    return pairs;
}

/// Whether both pairs go down side by side, from the two ends of a back, to the lowest that the body reaches.
bool stands_on(const RigView& rig, int body, const ChainPair& a, const ChainPair& b) {
    const Vec3 a_drop = a.bottom - a.top;
    const Vec3 b_drop = b.bottom - b.top;
    if (glm::dot(direction_or(a_drop, Vec3(0)), direction_or(b_drop, Vec3(0))) < kLeastParallel) return false;
    const Vec3 down = glm::normalize(a_drop + b_drop);
    const float height = glm::length(a_drop + b_drop) / 2;
    if (height < kShortestLeg / 2) return false;
    if (std::abs(glm::dot(a.bottom - b.bottom, down)) > kLevelFeet * height) return false;
    if (glm::length(glm::cross(a.top - b.top, down)) < kShortestBack * height) return false;
    const float floor = std::max(glm::dot(a.bottom, down), glm::dot(b.bottom, down)) + kLevelFeet * height;
    for (int j = body + 1; j < rig.skeleton.size(); ++j) {
        if (glm::dot(rig.position[j], down) > floor && rig.skeleton.is_under(j, body)) return false;
    }
    return true;
}

}  // namespace

int find_four_legged_body(const Skeleton& skeleton) {
    const RigView rig(skeleton, skeleton.to_world(skeleton.rest));
    const std::vector<ChainPair> pairs = find_chain_pairs(rig);
    for (size_t a = 0; a < pairs.size(); ++a) {
        for (size_t b = 0; b < a; ++b) {
            const int body = common_ancestor(skeleton, pairs[a].fork, pairs[b].fork);
            if (body != kNoJoint && stands_on(rig, body, pairs[a], pairs[b])) return body;
        }
    }
    return kNoJoint;
}

}  // namespace saunter::core
