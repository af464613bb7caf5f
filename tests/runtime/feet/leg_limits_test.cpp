// Whatever a controller does, on whatever ground, the legs take no pose that a body cannot.
#include <doctest/doctest.h>

#include "model/random.hpp"
#include "support/capsule.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

/// One draw to a statement, since compilers take operands in different orders.
Vec3 any_way(core::Random& random, float shortest, float longest) {
    const float heading = random.uniform(-core::kPi, core::kPi);
    return core::turned(core::kForward, heading) * random.uniform(shortest, longest);
}

/// Stairs, a slope, bumps and a ledge, each there or not, and each lying its own way.
struct RandomGround {
    explicit RandomGround(core::Random& random) {
        const bool has_stairs = random.chance(0.5F);
        if (has_stairs) riser = random.uniform(0.12F, 0.21F), up_stairs = any_way(random, 1 / 0.36F, 1 / 0.25F);
        if (!has_stairs && random.chance(0.7F)) slope = any_way(random, 0, 1.1F);
        if (random.chance(0.3F)) bump = random.uniform(0, 0.08F), over_bumps = any_way(random, 1, 4);
        if (random.chance(0.4F)) drop = random.uniform(0.5F, 3), to_ledge = any_way(random, 1, 1);
    }

    float height(const Vec3& at) const {
        return riser * std::floor(glm::dot(at, up_stairs)) + glm::dot(at, slope) +
               bump * std::sin(glm::dot(at, over_bumps)) - (glm::dot(at, to_ledge) > 1 ? drop : 0);
    }
    static int32_t query(void* user, saunter_vec3 point, float* height, saunter_vec3* normal) {
        auto& ground = *static_cast<RandomGround*>(user);
        const Vec3 at = core::from_c(point);
        const Vec3 rise = ground.slope + ground.over_bumps * ground.bump * std::cos(glm::dot(at, ground.over_bumps));
        ++ground.queries;
        *height = ground.height(at);
        *normal = {-rise.x, 1, -rise.z};
        return 1;
    }

    float riser = 0, bump = 0, drop = 0;
    Vec3 up_stairs{0}, slope{0}, over_bumps{0}, to_ledge{0};
    int queries = 0;
};

float degrees_between(const Vec3& a, const Vec3& b) {
    return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)));
}

struct LegBones {
    Vec3 thigh, shin, foot;
};

std::array<LegBones, 2> legs_of(const Subject& subject) {
    const auto leg = [&](const std::string& side) {
        const auto at = [&](const char* joint) { return subject.joint((side + joint).c_str()); };
        const Vec3 knee = at("tibia");
        const Vec3 ankle = at("foot");
        return LegBones{knee - at("femur"), ankle - knee, at("toes") - ankle};
    };
    return {leg("l"), leg("r")};
}

/// The most of each figure so far, in degrees and metres.
struct Extremes {
    void add(const std::array<LegBones, 2>& legs, const std::array<LegBones, 2>& before) {
        thighs_apart = std::max(thighs_apart, degrees_between(legs[0].thigh, legs[1].thigh));
        for (int side = 0; side < 2; ++side) {
            const auto& [thigh, shin, foot] = legs[side];
            const float bend = degrees_between(thigh, shin);
            knee = std::max(knee, bend);
            ankle_over_hip = std::max(ankle_over_hip, (thigh + shin).y);
            foot_to_shin = std::max(foot_to_shin, degrees_between(shin, foot));
            // A straight knee has no plane.
            if (bend > 25) twist = std::max(twist, std::abs(90 - degrees_between(glm::cross(thigh, shin), foot)));
            bone_speed = std::max({bone_speed, degrees_between(thigh, before[side].thigh) / kFrame,
                                   degrees_between(shin, before[side].shin) / kFrame});
        }
    }

    float knee = 0, ankle_over_hip = -1, thighs_apart = 0, foot_to_shin = 0, twist = 0, bone_speed = 0;
};

/// Returns how fast it is to spin.
float give_random_input(Capsule& capsule, core::Random& random) {
    const float heading = random.uniform(-core::kPi, core::kPi);
    capsule.wanted = core::turned(core::kForward, heading) * (random.chance(0.2F) ? 0 : random.uniform(0.3F, 8));
    if (random.chance(0.6F)) capsule.wanted_facing = random.chance(0.6F) ? heading : random.uniform(-3, 3);
    if (random.chance(0.15F)) capsule.jump(random.uniform(2, 6));
    if (random.chance(0.1F)) capsule.position += any_way(random, 0, 0.8F);
    return random.chance(0.2F) ? random.uniform(-14, 14) : 0;
}

}  // namespace

TEST_CASE("random controllers on random ground never break a body's limit") {
    const Model& model = each_with_moves();
    constexpr int kCases = 100;
    constexpr int kFrames = 8 * 60;
    for (int seed = 0; seed < kCases; ++seed) {
        CAPTURE(seed);
        core::Random random(seed);
        RandomGround ground(random);
        Capsule capsule{.tick = random.chance(0.2F) ? 0.1F : kFrame,
                        .floor = [&](const Vec3& at) { return ground.height(at); }};
        if (random.chance(0.6F)) capsule.acceleration = capsule.turn_rate = 1e4F;
        Subject subject(model, seed % model.info().style_count, seed);
        subject.character.move({0, 0, 0}, 0);
        subject.character.update(1);
        subject.character.update(1);
        std::array before = legs_of(subject);
        const float standing_ankle = degrees_between(before[0].shin, before[0].foot);
        subject.character.set_ground(RandomGround::query, &ground);

        Extremes most;
        float spin = 0;
        for (int frame = 0, next_input = 0; frame < kFrames; ++frame) {
            if (frame == next_input) spin = give_random_input(capsule, random), next_input += 6 + random.below(80);
            capsule.wanted_facing += spin * kFrame;
            subject.character.follow_body(capsule.advance(kFrame));
            subject.character.update(kFrame);
            const std::array legs = legs_of(subject);
            most.add(legs, before);
            before = legs;
        }
        // A little over the most that captured sprints, cuts and jumps show.
        CHECK(most.knee < 152);
        CHECK(most.ankle_over_hip < -0.1F);
        CHECK(most.thighs_apart < 120);
        CHECK(most.foot_to_shin - standing_ankle < 65);
        CHECK(most.twist < 60);
        CHECK(most.bone_speed < 1500);
        CHECK(ground.queries <= 2 * kFrames);
    }
}
