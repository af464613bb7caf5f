// Hosts that do what no body can, or report what their body does not do.
#include <doctest/doctest.h>

#include "support/capsule.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

/// A neutral character that has stood for a while on a capsule.
struct Hosted : Subject {
    explicit Hosted(const Model& model) : Subject(model, model.find_style("neutral")) {
        character.set_ground(Capsule::ground, &capsule);
        follow(2);
    }

    /// `edit` may change the report, and is given the seconds since this call.
    Watched follow(float seconds, const std::function<void(saunter_body&, float)>& edit = {}) {
        float time = 0;
        return watch(seconds, [&] {
            saunter_body body = capsule.advance(kFrame);
            if (edit) edit(body, time += kFrame);
            character.follow_body(body);
        });
    }
    int take_offs() {
        int count = 0;
        for (saunter_event event{}; character.poll_event(event);) count += event.kind == SAUNTER_EVENT_TAKE_OFF ? 1 : 0;
        return count;
    }

    Capsule capsule;
};

}  // namespace

TEST_CASE("the chest keeps up with a spin, and never turns the other way") {
    Hosted hosted(human());
    hosted.capsule = {.tick = kFrame, .turn_rate = 1e4F};
    float last = hosted.chest_heading();
    hosted.follow(3, [&](saunter_body&, float time) {
        const float chest = hosted.chest_heading();
        CHECK(std::abs(core::wrap_angle(hosted.character.state().heading - chest)) < 1.05F);
        if (time > 0.2F) CHECK(core::wrap_angle(chest - last) > 0);
        last = chest;
        hosted.capsule.wanted_facing += 12 * kFrame;
    });
}

TEST_CASE("it goes by where the body goes, and not by the stick's velocity") {
    Hosted hosted(each_with_moves());
    const auto at_a_wall = [](saunter_body& body, float time) {
        body.position.z += 2e-4F * std::sin(170 * time);
        body.velocity.z = 4;
    };
    hosted.follow(3, at_a_wall);
    CHECK(hosted.follow(2, at_a_wall).foot_travel < 0.03F);
    hosted.capsule.wanted = {0.8F, 0, 0};
    hosted.follow(2, at_a_wall);
    CHECK(hosted.follow(3, at_a_wall).skate < 0.08F);
}

TEST_CASE("a body that is reported ten times a second is followed smoothly") {
    Hosted hosted(each_with_moves());
    hosted.capsule.tick = 0.1F;
    hosted.capsule.wanted = {0, 0, 1.4F};
    hosted.follow(2);
    const Watched seen = hosted.follow(3);
    CHECK(seen.skate < 0.1F);
    CHECK(seen.peak_acceleration < kWalkPeak);
}

TEST_CASE("a correction takes the feet along") {
    Hosted hosted(each_with_moves());
    hosted.capsule.position.x += 0.7F;
    hosted.follow(1, [&](saunter_body&, float) {
        for (const char* ankle : {"lfoot", "rfoot"})
            CHECK(std::abs(hosted.joint(ankle).x - hosted.joint("root").x) < 0.3F);
    });
    CHECK(std::abs(hosted.joint("root").x - 0.7F) < 0.08F);
}

TEST_CASE("after a teleport from a run to a standing body, it stands") {
    Hosted hosted(each_with_moves());
    hosted.capsule.wanted = {0, 0, 5};
    hosted.follow(2);
    for (saunter_footstep step{}; hosted.character.poll_footstep(step);) {
    }
    hosted.capsule = {.position = {30, 0, 30}};
    hosted.character.teleport({30, 0, 30}, 0);
    hosted.follow(kFrame);
    CHECK(glm::length(core::on_ground(hosted.joint("root") - hosted.capsule.position)) < 0.12F);
    saunter_footstep step{};
    CHECK_FALSE(hosted.character.poll_footstep(step));
    CHECK(hosted.follow(1).foot_travel < 0.05F);
}

TEST_CASE("a flag that flickers on a slope is no jump, and a double jump is two") {
    Hosted hosted(each_with_moves());
    hosted.capsule.floor = [](const Vec3& at) { return 0.3F * at.z; };
    hosted.capsule.wanted = {0, 0, 4};
    hosted.follow(2, [](saunter_body& body, float time) {
        body.velocity.y = 0.3F * body.velocity.z;
        body.airborne = std::lround(time / kFrame) % 7 < 2 ? 1 : 0;
    });
    CHECK(hosted.take_offs() == 0);
    hosted.capsule.wanted = Vec3(0);
    hosted.follow(1);
    hosted.capsule.jump(4);
    hosted.follow(0.5F);
    hosted.capsule.velocity.y = 4;
    hosted.follow(2);
    CHECK(hosted.take_offs() == 2);
}

TEST_CASE("a long fall keeps moving") {
    Hosted hosted(each_with_moves());
    hosted.capsule.floor = [](const Vec3&) { return -500.0F; };
    hosted.follow(3);
    CHECK(hosted.follow(3).limb_speed > 0.05F);
}

TEST_CASE("beside a drop or a wall, no foot reaches for it") {
    const Model& model = each_with_moves();
    for (const float beside : {-0.5F, -4.0F, 0.6F}) {
        CAPTURE(beside);
        Hosted hosted(model);
        hosted.capsule.floor = [&](const Vec3& at) { return at.x > 0.04F ? beside : 0; };
        hosted.capsule.wanted = {0, 0, 1.3F};
        hosted.follow(4, [&](saunter_body&, float) {
            CHECK(hosted.joint("root").y > 0.78F);
            CHECK(std::abs(hosted.joint("ltoes").y - 0.12F) < 0.15F);
        });
    }
}
