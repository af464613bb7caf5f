#include "features/moves.hpp"

#include <doctest/doctest.h>

#include "features/pack.hpp"
#include "features/rigs.hpp"
#include "features/steps.hpp"
#include "support/captures.hpp"
#include "support/rigs.hpp"
#include "support/roaming.hpp"
#include "support/takes.hpp"
#include "support/walker.hpp"

using namespace saunter;
using namespace saunter::sdk;
using test::jumping;
using test::roaming;

TEST_CASE("the moves of one long take are found by speed, direction and flight") {
    const Corpus corpus = test::corpus_of(
        {{"a",
          roaming(
              "neutral",
              {{{0, 0, 1.2F}, 6}, {{0, 0, 4}, 5}, {{0, 0, 0}, 6}, {{0, 0, -0.8F}, 6}, {{0, 0, 0}, 2}, {{1, 0, 0}, 6}})},
         {"a", jumping()}});
    const FoundMoves found = find_moves(corpus, corpus.styles[0].takes);
    CHECK(found.primary == core::kWalkForward);
    for (const auto& [move, speed] : {std::pair{core::kWalkForward, 1.2F},
                                      {core::kRunForward, 4.0F},
                                      {core::kWalkBackward, 0.8F},
                                      {core::kWalkLeft, 1.0F}}) {
        const int which = move;
        CAPTURE(which);
        REQUIRE(found.seconds(move) > 2);
        CHECK(found.speed_of(found.passages[move]) * corpus.size / core::kStandardLeg ==
              doctest::Approx(speed).epsilon(0.1));
    }
    for (const Move move : {core::kWalkRight, core::kRunBackward, core::kRunLeft, core::kRunRight})
        CHECK(found.seconds(move) == 0);
    CHECK_FALSE(found.passages[core::kStand].empty());
    // It ends in the stand that it began in, so it is a loop and is repeated.
    REQUIRE_FALSE(found.passages[core::kJump].empty());
    for (const Passage& jump : found.passages[core::kJump])
        CHECK(jump.count / 60.0 == doctest::Approx(2 * 3 / 9.81).epsilon(0.1));
}

TEST_CASE("a keyed foot that checks in mid-swing is not taken to be down") {
    const test::Walker walker;
    const core::Foot& foot = walker.source().feet[0];
    Clip clip{"", walker.rig().skeleton, 60};
    clip.skeleton.rest = walker.stance();
    for (int t = 0; t <= 60; ++t) {
        const float time = static_cast<float>(t) / 60;
        test::Walker::Pose pose = walker.pose(time);
        const auto arc = [&](float from, float top, float to) {
            return core::smooth_step(from, top, time) * core::smooth_step(to, top, time);
        };
        Transform ankle = clip.skeleton.world_of(foot.leg.ankle, pose);
        ankle.translation += Vec3(0, 0.15F * arc(0.6F, 0.75F, 1), -0.4F * arc(0.72F, 0.82F, 1));
        core::reach_with_leg(clip.skeleton, foot.leg, foot.knee_axis, ankle, pose);
        clip.append(pose);
    }
    const Corpus corpus = test::corpus_of({{"a", clip}});
    Take take = corpus.styles[0].takes[0];
    REQUIRE(take.is_loop);
    // As if the feet had never kept still.
    std::fill(take.contacts.begin(), take.contacts.end(), std::array<float, 2>{});
    const Contacts contacts = firm_contacts(corpus, take);
    for (int t = 60; t < 120; ++t) {
        CAPTURE(t);
        if (t > 66 && t < 84) CHECK(contacts[t][0] > 0.5F);
        if (t > 103 && t < 113) CHECK(contacts[t][0] < 0.5F);
    }
}

TEST_CASE("a take's course is the root that made it, with no steps in it, and its phase is the gait's") {
    const test::KnownTake take = test::known_take("normal", 8);
    const Corpus corpus = test::corpus_of({{"a", take.clip}});
    const Course course = find_courses(corpus, corpus.styles[0].takes)[0];
    Signal pushes, lags;
    for (int t = 60; t < course.frame_count() - 60; ++t) {
        const saunter_state& truth = take.states[t];
        CHECK(glm::distance(Vec3(course.roots[t].position), core::from_c(truth.root.translation)) < 0.1F);
        pushes.push_back(glm::length(course.controls[t].acceleration));
        lags.push_back(
            core::wrap_angle(std::atan2(course.strides[t].y, course.strides[t].x) - 2 * core::kPi * truth.gait_phase));
    }
    // The pelvis itself is pushed by over 1 m/s^2 in every step.
    CHECK(quantile(pushes, 0.95F) < 0.25F);
    CHECK(std::abs(mean(lags)) < 0.5F);
    CHECK(deviation(lags) < 0.15F);
}

TEST_CASE("a pack's loops share the axis that their heads face, however their chests are turned") {
    const std::array velocities{Vec3(0, 0, 1.2F), Vec3(0, 0, 3.5F), Vec3(1, 0, 0), Vec3(0, 0, -0.8F)};
    for (const float twist : {0.0F, 0.7F}) {
        std::vector<std::pair<std::string, Clip>> clips;
        clips.reserve(velocities.size());
        for (const Vec3& velocity : velocities) clips.emplace_back("a", test::loop_at(velocity, twist));
        const Corpus corpus = test::corpus_of(clips);
        const std::vector<Course> courses = find_courses(corpus, corpus.styles[0].takes);
        for (size_t i = 0; i < velocities.size(); ++i) {
            REQUIRE(corpus.styles[0].takes[i].is_loop);
            CHECK(glm::distance(courses[i].controls[30].velocity * corpus.size / core::kStandardLeg, velocities[i]) <
                  0.1F);
        }
    }
}

