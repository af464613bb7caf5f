// Every cost here is a sum of squared deviations from a human's proportions: 1 is a little odd and 10 is absurd.
#include <limits>

#include "rig/limbs.hpp"

namespace saunter::core {
namespace {

constexpr size_t kLongestChain = 14;  // joints searched from a limb's start
constexpr size_t kStarts = 4;         // joints of a branch at which its limb may start
constexpr size_t kMostBranches = 24;  // the longest at any one fork
constexpr size_t kMostPairs = 24;
constexpr float kWorstFit = 14;
constexpr float kNever = std::numeric_limits<float>::infinity();

enum class Kind { kLeg, kArm };

struct Fit {
    Limb limb;
    float cost = kNever;
};

using Fits = std::array<Fit, kStarts>;

struct Pair {
    LimbPair limbs;
    float cost = 0;
    float length = 0;
    Vec3 centre{0};     // between the upper joints
    Vec3 across{0};     // from the second of them to the first
    Vec3 direction{0};  // the mean, from upper joint to end
};

float square(float x) { return x * x; }
float excess(float value, float limit, float deviation) { return square(std::max(value - limit, 0.0F) / deviation); }
float misproportion(float ratio, float usual, float deviation) { return square(std::log(ratio / usual) / deviation); }
float angle_between(const Vec3& a, const Vec3& b) { return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)); }

/// Down the longest way. Of joints at one place only the first is kept, unless that place is the fork itself.
std::vector<int> chain_from(const RigView& rig, int start) {
    std::vector<int> chain{start};
    for (int j = rig.heir(start); j != kNoJoint && chain.size() < kLongestChain; j = rig.heir(j)) {
        if (rig.distance(chain.back(), j) > 0.004F * rig.reach[start]) chain.push_back(j);
    }
    return chain;
}

/// Joints inside a bone are twist joints, which lie on its line.
float twist_cost(const RigView& rig, const std::vector<int>& chain, size_t from, size_t to) {
    float cost = 0;
    for (size_t i = from + 1; i < to; ++i) {
        cost +=
            0.7F + square(angle_between(rig.between(chain[from], chain[i]), rig.between(chain[i], chain[to])) / 0.1F);
    }
    return cost;
}

/// How far the foot turns from the shin's line, in radians.
float foot_bend(const RigView& rig, const Limb& leg) {
    const int toe = find_toe(rig, leg);
    return toe == kNoJoint ? 0 : angle_between(rig.between(leg.middle, leg.end), rig.between(leg.end, toe));
}

float limb_cost(const RigView& rig, const Limb& limb, int first, Kind kind) {
    const Vec3 upper = rig.between(limb.upper, limb.middle);
    const Vec3 lower = rig.between(limb.middle, limb.end);
    const float length = rig.length(limb);
    const float lead = rig.distance(first, limb.upper) / length;
    const float rest = rig.reach[limb.end] / length;
    float cost = misproportion(glm::length(lower) / glm::length(upper), kind == Kind::kLeg ? 1.0F : 0.88F, 0.22F);
    if (kind == Kind::kLeg) {
        const bool has_foot = rest > 0.03F;
        cost += excess(angle_between(upper, lower), 0.6F, 0.4F) + excess(lead, 0.15F, 0.12F) + excess(rest, 0.4F, 0.2F);
        return cost + (has_foot ? excess(-foot_bend(rig, limb), -0.7F, 0.5F) : 2.0F);
    }
    // Fingers fan out from the wrist. A prop in the hand can be any length.
    const bool fingers = rig.children[limb.end].size() > 2;
    cost += excess(angle_between(upper, lower), 1.2F, 0.5F) + excess(lead, 0.38F, 0.12F);
    return cost + (fingers ? 0 : 1.5F + std::min(excess(rest, 0.4F, 0.15F), 6.0F) + (rest < 0.02F ? 1.0F : 0.0F));
}

