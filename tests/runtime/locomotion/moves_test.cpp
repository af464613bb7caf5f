// The shipped model with moves, while the animation moves the character.
#include <doctest/doctest.h>

#include <set>

#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

void in_every_style(const Model& model, const std::function<void(Subject&)>& check) {
    for (int style = 0; style < model.info().style_count; ++style) {
        const std::string name = model.style_name(style);
        CAPTURE(name);
        Subject subject(model, style);
        check(subject);
    }
}

void set_agility(Character& character, float agility) {
    saunter_settings settings = character.settings();
    settings.agility = agility;
    character.set_settings(settings);
}

}  // namespace

TEST_CASE("every style goes in any direction while it faces one way, and runs when it goes fast") {
    const Model& model = each_with_moves();
    constexpr float kFacing = 2;
    in_every_style(model, [&](Subject& subject) {
        for (const auto& [direction, speed] :
             {std::pair{0.0F, 4.0F}, {1.57F, 0.8F}, {3.1F, 0.7F}, {-2.2F, 2.5F}, {-1.57F, 0.2F}}) {
            const float heading = kFacing + direction;
            CAPTURE(heading);
            const Vec3 velocity = core::turned(core::kForward * speed, heading);
            subject.character.move(core::to_c(velocity), kFacing);
            subject.watch(2.5F);
            const Vec3 from = subject.position();
            float off_facing = 0;
            const Watched seen = subject.watch(
                4, [&] { off_facing += core::wrap_angle(subject.chest_heading() - kFacing) * kFrame / 4; });
            CHECK(glm::distance(subject.position(), from + velocity * 4.0F) < 0.25F);
            CHECK(subject.character.state().heading == doctest::Approx(kFacing).epsilon(0.01));
            CHECK(std::abs(off_facing) < 0.6F);
            CHECK(seen.peak_acceleration < kRunPeak);
            CHECK((seen.flight > 0.05F) == (speed > 2));
            if (speed < 1) CHECK(seen.skate < 0.03F);
        }
    });
}

TEST_CASE("the shins never meet as the direction sweeps round, and the hips swap ends") {
    const Model& model = each_with_moves();
    in_every_style(model, [](Subject& subject) {
        float direction = 0;
        float nearest = HUGE_VALF;
        const Watched seen = subject.watch(24, [&] {
            direction += 2 * core::kPi * kFrame / 12;
            subject.character.move(core::to_c(core::turned(core::kForward, direction)), 0);
            nearest = std::min(nearest, subject.shin_gap());
        });
        CHECK(nearest > 0.02F);
        CHECK(seen.skate < 0.05F);
    });
}

TEST_CASE("speed chooses the gait, and leaves the style weights alone") {
    const Model& model = each_with_moves();
    Subject subject(model);
    std::vector<float> weights(model.info().style_count), kept = weights;
    weights[3] = 0.25F, weights[6] = 0.75F;
    subject.character.set_style_weights(weights);
    subject.character.drive(100, 0);
    subject.watch(3);
    const float top = subject.character.state().max_speed;
    const Watched sprint = subject.watch(4);
    CHECK(top > 5);
    CHECK(sprint.distance / 4 == doctest::Approx(top).epsilon(0.02));
    CHECK(sprint.flight > 0.1F);
    subject.character.get_style_weights(kept);
    CHECK(kept == weights);

    saunter_settings settings = subject.character.settings();
    settings.auto_gait = 0;
    subject.character.set_settings(settings);
    subject.watch(3);
    CHECK(subject.watch(3).flight == 0);
    CHECK(subject.character.state().max_speed < 2.2F);
}

TEST_CASE("back at its own pace after a run, every style walks") {
    in_every_style(each_with_moves(), [](Subject& subject) {
        subject.character.drive(4, 0);
        subject.watch(4);
        subject.character.drive(subject.character.state().natural_speed, 0);
        subject.watch(2);
        CHECK(subject.watch(4).flight < 0.02F);
    });
}

TEST_CASE("it runs to a far point and steps to a near one") {
    const Model& model = each_with_moves();
    in_every_style(model, [](Subject& subject) {
        for (const Vec3& way : {Vec3(-6, 0, 14), Vec3(-0.5F, 0, -0.3F), Vec3(0.2F, 0, 0)}) {
            const Vec3 point = subject.position() + way;
            const Watched seen = subject.watch(9, [&] { subject.character.walk_to(core::to_c(point), 4); });
            CHECK(glm::distance(subject.position(), point) < 0.04F);
            CHECK(subject.character.state().standing == 1);
            CHECK((seen.flight > 0.02F) == (glm::length(way) > 5));
        }
    });
}

