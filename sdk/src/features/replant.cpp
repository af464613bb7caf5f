#include "features/replant.hpp"

namespace saunter::sdk {
namespace {

using core::Foot;

/// The small, smooth offsets e that cancel `slide` during contact. Minimises the sum of e^2 and of
/// stiffness * (change of e + contact * slide)^2, which is a tridiagonal system.
Signal cancelling_offsets(const Signal& slide, const Signal& contact) {
    constexpr double kInAir = 40;
    constexpr double kPlanted = 1e6;
    const int count = static_cast<int>(slide.size());
    std::vector<double> diagonal(count, 1), link(count), right(count);
    for (int t = 1; t < count; ++t) {
        link[t] = kInAir + kPlanted * std::pow(contact[t], 6);
        const double pull = -link[t] * contact[t] * slide[t];
        diagonal[t - 1] += link[t], diagonal[t] += link[t];
        right[t - 1] -= pull, right[t] += pull;
    }
    for (int t = 1; t < count; ++t) {
        const double factor = link[t] / diagonal[t - 1];
        diagonal[t] -= factor * link[t];
        right[t] += factor * right[t - 1];
    }
    for (int t = count - 1; t >= 0; --t)
        right[t] = (right[t] + (t + 1 < count ? link[t + 1] * right[t + 1] : 0)) / diagonal[t];
    return {right.begin(), right.end()};
}

/// `ankles` are in the world.
void hold_still(const Foot& foot, const Signal& contact, std::vector<Transform>& ankles) {
    const int count = static_cast<int>(ankles.size());
    const auto before = [&](int t) { return ankles[std::max(t - 1, 0)]; };
    const Signal twist = cancelling_offsets(
        tabulate(count, [&](int t) { return core::wrap_angle(foot.yaw(ankles[t]) - foot.yaw(before(t))); }), contact);
    for (int t = 0; t < count; ++t)
        ankles[t] = turned_about(ankles[t], ankles[t] * foot.toe_joint(), core::about_up(twist[t]));

    const auto slide = tabulate(count, [&](int t) { return foot.slide(before(t), ankles[t]); });
    for (const int axis : {0, 2}) {
        const Signal offset = cancelling_offsets(tabulate(count, [&](int t) { return slide[t][axis]; }), contact);
        for (int t = 0; t < count; ++t) ankles[t].translation[axis] += offset[t];
    }
    // Each stance's error in height fades through the swing beside it.
    constexpr float kSinkFrames = 3;
    const Signal errors =
        smoothed(tabulate(count, [&](int t) { return contact[t] * foot.sole_height(ankles[t]); }), kSinkFrames);
    const Signal weights = smoothed(contact, kSinkFrames);
    for (int t = 0; t < count; ++t) {
        ankles[t].translation.y -= std::min(errors[t] / std::max(weights[t], 0.5F), foot.sole_height(ankles[t]));
    }
}

}  // namespace

void replant_feet(const Corpus& corpus, std::array<std::vector<Transform>, 2> ankles, RootedMotion& motion) {
    const int count = motion.frame_count();
    const auto root = [&](int t) {
        return Transform{motion.roots[t].position, core::about_up(motion.roots[t].heading)};
    };
    Signal drop(count);
    for (int side = 0; side < 2; ++side) {
        const Foot& foot = corpus.feet[side];
        const float length = core::leg_length(corpus.skeleton, foot.leg, corpus.skeleton.rest);
        for (int t = 0; t < count; ++t) ankles[side][t] = root(t) * ankles[side][t];
        hold_still(foot, tabulate(count, [&](int t) { return core::firm_contact(motion.contacts[t][side]); }),
                   ankles[side]);
        for (int t = 0; t < count; ++t) {
            const Vec3 hip = corpus.skeleton.world_of(foot.leg.hip, motion.pose(t)).translation;
            const Transform ankle = inverse(root(t)) * ankles[side][t];
            ankles[side][t] = foot.rolled(ankle, foot.push_off_roll(ankle, hip, length));
            const core::PosedLeg<float> leg(corpus.skeleton, foot.leg, motion.pose(t));
            drop[t] = std::max(drop[t], leg.drop_to_reach(ankles[side][t].translation));
        }
    }

    constexpr int kDropRadius = 4;  // widened first, so that the smoothing does not cut its peaks
    drop = smoothed(tabulate(count,
                             [&](int t) {
                                 return *std::max_element(drop.begin() + std::max(t - kDropRadius, 0),
                                                          drop.begin() + std::min(t + kDropRadius + 1, count));
                             }),
                    kDropRadius);
    for (int t = 0; t < count; ++t) {
        motion.pose(t)[0].translation.y -= drop[t];
        for (int side = 0; side < 2; ++side) {
            const Foot& foot = corpus.feet[side];
            core::reach_with_leg(corpus.skeleton, foot.leg, foot.knee_axis, ankles[side][t], motion.pose(t));
        }
    }
}

}  // namespace saunter::sdk
