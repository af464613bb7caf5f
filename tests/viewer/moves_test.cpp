// Aiming, sprinting and the host's controller.
#include <doctest/doctest.h>

#include <random>

#include "demo.hpp"
#include "support/captures.hpp"

using namespace saunter;
using namespace saunter::viewer;

namespace {

struct MovesDemo : Demo {
    MovesDemo() : Demo("locomotion.saunter") {
        const Cast& cast = actor().cast();
        session.send(Fade{0, only_style(cast.model().find_style("normal"), cast.styles().size())});
    }
    void stand_on_course(float x, float z) {
        session.send(Steer{});
        session.send(Place{Scene::kCourse, x, z});
    }
    Vec3 velocity_over(float seconds) {
        const Vec3 from = actor().position();
        run(seconds, seconds / 64);
        return (actor().position() - from) / seconds;
    }
};

}  // namespace

TEST_CASE_FIXTURE(MovesDemo, "it goes one way while it aims another, and sprints, whoever moves the root") {
    for (const bool host_driven : {false, true}) {
        CAPTURE(host_driven);
        session.send(Settings{.host_driven = host_driven});
        session.send(Pace{1});
        session.send(Aim{true, kPi / 2});
        session.send(Steer{kPi, 1});
        run(3);
        CHECK(glm::distance(velocity_over(1), Vec3(0, 0, -1)) < 0.15F);
        CHECK(actor().state().heading == doctest::Approx(kPi / 2).epsilon(0.02));
        CHECK(describe_move(actor()) == "strafing left at 1.0 m/s");

        session.toggle_aim();
        session.send(Steer{0, 2});
        run(3);
        CHECK(actor().state().max_speed > 5);
        CHECK(velocity_over(1).z == doctest::Approx(actor().state().max_speed).epsilon(0.03));
        CHECK(std::abs(actor().state().heading) < 0.05F);
    }
}

TEST_CASE_FIXTURE(MovesDemo, "agility makes a turn quicker") {
    const auto turned_with = [&](float agility) {
        for (const Command& command : std::vector<Command>{Agility{agility}, Steer{0, 1}, Place{}, Steer{3, 1}})
            session.send(command);
        run(0.3F);
        return actor().state().heading;
    };
    CHECK(turned_with(1) > 1.5F * turned_with(0));
}

TEST_CASE_FIXTURE(MovesDemo, "a jump is a parabola, and there is no second one in the air") {
    stand_on_course(-5, 0);
    session.send(Jump{});
    run(0.4F, 0.1F);
    CHECK(actor().position().y == doctest::Approx(4 * 0.4 - 9.81 * 0.4 * 0.4 / 2).epsilon(0.001));
    CHECK(actor().state().airborne == 1);
    session.send(Jump{});
    run(0.5F);
    CHECK(actor().position().y == 0);
    CHECK(actor().state().airborne == 0);
}

TEST_CASE_FIXTURE(MovesDemo, "the controller keeps to the stairs both ways, and falls off the ledge") {
    session.send(Pace{1});
    session.enter_scene(Scene::kCourse);
    float highest = 0;
    while (actor().position().z < 9) {
        run(0.02F);
        REQUIRE(actor().state().airborne == 0);
        highest = std::max(highest, actor().position().y);
    }
    CHECK(highest == doctest::Approx(6 * 0.17));
    CHECK(actor().position().y == 0);

    session.send(Pace{5});
    session.enter_scene(Scene::kCourse);
    CHECK(velocity_over(2.5F).z == doctest::Approx(5).epsilon(0.001));
    session.send(Pace{1});

    stand_on_course(0, 14);
    CHECK(actor().position().y == doctest::Approx(8 * 0.17));
    session.send(Steer{-kPi / 2, 1});
    int falling_frames = 0;
    for (int frame = 0; frame < 150; ++frame) {
        session.advance(0.02F);
        falling_frames += actor().position().y > 0 && actor().position().y < 1.359F ? 1 : 0;
    }
    CHECK(0.02 * falling_frames == doctest::Approx(std::sqrt(2 * 1.36 / 9.81)).epsilon(0.03));
    CHECK(actor().position().y == 0);
}

TEST_CASE_FIXTURE(MovesDemo, "a crate stops it, until it jumps") {
    stand_on_course(4, 0);
    session.send(Steer{0, 2});
    for (int frame = 0; frame < 100; ++frame) {
        session.advance(0.02F);
        for (const saunter_footstep& step : actor().footsteps()) CHECK(step.position.y < 0.1F);
    }
    CHECK(actor().position().z == doctest::Approx(2 - 0.25));
    session.send(Steer{0, 1});
    session.send(Jump{});
    run(1.2F);
    CHECK(actor().position().y == doctest::Approx(0.5));
}

TEST_CASE_FIXTURE(MovesDemo, "standing on the platform, its feet stay put on it, and a jump comes down where it left") {
    stand_on_course(0.6F, 16.8F);
    run(2);
    const auto on_platform = [&](const Vec3& point) { return actor().ground().platform()->to_local(point); };
    const auto foot = [&] { return on_platform(core::from_c(actor().state().foot_position[0])); };
    const Vec3 before = foot();
    run(6);
    CHECK(actor().position().x > 5);
    CHECK(actor().state().heading == doctest::Approx(kPi / 2).epsilon(0.01));
    CHECK(glm::distance(foot(), before) < 0.02F);

    run(3.7F);  // to the middle of its way back, where it has stopped turning
    const Vec3 take_off = on_platform(actor().position());
    session.send(Jump{});
    run(0.8F);
    CHECK(glm::distance(on_platform(actor().position()), take_off) < 0.2F);
}