/// The best limb for each place that it may start. The width of the pair decides between them.
Fits fit_limb(const RigView& rig, int start, Kind kind) {
    const std::vector<int> chain = chain_from(rig, start);
    Fits fits;
    for (size_t a = 0; a < kStarts; ++a) {
        Fit& best = fits[a];
        for (size_t b = a + 1; b < chain.size(); ++b) {
            for (size_t c = b + 1; c < chain.size(); ++c) {
                const Limb limb{chain[a], chain[b], chain[c]};
                const float twists = twist_cost(rig, chain, a, b) + twist_cost(rig, chain, b, c);
                if (twists >= std::min(best.cost, kWorstFit)) continue;
                const float cost = twists + limb_cost(rig, limb, start, kind);
                if (cost < best.cost) best = {limb, cost};
            }
        }
    }
    return fits;
}

Pair make_pair(const RigView& rig, const LimbPair& limbs, float cost) {
    const auto& [a, b] = limbs;
    const float length = (rig.length(a) + rig.length(b)) / 2;
    return {limbs,
            cost,
            length,
            rig.midpoint(a.upper, b.upper),
            rig.between(b.upper, a.upper),
            (rig.between(a.upper, a.end) + rig.between(b.upper, b.end)) / (2 * length)};
}

float asymmetry(const RigView& rig, int fork, const Limb& a, const Limb& b) {
    const float scale = 0.06F * rig.length(a);
    return square((rig.distance(a.upper, a.middle) - rig.distance(b.upper, b.middle)) / scale) +
           square((rig.distance(a.middle, a.end) - rig.distance(b.middle, b.end)) / scale) +
           square((rig.distance(fork, a.upper) - rig.distance(fork, b.upper)) / scale);
}

Pair best_pair(const RigView& rig, int fork, const Fits& first, const Fits& second, Kind kind) {
    Pair best{.cost = kNever};
    for (const Fit& a : first) {
        for (const Fit& b : second) {
            if (a.cost > kWorstFit || b.cost > kWorstFit) continue;
            Pair pair = make_pair(rig, {a.limb, b.limb}, (a.cost + b.cost) / 2);
            const float width = glm::length(pair.across) / pair.length;
            pair.cost +=
                asymmetry(rig, fork, a.limb, b.limb) + misproportion(width, kind == Kind::kLeg ? 0.25F : 0.62F, 0.55F);
            if (pair.cost < best.cost) best = pair;
        }
    }
    return best;
}

/// Sibling branches that hold matching limbs, longest first.
std::vector<Pair> find_pairs(const RigView& rig, Kind kind) {
    std::vector<Pair> pairs;
    for (int fork = 0; fork < rig.skeleton.size(); ++fork) {
        std::vector<int> branches = rig.children[fork];
        if (branches.size() < 2) continue;
        std::stable_sort(branches.begin(), branches.end(), [&](int a, int b) { return rig.reach[a] > rig.reach[b]; });
        branches.resize(std::min(branches.size(), kMostBranches));
        std::vector<Fits> fits;
        for (const int branch : branches) {
            const Fits fit = fit_limb(rig, branch, kind);
            for (const Fits& other : fits) {
                if (const Pair pair = best_pair(rig, fork, other, fit, kind); pair.cost < kWorstFit)
                    pairs.push_back(pair);
            }
            fits.push_back(fit);
        }
    }
    std::stable_sort(pairs.begin(), pairs.end(), [](const Pair& a, const Pair& b) {
        return a.length / (1 + 0.05F * a.cost) > b.length / (1 + 0.05F * b.cost);
    });
    pairs.resize(std::min(pairs.size(), kMostPairs));
    return pairs;
}

/// What names found is taken as certain. If they found one limb, its pair must hold it.
std::vector<Pair> candidates(const RigView& rig, const LimbPair& named, Kind kind) {
    if (named[0].found() && named[1].found()) return {make_pair(rig, named, 0)};
    std::vector<Pair> pairs = find_pairs(rig, kind);
    for (const Limb& limb : named) {
        if (!limb.found()) continue;
        std::erase_if(pairs, [&](const Pair& pair) {
            return pair.limbs[0].middle != limb.middle && pair.limbs[1].middle != limb.middle;
        });
    }
    return pairs;
}