TEST_CASE("standing is alive on still feet, and a plain style stands on straight legs") {
    const Model& model = locomotion();
    in_every_style(model, [](Subject& subject) {
        subject.character.steer({0, 0, 0});
        subject.watch(4);
        REQUIRE(subject.character.state().standing == 1);
        float left = HUGE_VALF, right = -HUGE_VALF;
        const Watched seen = subject.watch(30, [&] {
            left = std::min(left, subject.joint("root").x), right = std::max(right, subject.joint("root").x);
        });
        CHECK(seen.foot_travel < 0.01F);
        CHECK(seen.distance < 0.001F);
        CHECK(right - left > 0.025F);
    });
    Subject subject(model, model.find_style("normal"));
    subject.character.steer({0, 0, 0});
    subject.watch(4);
    float straighter_knee = 0;
    subject.watch(10, [&] {
        const auto bend = [&](const char* hip, const char* knee, const char* ankle) {
            return std::acos(glm::dot(glm::normalize(subject.joint(knee) - subject.joint(hip)),
                                      glm::normalize(subject.joint(ankle) - subject.joint(knee))));
        };
        straighter_knee += std::min(bend("lfemur", "ltibia", "lfoot"), bend("rfemur", "rtibia", "rfoot")) * kFrame / 10;
    });
    CHECK(glm::degrees(straighter_knee) < 18);
}

TEST_CASE("a standing character aims with its chest, and then steps round") {
    const Model& model = locomotion();
    Subject subject(model, model.find_style("neutral"));
    subject.character.move({0, 0, 0}, 0);
    subject.watch(4);
    subject.character.move({0, 0, 0}, 0.4F);
    CHECK(subject.watch(2).foot_travel < 0.01F);
    subject.character.move({0, 0, 0}, 2.5F);
    CHECK(subject.watch(4).foot_travel > 0.1F);
    CHECK(subject.character.state().standing == 1);
    CHECK(std::abs(subject.chest_heading() - 2.5F) < 0.4F);
}

TEST_CASE("agility takes a reversal from a person's time to a player's") {
    const Model& model = each_with_moves();
    const auto seconds_to_face_back = [&](float agility) {
        Subject subject(model, model.find_style("neutral"));
        set_agility(subject.character, agility);
        subject.character.steer({0, 0, 3.5F});
        subject.watch(3);
        subject.character.steer({0.01F, 0, -3.5F});
        float seconds = 0;
        const Watched seen =
            subject.watch(3, [&] { seconds += std::abs(subject.character.state().heading) < 2.8F ? kFrame : 0; });
        CHECK(seen.peak_acceleration < kRunPeak);
        return seconds;
    };
    CHECK(seconds_to_face_back(0) > 0.9F);
    CHECK(seconds_to_face_back(1) < 0.5F);
}

TEST_CASE("once it has arrived, a platform turns it only as far as the platform turns") {
    const Model& model = each_with_moves();
    Subject subject(model);
    subject.character.walk_to({-3, 0, 0}, 1);
    subject.watch(7);
    const float heading = subject.character.state().heading;
    subject.watch(2, [&] { subject.character.carry({0, 0, kFrame}, -0.2F * kFrame); });
    CHECK(subject.character.state().heading == doctest::Approx(heading - 0.4F).epsilon(0.01));
}

TEST_CASE("a fade that is asked for on every frame takes the time that it was given") {
    Subject once(locomotion());
    Subject by_style(locomotion());
    Subject by_weights(locomotion());
    std::vector<float> wanted(locomotion().info().style_count), weights = wanted;
    wanted[4] = 2;
    once.character.fade_to(4, 0.5F);
    once.watch(0.6F);
    by_style.watch(0.6F, [&] { by_style.character.fade_to(4, 0.5F); });
    by_weights.watch(0.6F, [&] { by_weights.character.set_style_weights(wanted, 0.5F); });
    for (const Subject* subject : {&by_style, &by_weights}) {
        subject->character.get_style_weights(weights);
        CHECK(weights[4] == 1);
        CHECK((subject->joints() == once.joints()));
    }
}

TEST_CASE("a new crowd is out of step") {
    const Model& model = each_with_moves();
    std::set<int> twentieths;
    for (int seed = 0; seed < 100; ++seed)
        twentieths.insert(static_cast<int>(20 * Subject(model, 6, seed).character.state().gait_phase));
    CHECK(twentieths.size() >= 18);
}

TEST_CASE("a model without moves refuses them, says what to do, and walks on") {
    Character character(ten_walks());
    CHECK(ten_walks().info().has_moves == 0);
    CHECK(locomotion().info().has_moves == 1);
    CHECK(saunter_character_move(character.get(), {1, 0, 0}, 0) == SAUNTER_ERROR_UNSUPPORTED);
    CHECK(std::string(saunter_last_error()).find("saunter_character_steer") != std::string::npos);
    const saunter_body body{sizeof(saunter_body), {5, 0, 0}};
    CHECK(saunter_character_follow_body(character.get(), &body) == SAUNTER_ERROR_UNSUPPORTED);
    character.update(1);
    CHECK(character.state().root.translation.z > 0.4F);
}