TEST_CASE("however it is thrown about the course, the controller never enters a block or jerks") {
    std::minstd_rand random(1);
    const auto share = [&] { return static_cast<float>(random() % 1000) / 1000; };
    Ground ground{Scene::kCourse};
    Capsule capsule;
    constexpr float kDt = 0.02F;
    for (int leg = 0; leg < 200; ++leg) {
        const Vec3 target(-3 + 11 * share(), 0, leg % 20 < 6 ? 14 * share() : 13 + 6 * share());
        const Vec3 wanted =
            glm::normalize(core::on_ground(target - core::from_c(capsule.body().position))) * 6.0F * share();
        if (share() < 0.4F) capsule.jump();
        for (int tick = 0; tick < 50; ++tick) {
            const Vec3 from = core::from_c(capsule.body().position);
            const Ground before = ground;
            ground.seconds += kDt;
            capsule.ride(before, ground, kDt);
            capsule.advance(ground, wanted, 0, kDt);
            const Vec3 to = core::from_c(capsule.body().position);
            REQUIRE(to.y > ground.at(to).position.y - 0.17F);
            REQUIRE(glm::distance(from, to) < 0.45F);
        }
    }
}

TEST_CASE_FIXTURE(MovesDemo, "aiming, agility, jumps and the platform's time replay exactly") {
    session.enter_scene(Scene::kCourse);
    session.send(Agility{0.5F});
    stand_on_course(0, 16.5F);
    session.send(Aim{true, 2});
    run(3.5F);
    const Vec3 start = actor().position();
    session.toggle_performance_recording();
    CHECK(glm::distance(actor().position(), start) < 1e-3F);
    for (const Command& command : std::vector<Command>{Steer{1, 0.5F}, Jump{}, Aim{}, Steer{0, 2}, Place{}, Settings{},
                                                       Steer{3, 1}, Aim{true, -1}, Drive{1}}) {
        session.send(command);
        run(0.5F, 0.013F);
    }
    session.toggle_performance_recording();
    const Vec3 end = actor().pose()[20].translation;
    session.send(Agility{0});
    replay(folder.path() / "saunter-001.performance");
    CHECK(actor().pose()[20].translation == end);

    session.open(folder.write("odd.performance", "saunter-performance 2\nplace 3 0 0 0\n"));
    CHECK(last_message.find("odd.performance:2: has no such scene") != std::string::npos);
}

TEST_CASE_FIXTURE(MovesDemo, "the tour shows each move, and leaves nothing behind when the user steers") {
    session.set_touring(true);
    std::string seen;
    for (int stop = 0; stop < 9; ++stop) {
        run(1.5F);
        seen += describe_move(actor());
        run(stop < 8 ? 1.5F : 0);
    }
    for (const char* move : {"forwards at 3", "strafing left", "backing", "standing"})
        CHECK(seen.find(move) != std::string::npos);
    CHECK(std::abs(actor().travel()) < 0.1F);
    REQUIRE(actor().aim().on);
    session.send(Steer{1, 1});
    run(4);
    CHECK(actor().state().heading == doctest::Approx(1).epsilon(0.02));
    CHECK(actor().pace().speed < 0);
    CHECK(session.touring());
}

TEST_CASE_FIXTURE(MovesDemo, "a crowd with moves has runners and strafers") {
    session.send(Gather{70});
    run(3);
    int runners = 0, strafers = 0;
    for (const Crowd::Member& member : session.stage().crowd()->members()) {
        const saunter_state state = member.character.state();
        const Vec3 velocity = core::from_c(state.velocity);
        runners += glm::length(velocity) > 2.5F ? 1 : 0;
        strafers += std::abs(glm::dot(glm::normalize(velocity), direction_of(state.heading))) < 0.5F ? 1 : 0;
    }
    CHECK(runners > 15);
    CHECK(strafers > 15);
}

TEST_CASE_FIXTURE(MovesDemo, "a model without moves takes over from the course, and passes over what it cannot do") {
    session.enter_scene(Scene::kCourse);
    session.send(Aim{true, 2});
    session.open_cast({test::project_file("assets/models/ten-walks.saunter")});
    CHECK(actor().ground().scene == Scene::kLevel);
    session.send(Jump{});
    run(0.4F);
    CHECK(actor().position().y == 0);
    CHECK(actor().position().z > 0.1F);
    session.enter_scene(Scene::kCourse);
    CHECK(last_message == "The course needs a model with moves");
}

TEST_CASE("the user's aim turns the head ahead of the body, and that of an older performance does not") {
    Demo demo("locomotion.saunter");
    const auto head_after = [&](const std::string& performance) {
        demo.replay(demo.folder.write("a.performance", performance));
        return demo.actor().pose()[demo.actor().cast().skeleton().find("head")].rotation;
    };
    demo.session.toggle_performance_recording();
    demo.session.send(Aim{true, 1.5F});
    demo.run(0.3F);
    demo.session.toggle_performance_recording();
    const std::string text = sdk::read_file(demo.folder.path() / "saunter-001.performance");
    const Quat older = head_after(test::replaced(text, "look 1\n", ""));
    CHECK(core::twist_about_up(head_after(text) * glm::conjugate(older)) > 0.3F);

    demo.session.send(Aim{});
    CHECK(demo.actor().look().weight == 0);
}
