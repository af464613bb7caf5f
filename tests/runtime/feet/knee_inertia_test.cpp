#include "feet/knee_inertia.hpp"

#include <doctest/doctest.h>

using namespace saunter::core;

namespace {

/// Thigh and shin of one length, with the ankle straight under the hip.
BonesOf<float> leg_at(float stretch) {
    const float ahead = std::sqrt(1 - stretch * stretch);
    return {{0, -stretch, ahead}, {0, -stretch, -ahead}, kLeft};
}

}  // namespace

TEST_CASE("a knee that leaves full stretch gathers speed gently, at little cost to the ankle, and then catches up") {
    constexpr float kDt = 1.0F / 60;
    constexpr float kMost = 0.03F;
    KneeInertiaOf<float> knee;
    BonesOf<float> last = leg_at(0.998F);
    Vec3 last_step(0);
    BonesOf<float> wanted;
    for (int frame = 1; frame <= 20; ++frame) {
        wanted = leg_at(0.998F - 0.008F * static_cast<float>(frame));
        const BonesOf<float> now = knee.follow(last, wanted, 1, 0, kMost, kDt);
        const Vec3 step = now.thigh - last.thigh;
        if (frame == 1) REQUIRE(glm::distance(wanted.thigh, last.thigh) > 2 * kMost);
        CHECK(glm::distance(step, last_step) < 1.05F * kMost);
        CHECK(glm::distance(now.thigh + now.shin, wanted.thigh + wanted.shin) < 0.03F);
        knee.record(step / kDt);
        last = now, last_step = step;
    }
    CHECK(glm::distance(last.thigh, wanted.thigh) < 1e-3F);
}
