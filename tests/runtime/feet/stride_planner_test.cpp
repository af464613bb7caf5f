#include <doctest/doctest.h>

#include "feet/landing.hpp"
#include "networks/kinds.hpp"
#include "support/files.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

/// Level up to z = 1, and then stairs.
struct Flight {
    float riser = 0;
    float tread = 0.3F;
    float lift = 0;
    int queries = 0;

    int stair(float z) const { return static_cast<int>(std::ceil(std::max(z - 1, 0.0F) / tread)); }
    float height(float z) const { return lift + riser * static_cast<float>(stair(z)); }
    static int32_t query(void* user, saunter_vec3 point, float* height, saunter_vec3* /*normal*/) {
        auto& flight = *static_cast<Flight*>(user);
        ++flight.queries;
        *height = flight.height(point.z);
        return 1;
    }
};

}  // namespace

TEST_CASE("a landing is wholly on one tread, wherever and whichever way the foot was going") {
    const core::FootRig rig(core::read_model_file(project_file("assets/models/locomotion.saunter").string()));
    const core::Placement root{{0, 0, 2}};
    for (Flight flight : {Flight{.riser = 0.17F, .lift = -0.68F}, Flight{.riser = -0.17F, .lift = 0.68F}}) {
        const core::Ground ground(Flight::query, &flight, 1);
        for (const Vec3& toes : {core::kForward, -core::kForward, core::kLeft}) {
            for (int centimetre = 0; centimetre < 60; ++centimetre) {
                core::Survey survey(ground, root, rig, false, 0);
                const Vec3 aim = core::kForward * (0.01F * static_cast<float>(centimetre));
                const core::Landing landing = survey.landing_at(aim, toes, core::kForward);
                const float ball = 2 + aim.z + landing.shift_from(0);
                CHECK(flight.stair(ball) == flight.stair(ball - toes.z * rig.sole));
                CHECK(landing.ground.height == doctest::Approx(flight.height(ball)));
                CHECK(std::abs(landing.tread - flight.tread) < 0.015F);
                CHECK(landing.riser == doctest::Approx(flight.riser));
                CHECK(survey.credit() >= -13);
            }
        }
    }
}

TEST_CASE("every style takes stairs one at a time, up and down, with few questions to the host") {
    const Model& model = locomotion();
    for (int style = 0; style < model.info().style_count; ++style) {
        for (Flight flight : {Flight{0.18F, 0.26F}, Flight{-0.15F, 0.33F}}) {
            const std::string name = model.style_name(style);
            CAPTURE(name);
            CAPTURE(flight.riser);
            Subject subject(model, style);
            subject.character.set_ground(Flight::query, &flight);
            subject.character.steer({0, 0, 0.5F});
            subject.watch(6);
            for (saunter_footstep step{}; subject.character.poll_footstep(step);) {
            }
            flight.queries = 0;
            std::vector<int> stairs;
            int buried = 0;
            const Watched seen = subject.watch(12, [&] {
                for (saunter_footstep step{}; subject.character.poll_footstep(step);)
                    stairs.push_back(flight.stair(step.position.z));
                for (const char* joint : {"ltoes", "rtoes", "lfoot", "rfoot"})
                    buried += subject.joint(joint).y < flight.height(subject.joint(joint).z) - 0.02F ? 1 : 0;
            });
            int single = 0;
            for (size_t i = 1; i < stairs.size(); ++i) single += stairs[i] - stairs[i - 1] == 1 ? 1 : 0;
            CHECK(single >= 0.85 * static_cast<double>(stairs.size() - 1));
            CHECK(single >= 12);
            CHECK(buried <= 14);
            CHECK(seen.skate < 0.04F);
            CHECK(flight.queries < 12 * 60);
        }
    }
}

