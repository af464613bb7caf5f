// Following a host's controller: its ticks, its jumps and its platforms.
#include <doctest/doctest.h>

#include "support/capsule.hpp"
#include "support/crowds.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

Subject neutral(const Model& model) { return Subject(model, model.find_style("neutral")); }

/// The pelvis and both balls, every sixth of a second, as a capsule sets off, reverses, strafes and stops.
std::vector<Vec3> course_at(const Model& model, float tick, int fps) {
    Subject subject = neutral(model);
    Capsule capsule{tick};
    std::vector<Vec3> path;
    for (int frame = 0; frame < 8 * fps; ++frame) {
        const std::array<Vec3, 4> plan{Vec3(0, 0, 3), Vec3(0, 0, -3), Vec3(1.2F, 0, 0), Vec3(0)};
        capsule.wanted = plan[frame / (2 * fps)];
        subject.character.follow_body(capsule.advance(1.0F / static_cast<float>(fps)));
        subject.character.update(1.0F / static_cast<float>(fps));
        CHECK(glm::distance(subject.position(), capsule.position) < 1e-5F);
        if ((frame + 1) % (fps / 6) == 0) path.push_back(core::on_ground(subject.joint("root") - capsule.position));
    }
    return path;
}

/// The mean ground speed of the stiller toe, at 144 updates a second.
float slide_at_144(Subject& subject, const std::function<void(float dt)>& command) {
    constexpr float kDt = 1.0F / 144;
    constexpr int kEvery = 12;  // updates: five of the model's steps, between which poses are blended
    float slide = 0;
    std::array<Vec3, 2> last{};
    for (int frame = -3 * 144; frame <= 6 * 144; ++frame) {
        command(kDt);
        subject.character.update(kDt);
        if (frame % (kEvery / 3) != 0) continue;
        const std::array now{subject.joint("ltoes"), subject.joint("rtoes")};
        if (frame > 0)
            slide += std::min(glm::length(core::on_ground(now[0] - last[0])),
                              glm::length(core::on_ground(now[1] - last[1]))) /
                     6;
        last = now;
    }
    return slide;
}

std::vector<saunter_event> events_of(Character& character) {
    std::vector<saunter_event> events;
    for (saunter_event event{}; character.poll_event(event);) events.push_back(event);
    return events;
}

}  // namespace

TEST_CASE("the body keeps near a capsule, whatever its physics ticks at") {
    const Model& model = locomotion();
    for (const auto& [tick, fps] :
         {std::pair{1 / 30.0F, 144}, {1 / 50.0F, 144}, {1 / 60.0F, 60}, {1 / 50.0F, 30}, {1 / 144.0F, 144}}) {
        const std::string rates = std::to_string(tick) + " s ticks at " + std::to_string(fps) + " fps";
        CAPTURE(rates);
        const std::vector<Vec3> trail = course_at(model, tick, fps);
        for (const Vec3& offset : trail) CHECK(glm::length(offset) < 0.3F);
        CHECK(glm::length(trail.back()) < 0.08F);
    }
}

TEST_CASE("feet slide no more under ticking physics than under smooth movement") {
    for (const Model* model : {&ten_walks(), &locomotion(), &human()}) {
        for (const bool gives_velocity : {false, true}) {
            if (gives_velocity && model->info().has_moves == 0) continue;
            const auto slide = [&](float tick) {
                Subject subject(*model, model->find_style("normal"));
                Capsule capsule{.tick = tick, .wanted = {0, 0, 1.2F}};
                return slide_at_144(subject, [&](float dt) {
                    const saunter_body body = capsule.advance(dt);
                    gives_velocity ? subject.character.follow_body(body) : subject.character.follow(body.position, 0);
                });
            };
            const float smooth = slide(1.0F / 144);
            for (const float rate : {30.0F, 50.0F, 60.0F}) CHECK(slide(1 / rate) < smooth + 0.01F);
        }
    }
}

TEST_CASE("a capsule that pushes against a wall leaves its character standing") {
    const Model& model = each_with_moves();
    Subject subject = neutral(model);
    subject.watch(4, [&] { subject.character.follow_body({sizeof(saunter_body), {0, 0, 0}, {0, 0, 3}}); });
    CHECK(subject.character.state().standing == 1);
}

TEST_CASE("stopped dead from a sprint, it puts its feet right and then leaves them") {
    Subject subject = neutral(each_with_moves());
    float along = 0;
    const auto run_at = [&](float speed) {
        return [&, speed] {
            along += speed * kFrame;
            subject.character.follow_body({sizeof(saunter_body), {0, 0, along}, {0, 0, speed}});
        };
    };
    subject.watch(3, run_at(5));
    subject.watch(3, run_at(0));
    CHECK(subject.watch(4, run_at(0)).foot_travel < 0.02F);
}