bool overlap(const RigView& rig, const LimbPair& some, const LimbPair& others) {
    for (const Limb& a : some) {
        for (const Limb& b : others) {
            if (rig.skeleton.is_under(a.end, b.upper) || rig.skeleton.is_under(b.end, a.upper)) return true;
        }
    }
    return false;
}

/// The legs hang down from a trunk that has the arms at its top.
float body_cost(const RigView& rig, const Pair& legs, const Pair& arms) {
    if (overlap(rig, legs.limbs, arms.limbs)) return kNever;
    const Vec3 trunk = arms.centre - legs.centre;
    const float stoop = angle_between(trunk, -legs.direction);
    const float skew = angle_between(legs.across, arms.across);
    if (stoop > 1.15F) return kNever;
    return legs.cost + arms.cost + square(stoop / 0.5F) + square(std::min(skew, kPi - skew) / 0.5F) +
           misproportion(arms.length / legs.length, 0.66F, 0.3F) +
           misproportion(glm::length(trunk) / legs.length, 0.58F, 0.35F);
}

/// Points to the body's left. Toes point forwards, and so do bent knees.
Vec3 find_left(const RigView& rig, const Pair& legs) {
    const Vec3 up = direction_or(-legs.direction, kUp);
    // With no other sign, the usual facing for this up axis.
    Vec3 forward = 0.002F * legs.length * (std::abs(up.z) > 0.7F ? Vec3(0, -1, 0) : kForward);
    for (const Limb& leg : legs.limbs) {
        if (const int toe = find_toe(rig, leg); toe != kNoJoint) forward += rig.between(leg.end, toe);
        forward += rig.position[leg.middle] - rig.midpoint(leg.upper, leg.end);
    }
    return glm::cross(up, forward);
}

/// Whether the pair's first limb is the left one: 1 if names say so, -1 if they say not, or 0.
int named_order(const RigView& rig, const Pair& pair) {
    const int first = rig.names[pair.limbs[0].middle].side;
    const int second = rig.names[pair.limbs[1].middle].side;
    return first == second ? 0 : first == 0 || second == 1 ? 1 : -1;
}

void fill_in(const Pair& pair, bool left_first, LimbPair& limbs) {
    for (int side = 0; side < 2; ++side) {
        if (!limbs[side].found()) limbs[side] = pair.limbs[left_first ? side : 1 - side];
    }
}

}  // namespace

void find_limbs_by_shape(const RigView& rig, Limbs& limbs) {
    const std::vector<Pair> leg_pairs = candidates(rig, limbs.legs, Kind::kLeg);
    const std::vector<Pair> arm_pairs = candidates(rig, limbs.arms, Kind::kArm);
    const Pair* legs = nullptr;
    const Pair* arms = nullptr;
    float best = kNever;
    for (const Pair& lower : leg_pairs) {
        // Fingers, hair and skirts make pairs too, but smaller ones.
        const float smallness = misproportion(lower.length / leg_pairs[0].length, 1, 0.3F);
        const float bend = std::min(foot_bend(rig, lower.limbs[0]), foot_bend(rig, lower.limbs[1]));
        if (bend > 0.6F && glm::length(lower.direction) > 0.7F && lower.cost < 5 && smallness < 4 &&
            lower.cost + smallness + kWorstFit < best) {
            best = lower.cost + smallness + kWorstFit;
            legs = &lower;
            arms = nullptr;
        }
        for (const Pair& upper : arm_pairs) {
            const float cost = smallness + body_cost(rig, lower, upper);
            if (cost >= std::min(best, 2 * kWorstFit)) continue;
            best = cost;
            legs = &lower;
            arms = &upper;
        }
    }
    if (legs == nullptr) return;

    Vec3 left = find_left(rig, *legs);
    for (const Pair* pair : {arms, legs}) {
        if (pair != nullptr && named_order(rig, *pair) != 0) left = pair->across * float(named_order(rig, *pair));
    }
    fill_in(*legs, glm::dot(legs->across, left) > 0, limbs.legs);
    if (arms != nullptr) {
        const int order = named_order(rig, *arms);
        fill_in(*arms, order != 0 ? order > 0 : glm::dot(arms->across, left) > 0, limbs.arms);
    }
}

}  // namespace saunter::core
