#include <doctest/doctest.h>

#include <cstdlib>

#include "model/random.hpp"
#include "support/capsule.hpp"
#include "support/crowds.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

/// SAUNTER_ENDURANCE_MINUTES=60 gives the full test.
float endurance_seconds() {
    const char* minutes = std::getenv("SAUNTER_ENDURANCE_MINUTES");
    return 60 * (minutes != nullptr ? std::strtof(minutes, nullptr) : 2);
}

/// Far from the origin, the floats of a world pose are too coarse to measure acceleration with.
void bring_home(Subject& subject) { subject.character.teleport({0, 0, 0}, subject.character.state().heading); }

void check_whole(const Watched& seen, float most_acceleration) {
    REQUIRE(seen.finite);
    REQUIRE(seen.reach < 2.3F);
    REQUIRE(seen.peak_acceleration < most_acceleration);
}

void give_random_command(Subject& subject, const saunter_model_info& info, core::Random& random) {
    const int style_count = info.style_count;
    const bool has_moves = info.has_moves != 0;
    Character& character = subject.character;
    std::vector<float> weights(style_count);
    for (int left = 1 + random.below(3); left > 0; --left)
        weights[random.below(style_count)] += random.uniform(0.1F, 1);
    character.set_style_weights(weights, random.chance(0.3F) ? 0 : random.uniform(0, 2));
    const saunter_vec3 way{random.uniform(-3, 3), 0, random.uniform(-3, 3)};
    if (has_moves && random.chance(0.3F)) return character.move(way, random.uniform(-4, 4));
    switch (random.below(4)) {
        case 0:
            return character.steer(way);
        case 1:
            return character.drive(random.uniform(-1, 3), way.x);
        case 2:
            return character.walk_to(way);
        default:
            return character.steer({0, 0, 0});
    }
}

}  // namespace

TEST_CASE("endurance: each style walks on") {
    for (int style = 0; style < ten_walks().info().style_count; ++style) {
        CAPTURE(style);
        Subject subject(ten_walks(), style, 11);
        const float natural_speed = subject.character.state().natural_speed;
        for (int span = 0; span < static_cast<int>(endurance_seconds() / 3); ++span) {
            bring_home(subject);
            const Watched seen = subject.watch(3);
            check_whole(seen, kWalkPeak);
            REQUIRE(seen.distance > 0.8F * 3 * natural_speed);
            REQUIRE(seen.limb_speed > 0.08F);
            REQUIRE(seen.skate < 0.1F);
        }
    }
}

TEST_CASE("endurance: random commands and blends") {
    for (const Model* model : {&ten_walks(), &walk_run(), &locomotion(), &human()}) {
        const bool runs = model != &ten_walks();
        Subject subject(*model);
        core::Random random(5);
        for (float time = 0; time < 3 * endurance_seconds();) {
            CAPTURE(runs);
            CAPTURE(time);
            bring_home(subject);
            give_random_command(subject, model->info(), random);
            const float seconds = 0.1F * std::pow(50.0F, random.uniform());
            const Watched seen = subject.watch(seconds);
            time += seconds;
            check_whole(seen, runs ? kGlitchPeak : kRandomWalkPeak);
            if (seconds > 2 && seen.distance > 0.3F * seconds) REQUIRE(seen.limb_speed > 0.05F);
            if (seconds > 2 && !runs) REQUIRE(seen.skate < 0.25F);
        }
    }
}

TEST_CASE("endurance: a restless capsule on stairs, ledges and a moving platform, saved and restored as it goes") {
    const Model& model = each_with_moves();
    Subject subject(model);
    core::Random random(6);
    Vec3 deck(0);
    Capsule capsule{.floor = [&](const Vec3& at) {
        // Flights of stairs that each end in a drop.
        const float along = at.z - deck.z - 6 * std::floor((at.z - deck.z) / 6);
        return deck.y + 0.16F * std::floor(std::max(along - 3, 0.0F) / 0.3F);
    }};
    subject.character.set_ground(Capsule::ground, &capsule);
    int landings = 0;
    for (float time = 0; time < 3 * endurance_seconds();) {
        CAPTURE(time);
        give_random_command(subject, model.info(), random);
        capsule.wanted = Vec3(random.uniform(-3, 3), 0, random.uniform(0, 4)) * (random.chance(0.25F) ? 0.0F : 1.0F);
        capsule.wanted_facing = random.chance(0.5F) ? core::heading_of(capsule.wanted) : random.uniform(-3, 3);
        if (random.chance(0.3F)) capsule.jump(random.uniform(2, 6));
        const Vec3 sailing =
            random.chance(0.3F) ? Vec3(random.normal(), random.normal(), random.normal()) * kFrame : Vec3(0);
        const float seconds = random.uniform(0.3F, 3);
        const Watched seen = subject.watch(seconds, [&] {
            deck += sailing, capsule.position += sailing;
            subject.character.carry(core::to_c(sailing));
            subject.character.follow_body(capsule.advance(kFrame));
        });
        time += seconds;
        REQUIRE(seen.finite);
        REQUIRE(seen.reach < 2.6F);
        REQUIRE(glm::length(core::on_ground(subject.joint("root") - capsule.position)) < 0.45F);
        for (saunter_event event{}; subject.character.poll_event(event);)
            landings += event.kind == SAUNTER_EVENT_LANDING ? 1 : 0;
        const std::vector<char> bytes = saved(subject.character);
        subject.character.reset();
        subject.character.restore(bytes.data(), bytes.size());
    }
    CHECK(landings > endurance_seconds() / 5);
}