TEST_CASE("it jumps with the capsule, reports it, and dips further after a longer fall") {
    const Model& model = each_with_moves();
    const auto dip_after = [&](float speed) {
        Subject subject = neutral(model);
        Capsule capsule;
        subject.character.set_ground(Capsule::ground, &capsule);
        const auto follow = [&] { subject.character.follow_body(capsule.advance(kFrame)); };
        subject.watch(4, follow);
        const float standing = subject.joint("root").y;
        capsule.jump(speed);
        float highest_gap = 0, lowest = HUGE_VALF, lowest_foot = HUGE_VALF;
        bool was_airborne = false;
        const Watched seen = subject.watch(2 * speed / Capsule::kGravity + 2, [&] {
            const saunter_state state = subject.character.state();
            was_airborne = was_airborne || state.airborne != 0;
            if (capsule.position.y > 0.2F)
                highest_gap = std::max(highest_gap, std::abs(subject.joint("root").y - standing - capsule.position.y) -
                                                        std::abs(capsule.velocity.y) * capsule.tick);
            lowest = std::min(lowest, subject.joint("root").y);
            lowest_foot = std::min({lowest_foot, subject.joint("ltoes").y, subject.joint("rtoes").y});
            follow();
        });
        CHECK(seen.finite);
        CHECK(was_airborne);
        CHECK(highest_gap < 0.1F);
        CHECK(lowest_foot > -0.01F);
        CHECK(subject.joint("root").y == doctest::Approx(standing).epsilon(0.02));
        const auto events = events_of(subject.character);
        REQUIRE(events.size() == 2);
        CHECK(events[0].kind == SAUNTER_EVENT_TAKE_OFF);
        CHECK(events[1].kind == SAUNTER_EVENT_LANDING);
        for (const saunter_event& event : events) CHECK(event.speed == doctest::Approx(speed).epsilon(0.15));
        return standing - lowest;
    };
    const std::array dips{dip_after(2), dip_after(4), dip_after(40)};
    CHECK(dips[0] > 0.03F);
    CHECK(dips[1] > dips[0] + 0.02F);
    CHECK(dips[2] > dips[1] + 0.05F);
    CHECK(dips[2] < 0.4F);
}

TEST_CASE("it walks off a ledge without reaching down it, and walks on below") {
    const Model& model = each_with_moves();
    Subject subject = neutral(model);
    Capsule capsule{.floor = [](const Vec3& at) { return at.z < 4 ? 0.0F : -3.0F; }, .wanted = {0, 0, 1.3F}};
    subject.character.set_ground(Capsule::ground, &capsule);
    float lowest_on_top = HUGE_VALF;
    const auto follow = [&] {
        if (capsule.position.z < 3.95F) lowest_on_top = std::min(lowest_on_top, subject.joint("root").y);
        subject.character.follow_body(capsule.advance(kFrame));
    };
    subject.watch(5.5F, follow);
    CHECK(lowest_on_top > 0.75F);
    const auto events = events_of(subject.character);
    REQUIRE(events.size() == 2);
    CHECK(events[1].position.y == doctest::Approx(-3).epsilon(0.01));
    CHECK(subject.watch(3, follow).skate < 0.03F);
    CHECK(std::min(subject.joint("ltoes").y, subject.joint("rtoes").y) == doctest::Approx(-3).epsilon(0.02));
}

TEST_CASE("losing the ground for a moment is not a fall") {
    const Model& model = each_with_moves();
    Subject subject = neutral(model);
    Capsule capsule{.wanted = {0, 0, 1}};
    int frame = 0;
    subject.watch(3, [&] {
        saunter_body body = capsule.advance(kFrame);
        body.airborne = ++frame % 30 < 4 ? 1 : 0;
        subject.character.follow_body(body);
    });
    CHECK(events_of(subject.character).empty());
}

TEST_CASE("feet stay planted on a platform that rises, sails and turns") {
    for (const Model* model : {&ten_walks(), &locomotion(), &human()}) {
        for (const bool follows : {false, true}) {
            CAPTURE(follows);
            Subject subject(*model, model->find_style("normal"));
            core::Transform deck;
            const auto ground = [](void* user, saunter_vec3, float* height, saunter_vec3*) {
                return *height = static_cast<const core::Transform*>(user)->translation.y, 1;
            };
            subject.character.set_ground(ground, &deck);
            subject.character.steer({0, 0, 0});
            subject.watch(4);
            const Vec3 spot = subject.position();
            const Vec3 toe = subject.joint("ltoes");
            float heading = 0;
            subject.watch(3, [&] {
                const Vec3 before = deck * spot;
                deck = {deck.translation + Vec3(2, 1, -1) * kFrame, core::about_up(heading += 0.5F * kFrame)};
                subject.character.carry(core::to_c(deck * spot - before), 0.5F * kFrame);
                if (follows) subject.character.follow(core::to_c(deck * spot), heading);
            });
            CHECK(glm::distance(subject.joint("ltoes"), deck * toe) < 0.01F);
            CHECK(subject.character.state().standing == 1);
            CHECK(glm::length(core::from_c(subject.character.state().velocity)) < 0.01F);
        }
    }
}

TEST_CASE("a character saved in mid-air goes on bit for bit") {
    const Model& model = each_with_moves();
    Subject subject = neutral(model);
    Subject copy(model, 2, 99);
    Capsule capsule{.floor = [](const Vec3& at) { return 0.17F * std::floor(at.z / 0.3F); }, .wanted = {0.5F, 0, 2}};
    for (Subject* each : {&subject, &copy}) each->character.set_ground(Capsule::ground, &capsule);
    for (int frame = 0; frame < 500; ++frame) {
        if (frame == 200) capsule.jump(5);
        if (frame == 230) {
            REQUIRE(subject.character.state().airborne == 1);
            const std::vector<char> bytes = saved(subject.character);
            copy.character.restore(bytes.data(), bytes.size());
        }
        const saunter_body body = capsule.advance(0.007F);
        for (Subject* each : {&subject, &copy}) each->character.follow_body(body), each->character.update(0.007F);
        if (frame >= 230) REQUIRE((subject.joints() == copy.joints()));
    }
    CHECK((saved(subject.character) == saved(copy.character)));
}