TEST_CASE("a run takes several stairs to a step, with its feet out of them and few questions to the host") {
    const Model& model = each_with_moves();
    for (Flight flight : {Flight{0.17F, 0.29F}, Flight{-0.17F, 0.29F}}) {
        CAPTURE(flight.riser);
        Subject subject(model, model.find_style("neutral"));
        subject.character.set_ground(Flight::query, &flight);
        subject.character.move({0, 0, 3}, 0);
        subject.watch(3);
        for (saunter_footstep step{}; subject.character.poll_footstep(step);) {
        }
        flight.queries = 0;
        const float start = subject.position().z;
        int steps = 0;
        int buried = 0;
        subject.watch(5, [&] {
            for (saunter_footstep step{}; subject.character.poll_footstep(step);) ++steps;
            for (const char* joint : {"ltoes", "rtoes", "lfoot", "rfoot"})
                buried += subject.joint(joint).y < flight.height(subject.joint(joint).z) - 0.03F ? 1 : 0;
        });
        const float treads_a_step = (subject.position().z - start) / flight.tread / static_cast<float>(steps);
        CHECK(treads_a_step > 1.8F);
        CHECK(treads_a_step < 3.3F);
        CHECK(buried <= 15);
        CHECK(flight.queries < 2 * 5 * 60);
    }
}

TEST_CASE("the hips keep up with a capsule that runs upstairs, or at a wall") {
    const Model& model = each_with_moves();
    for (Flight flight : {Flight{0.17F, 0.28F}, Flight{0.5F, 100}}) {
        const bool is_wall = flight.tread > 1;
        Subject subject(model, model.find_style("neutral"));
        subject.character.set_ground(Flight::query, &flight);
        saunter_body body{sizeof(saunter_body), {0, 0, -8}, {0, 0, 4}};
        float lowest = HUGE_VALF;
        float highest = 0;
        subject.watch(4, [&] {
            if (body.position.z > 0) {
                const float hips = subject.joint("root").y - body.position.y;
                lowest = std::min(lowest, hips), highest = std::max(highest, hips);
            }
            if (is_wall && body.position.z > 0.6F) body.velocity.z = 0;
            body.position.z += body.velocity.z * kFrame;
            body.position.y = std::max(body.position.z - 0.86F, 0.0F) * (is_wall ? 0 : flight.riser / flight.tread);
            subject.character.follow_body(body);
        });
        CAPTURE(is_wall);
        CHECK(lowest > 0.5F);
        CHECK(highest < 1.2F);
    }
}

TEST_CASE("a planted foot notices ground that moves under it") {
    const Model& model = each_with_moves();
    Subject subject(model, model.find_style("normal"));
    Flight floor;
    subject.character.set_ground(Flight::query, &floor);
    subject.character.steer({0, 0, 0});
    subject.watch(4);
    const float toe = subject.joint("ltoes").y;
    subject.watch(2, [&] { floor.lift += 0.3F * kFrame; });
    CHECK(std::abs(subject.joint("ltoes").y - toe - floor.lift) < 0.05F);
    subject.watch(1);
    CHECK(std::abs(subject.joint("ltoes").y - toe - floor.lift) < 0.005F);
    CHECK(std::abs(subject.position().y - floor.lift) < 0.005F);
}

TEST_CASE("the body leans into a climb, and back from a descent") {
    const Model& model = each_with_moves();
    const auto lean_on = [&](float slope) {
        Subject subject(model, model.find_style("normal"));
        subject.character.set_ground(
            [](void* user, saunter_vec3 point, float* height, saunter_vec3* normal) {
                const float rise = *static_cast<const float*>(user);
                return *height = rise * point.z, *normal = {0, 1, -rise}, 1;
            },
            &slope);
        subject.watch(3);
        float lean = 0;
        subject.watch(6, [&] { lean += (subject.joint("head").z - subject.joint("root").z) * kFrame / 6; });
        return lean;
    };
    CHECK(lean_on(0.35F) > lean_on(0) + 0.015F);
    CHECK(lean_on(-0.35F) < lean_on(0) - 0.015F);
}
