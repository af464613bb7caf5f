#include <doctest/doctest.h>

#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;
using core::from_c;
using core::kPi;

namespace {

void for_each_style(const std::function<void(Subject&, const saunter_state&)>& check) {
    for (int style = 0; style < ten_walks().info().style_count; ++style) {
        const std::string name = ten_walks().style_name(style);
        CAPTURE(name);
        Subject subject(ten_walks(), style);
        check(subject, subject.character.state());
    }
}

}  // namespace

TEST_CASE("a commanded velocity is held without drift") {
    for_each_style([](Subject& subject, const saunter_state& start) {
        const Vec3 velocity = Vec3(0.6F, 0, -0.8F) * (0.8F * start.natural_speed);
        subject.character.steer(core::to_c(velocity));
        subject.watch(5);
        const Vec3 from = subject.position();
        CHECK(subject.watch(60).skate < 0.03F);
        CHECK(glm::distance(subject.position(), from + velocity * 60.0F) < 0.4F);
    });
}

TEST_CASE("every style stops, stands alive on still feet, and sets off again") {
    for_each_style([](Subject& subject, const saunter_state& start) {
        subject.character.steer({0, 0, 0});
        subject.watch(0.2F);
        CHECK(glm::length(from_c(subject.character.state().velocity)) < 0.75F * start.natural_speed);
        CHECK(subject.watch(2.3F).peak_acceleration < kSteadyWalkPeak);
        CHECK(subject.character.state().standing == 1);

        subject.watch(0.5F);
        const Watched standing = subject.watch(20);
        CHECK(standing.foot_travel < 0.01F);
        CHECK(standing.distance < 0.001F);
        CHECK(standing.limb_speed > 0.005F);
        CHECK(glm::distance(subject.joint("lfoot"), subject.joint("rfoot")) > 0.08F);

        subject.character.drive(SAUNTER_NATURAL_SPEED, 0);
        subject.watch(0.2F);
        CHECK(glm::length(from_c(subject.character.state().velocity)) > 0.25F * start.natural_speed);
        const Watched setting_off = subject.watch(3);
        CHECK(setting_off.distance > 2.6F * start.natural_speed);
        CHECK(setting_off.skate < 0.04F);
    });
}

TEST_CASE("every style turns round, walking and on the spot") {
    for_each_style([](Subject& subject, const saunter_state& start) {
        subject.character.steer({0.01F, 0, -start.natural_speed});
        CHECK(std::abs(subject.watch(0.2F).turned) > glm::radians(6.0F));
        CHECK(subject.watch(3).skate < 0.04F);
        CHECK(std::abs(subject.character.state().heading) > kPi - 0.1F);

        subject.character.drive(0, -1);
        subject.watch(2);
        const Watched spinning = subject.watch(6);
        CHECK(spinning.turned == doctest::Approx(-6).epsilon(0.03));
        CHECK(spinning.distance < 0.25F);
        CHECK(spinning.skate < 0.03F);
    });
}

TEST_CASE("it walks to a point, near or far, and stays there") {
    for_each_style([](Subject& subject, const saunter_state&) {
        for (const Vec3& way : {Vec3(1, 0, 3), Vec3(-0.5F, 0, -0.3F), Vec3(0.2F, 0, 0), Vec3(-2, 0, 0.5F)}) {
            const Vec3 point = subject.position() + way;
            subject.watch(15, [&] { subject.character.walk_to(core::to_c(point)); });
            CHECK(glm::distance(subject.position(), point) < 0.03F);
            CHECK(subject.character.state().standing == 1);
        }
    });
}

TEST_CASE("a command is limited to the range that the state reports") {
    for_each_style([](Subject& subject, const saunter_state& start) {
        subject.character.drive(100, 0);
        subject.watch(3);
        CHECK(glm::length(from_c(subject.character.state().wanted_velocity)) == doctest::Approx(start.max_speed));
        const Watched flat_out = subject.watch(20);
        CHECK(flat_out.distance / 20 / start.max_speed == doctest::Approx(1).epsilon(0.03));
        CHECK(flat_out.skate < 0.1F * start.max_speed);

        subject.character.drive(start.natural_speed, 100);
        subject.watch(2);
        CHECK(subject.watch(10).turned / 10 == doctest::Approx(start.max_turn_rate).epsilon(0.02));
    });
}

TEST_CASE("the animation follows a host's own root") {
    for_each_style([](Subject& subject, const saunter_state& start) {
        Vec3 host(0);
        float heading = 0;
        float speed = start.natural_speed;
        const auto move_host = [&] {
            heading += 0.4F * speed * kFrame;
            host += core::about_up(heading) * core::kForward * (speed * kFrame);
            subject.character.follow(core::to_c(host), heading);
        };
        CHECK(subject.watch(10, move_host).skate < 0.05F);
        CHECK(glm::distance(subject.position(), host) < 1e-5F);
        CHECK(subject.character.state().heading == doctest::Approx(core::wrap_angle(heading)));

        speed = 0;  // as if it hit a wall
        CHECK(subject.watch(4, move_host).peak_acceleration < kAbruptStopPeak);
        CHECK(subject.character.state().standing == 1);
        CHECK(glm::length(core::on_ground(subject.joint("root") - host)) < 0.15F);
        CHECK(subject.watch(2, move_host).foot_travel < 0.01F);
    });
}

TEST_CASE("walk-run changes gait as the commanded speed rises and falls") {
    REQUIRE(walk_run().info().has_gait_ladder == 1);
    Subject subject(walk_run(), walk_run().find_style("walk"));
    for (const float speed : {1.0F, 1.7F, 3.0F, 4.0F, 2.6F, 1.3F, 3.5F, 0.0F}) {
        CAPTURE(speed);
        subject.character.drive(speed, 0);
        CHECK(subject.watch(3).peak_acceleration < kRunPeak);
        const Watched steady = subject.watch(10);
        CHECK(steady.distance / 10 == doctest::Approx(speed).epsilon(0.02));
        CHECK((steady.flight > 0.05F) == (speed > 2));
    }

    saunter_settings settings = subject.character.settings();
    settings.auto_gait = 0;
    subject.character.set_settings(settings);
    subject.character.drive(4, 0);
    subject.watch(3);
    CHECK(subject.watch(5).flight < 0.05F);
    CHECK(subject.character.state().max_speed < 2.5F);
}
