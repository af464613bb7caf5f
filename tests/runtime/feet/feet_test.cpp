#include <doctest/doctest.h>

#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;
using core::from_c;

namespace {

/// Level up to z = 1, then a slope or a flight of steps.
struct Terrain {
    const char* name;
    float slope;
    float step;

    float height(float z) const {
        const float along = std::max(z - 1, 0.0F);
        return slope * along + step * std::ceil(along / 0.4F);
    }
    static int32_t query(void* user, saunter_vec3 point, float* height, saunter_vec3* normal) {
        const auto& terrain = *static_cast<const Terrain*>(user);
        *height = terrain.height(point.z);
        *normal = core::to_c(glm::normalize(Vec3(0, 1, point.z > 1 ? -terrain.slope : 0)));
        return 1;
    }
};

}  // namespace

TEST_CASE("foot lock removes most of the model's sliding") {
    for (int style = 0; style < ten_walks().info().style_count; ++style) {
        CAPTURE(style);
        Subject subject(ten_walks(), style);
        const Watched locked = subject.watch(20);
        saunter_settings settings = subject.character.settings();
        settings.foot_lock = 0;
        subject.character.set_settings(settings);
        CHECK(locked.skate < subject.watch(20).skate / 3);
        CHECK(locked.peak_acceleration < kSteadyWalkPeak);
    }
}

TEST_CASE("feet and pelvis follow slopes of 20 degrees and steps of 15 cm") {
    const float slope = std::tan(glm::radians(20.0F));
    for (Terrain terrain : {Terrain{"level", 0, 0},
                            {"uphill", slope, 0},
                            {"downhill", -slope, 0},
                            {"upstairs", 0, 0.15F},
                            {"downstairs", 0, -0.15F}}) {
        for (int style = 0; style < ten_walks().info().style_count; ++style) {
            const std::string name = std::string(terrain.name) + " " + ten_walks().style_name(style);
            CAPTURE(name);
            Subject subject(ten_walks(), style);
            subject.character.set_ground(Terrain::query, &terrain);
            float deepest = 0;
            float lowest_pelvis = HUGE_VALF;
            float hover = 0;
            float planted = 0;
            const Watched seen = subject.watch(15, [&] {
                const saunter_state state = subject.character.state();
                for (int side = 0; side < 2; ++side) {
                    const saunter_vec3 sole = state.foot_position[side];
                    const float clearance = sole.y - terrain.height(sole.z);
                    deepest = std::min(deepest, clearance);
                    if (state.foot_contact[side] == 1) planted += 1, hover += clearance;
                }
                const Vec3 pelvis = subject.joint("root");
                lowest_pelvis = std::min(lowest_pelvis, pelvis.y - terrain.height(pelvis.z));
            });
            CHECK(deepest > -0.01F);
            // On steps, a foot may rest on its heel or toes with its ball over the step below.
            CHECK(hover / planted < (terrain.step != 0 ? 0.07F : 0.015F));
            CHECK(lowest_pelvis > 0.45F);
            CHECK(seen.skate < 0.05F);
            CHECK(seen.peak_acceleration < kWalkPeak);
            CHECK(std::abs(subject.position().y - terrain.height(subject.position().z)) < 0.15F);
        }
    }
}

TEST_CASE("footsteps alternate, in time with the gait phase, where the foot is") {
    Subject subject(ten_walks(), ten_walks().find_style("normal"));
    int steps = 0;
    int cycles = 0;
    int last_foot = -1;
    float last_phase = subject.character.state().gait_phase;
    subject.watch(30, [&] {
        const saunter_state state = subject.character.state();
        cycles += state.gait_phase < last_phase ? 1 : 0;
        last_phase = state.gait_phase;
        for (saunter_footstep step{}; subject.character.poll_footstep(step); ++steps) {
            CHECK(step.foot != last_foot);
            last_foot = step.foot;
            CHECK(glm::distance(from_c(step.position), subject.joint(step.foot == 0 ? "ltoes" : "rtoes")) < 0.12F);
            CHECK(std::abs(std::remainder(state.gait_phase - 0.5F * step.foot, 1.0F)) < 0.15F);
        }
    });
    CHECK(cycles > 20);
    CHECK(std::abs(steps - 2 * cycles) <= 2);

    subject.watch(30);
    int kept = 0;
    for (saunter_footstep step{}; subject.character.poll_footstep(step);) ++kept;
    CHECK(kept == 16);
}
