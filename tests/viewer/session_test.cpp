#include <doctest/doctest.h>

#include "demo.hpp"

using namespace saunter;
using namespace saunter::viewer;

TEST_CASE_FIXTURE(Demo, "a saved performance replays exactly, at another frame rate") {
    run(1);
    session.toggle_performance_recording();
    Settings host_driven;
    host_driven.host_driven = true;
    for (const Command& command : std::vector<Command>{Place{Scene::kTerrain}, Steer{1, 2}, Fade{1, only_style(3, 10)},
                                                       host_driven, WalkTo{2, 1}}) {
        session.send(command);
        run(0.7F, 0.013F);
    }
    session.toggle_performance_recording();
    const Vec3 end = actor().pose()[20].translation;
    run(2);
    session.open(folder.path() / "saunter-001.performance");
    REQUIRE(session.replaying());
    while (session.replaying()) session.advance(0.05F);
    CHECK(actor().pose()[20].translation == end);
}

TEST_CASE_FIXTURE(Demo, "a bad file shows a message, and the demo keeps running") {
    for (const char* name : {"bad.saunter", "bad.bvh", "bad.glb", "bad.performance", "bad.map"}) {
        session.open(folder.write(name, "nonsense"));
        CHECK(last_message.find(name) != std::string::npos);
        CHECK(session.notices.shown().back().is_problem);
    }
    session.open(folder.write("odd.performance", "saunter-performance 1\nstyle cat\nfade 1 1\nstep soon\n"));
    CHECK(last_message.find("odd.performance:4:") != std::string::npos);
    run(2);
    CHECK(actor().position().z > 1);
}

TEST_CASE_FIXTURE(Demo, "a retrained model reloads in place") {
    run(3);
    const Vec3 place = actor().position();
    sdk::write_file(folder.path() / "model.saunter",
                    sdk::read_file(test::project_file("assets/models/walk-run.saunter")));
    session.reload_changed_files();
    CHECK(actor().cast().styles() == StyleNames{"walk", "run"});
    CHECK(glm::distance(actor().position(), place) < 0.01F);
}

TEST_CASE_FIXTURE(Demo, "presets recall blends, and a recorded BVH plays beside the model") {
    session.send(Fade{0, with_share(only_style(1, 10), 4, 0.25F)});
    session.toggle_motion_recording();
    run(1);
    session.store_preset(0);
    session.recall_preset(6);
    run(2);
    CHECK(actor().weights()[6] == 1);
    session.recall_preset(0);
    run(2);
    CHECK(actor().weights()[4] == doctest::Approx(0.25));

    session.toggle_motion_recording();
    session.open(folder.path() / "saunter-001.bvh");
    run(0.1F);
    REQUIRE(session.stage().figures().size() == 2);
    CHECK(session.stage().capture()->duration() == doctest::Approx(5).epsilon(0.01));
}

TEST_CASE("the blend pad's weights average to the point") {
    for (const Vec2 point : {Vec2(0), Vec2(0.3F, -0.5F), pad_corner(2, 7)}) {
        const Weights weights = pad_weights(point, 7);
        Vec2 mean(0);
        for (size_t corner = 0; corner < 7; ++corner) mean += weights[corner] * pad_corner(corner, 7);
        CHECK(glm::distance(mean, point) < 1e-3F);
    }
}

TEST_CASE_FIXTURE(Demo, "a crowd grows to its size, keeps to its rings, and shrinks") {
    session.send(Gather{150, true});
    run(6);
    const Crowd& crowd = *session.stage().crowd();
    REQUIRE(crowd.members().size() == 150);
    const std::vector<Vec3> before = [&] {
        std::vector<Vec3> places;
        for (const Crowd::Member& member : crowd.members()) places.push_back(member.root.translation);
        return places;
    }();
    run(2);
    for (size_t i = 0; i < before.size(); ++i) {
        const Vec3 place = crowd.members()[i].root.translation;
        CHECK(glm::distance(place, before[i]) > 0.3F);
        for (size_t other = 0; other < i; ++other)
            REQUIRE(glm::distance(place, crowd.members()[other].root.translation) > 0.5F);
    }
    session.send(Gather{20});
    CHECK(crowd.members().size() == 20);
    session.send(Gather{});
    CHECK(session.stage().crowd() == nullptr);
}

TEST_CASE_FIXTURE(Demo, "a second model takes the first's commands, and stays beside it") {
    session.open_rival(test::project_file("assets/models/walk-run.saunter"));
    run(3);
    const auto figures = session.stage().figures();
    REQUIRE(figures.size() == 2);
    CHECK(glm::distance(figures[0].pose[0].translation, figures[1].pose[0].translation) < 2);
    session.send(Steer{});
    run(4);
    CHECK(session.stage().rival()->state().standing == 1);
    session.open_rival({});
    CHECK(session.stage().figures().size() == 1);
}

TEST_CASE_FIXTURE(Demo, "masked joints come from the second model, until they are unticked") {
    session.open_rival(test::project_file("assets/models/walk-run.saunter"));
    const Skeleton& skeleton = actor().cast().skeleton();
    const int elbow = skeleton.find("lradius");
    const auto gap_at_elbow = [&] {
        const auto bend = [&](const Actor& each) {
            return glm::conjugate(each.pose()[skeleton.parents[elbow]].rotation) * each.pose()[elbow].rotation;
        };
        const Quat given = bend(*session.stage().rival());
        session.advance(0.02F);
        return glm::length(core::to_exp_map(glm::conjugate(given) * bend(actor())));
    };
    session.send(Mask{skeleton.find("lhumerus"), true});
    run(1);
    CHECK(gap_at_elbow() < 1e-3F);
    session.send(Mask{0, false});
    run(1);
    CHECK(gap_at_elbow() > 0.1F);
}