TEST_CASE("clips of another rig are retargeted to the first, at its size") {
    std::mt19937 random(1);
    test::Build build;
    build.thigh = build.shin = 0.3F;
    const test::Rig rig = test::make_rig(test::conventions()[0], build, random);
    const Corpus corpus = build_corpus_of_any_rigs(
        [&](const auto& take) {
            take(LabelledClip{"a.bvh", "a", {}, test::known_take("normal", 4).clip});
            take(LabelledClip{"b.bvh", "b", {}, roaming("normal", {{{0, 0, 0.8F}, 5}}, &rig.skeleton)});
        },
        test::ignore_warning);
    REQUIRE(corpus.styles.size() == 2);
    CHECK(corpus.styles[1].takes[0].clip.skeleton.names == corpus.skeleton.names);
    const FoundMoves found = find_moves(corpus, corpus.styles[1].takes);
    REQUIRE(found.seconds(core::kWalkForward) > 3);
    CHECK(found.speed_of(found.typical) == doctest::Approx(0.8 * core::kStandardLeg / 0.6).epsilon(0.05));

    const auto with_tail = [&](const auto& take) {
        take(LabelledClip{"a.bvh", "a", {}, test::known_take("normal", 4).clip});
        take(LabelledClip{"tail.bvh", "b", {}, test::wagging_tail(1, 2)});
    };
    CHECK_THROWS_WITH(build_corpus_of_any_rigs(with_tail, test::ignore_warning), doctest::Contains("tail.bvh"));
}

TEST_CASE("a pack's idle, walk, run and jump are picked by their motion, and the rest is listed") {
    Clip waving = roaming("normal", {{{0, 0, 0}, 4}});
    for (int t = 0; t < waving.frame_count(); ++t)
        waving.pose(t)[waving.skeleton.find("lhumerus")].rotation *=
            core::about(core::kLeft, std::sin(0.2F * static_cast<float>(t)));
    std::vector<LabelledClip> clips;
    for (const Clip& clip : {waving, roaming("normal", {{{0, 0, 0}, 5}}), roaming("normal", {{{0, 0, 1.2F}, 5}}),
                             roaming("normal", {{{0, 0, 1.0F}, 5}}), roaming("old-man", {{{0, 0, 0.5F}, 5}}),
                             roaming("normal", {{{0, 0, 4}, 5}}), jumping()})
        clips.push_back({std::to_string(clips.size()), "x", {}, clip});
    std::string report;
    const auto picked = pick_locomotion(clips, "hero", [&](const std::string& line) { report += line + "\n"; });
    CAPTURE(report);
    std::string names;
    for (const LabelledClip& clip : picked) names += clip.file.string() + clip.style;
    CHECK(names == "1hero2hero3hero5hero6hero");
    CHECK(report.find("0: left out") != std::string::npos);
    CHECK(report.find("4: left out") != std::string::npos);
    CHECK_THROWS_WITH(pick_locomotion({clips[0]}, "hero", test::ignore_warning),
                      doctest::Contains("no take that walks or runs"));
}

TEST_CASE("a pack's separate fall and landing become one jump, and its turn on the spot is kept") {
    Clip fall = roaming("neutral", {{{0, 0, 0}, 1}});
    const int knee = fall.skeleton.find("ltibia");
    for (int t = 0; t < fall.frame_count(); ++t) fall.pose(t)[knee].rotation *= core::about(core::kLeft, 0.8F);
    Clip turn = roaming("neutral", {{{0, 0, 0}, 2}});
    for (int t = 0; t < turn.frame_count(); ++t) {
        const float heading = 1.5F * core::smooth_step(20, 100, static_cast<float>(t));
        turn.pose(t)[0].rotation = core::about_up(heading) * turn.pose(t)[0].rotation;
    }
    const std::vector<LabelledClip> clips{{"Walk.fbx", "x", {}, test::loop_at({0, 0, 1.2F})},
                                          {"Fall_Loop.fbx", "x", {}, fall},
                                          {"Land.fbx", "x", {}, roaming("neutral", {{{0, 0, 0}, 0.6F}})},
                                          {"Left.fbx", "x", {}, turn}};
    std::string report;
    const auto picked = pick_locomotion(clips, "hero", [&](const std::string& line) { report += line + "\n"; });
    CHECK(report == "Walk.fbx: walk\nFall_Loop.fbx: jump\nLand.fbx: part of the jump\nLeft.fbx: pivot\n");
    REQUIRE(picked.size() == 3);
    const Corpus corpus = test::corpus_of({{"a", picked[0].clip}, {"a", picked[1].clip}});
    const std::vector<Passage> jumps = find_moves(corpus, corpus.styles[0].takes).passages[core::kJump];
    REQUIRE_FALSE(jumps.empty());
    for (const Passage& jump : jumps) CHECK(jump.count / 60.0 == doctest::Approx(0.7).epsilon(0.15));
}
