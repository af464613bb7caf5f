#include "features/corpus.hpp"

#include <doctest/doctest.h>

#include "evaluation/figures.hpp"
#include "features/conform.hpp"
#include "features/loops.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;
using test::corpus_of;

namespace {

float speed_of(const Clip& clip) { return corpus_of({{"a", clip}}).styles[0].gait.natural_speed; }

}  // namespace

TEST_CASE("resampling keeps slow movement and removes what the new rate cannot hold") {
    const auto error = [](double from_fps, float noise_hertz) {
        Clip clip{"", test::wagging_tail(1, 1).skeleton, from_fps};
        for (int t = 0; t < 2 * from_fps; ++t) {
            clip.append(clip.skeleton.rest);
            clip.pose(t)[0].translation.x =
                std::sin(6 * t / from_fps) + 0.1 * std::sin(2 * core::kPi * noise_hertz * t / from_fps);
        }
        const Clip out = resampled(clip, 60);
        return deviation(
            tabulate(100, [&](int t) { return out.pose(t + 5)[0].translation.x - std::sin(0.1F * (t + 5)); }));
    };
    CHECK(error(30, 0) < 0.015F);
    CHECK(error(240, 55) < 0.005F);
}

TEST_CASE("standing is trimmed, and speed, phase and contacts match the truth on a tilted floor") {
    test::KnownTake known = test::known_take("normal", 8, 60, 3);
    for (int t = 0; t < known.clip.frame_count(); ++t)
        known.clip.pose(t)[0].translation.y += 0.5F + 0.01F * known.clip.pose(t)[0].translation.z;
    const Corpus corpus = corpus_of({{"a", known.clip}});
    const Take& take = corpus.styles[0].takes[0];
    REQUIRE(take.stretches.size() == 1);
    const Stretch& stretch = take.stretches[0];
    CHECK(std::abs(stretch.first_frame - 190) < 20);
    CHECK(corpus.styles[0].gait.natural_speed / known.states[0].natural_speed == doctest::Approx(1).epsilon(0.03));
    Signal wrong_contacts;
    for (int i = 60; i < stretch.frame_count(); ++i) {
        const int t = stretch.first_frame + i;
        CHECK(std::abs(std::remainder(stretch.phase[i] - known.states[t].gait_phase, 1.0F)) < 0.05F);
        wrong_contacts.push_back(std::abs(take.contacts[t][0] - known.states[t].foot_contact[0]));
        const core::Foot& foot = corpus.feet[0];
        if (known.states[t].foot_contact[0] == 1)
            CHECK(std::abs(foot.sole_height(corpus.skeleton.world_of(foot.leg.ankle, take.clip.pose(t)))) < 0.025F);
    }
    CHECK(mean(wrong_contacts) < 0.08F);
}

TEST_CASE("a clip's packaging does not change what is understood of it") {
    const Clip clean = test::known_take("normal", 5).clip;
    Clip clip = clean;
    float tolerance = 0.01F;
    SUBCASE("a T-pose first frame") {
        clip.poses.insert(clip.poses.begin(), clean.skeleton.rest.begin(), clean.skeleton.rest.end());
    }
    SUBCASE("a walk on the spot") {
        for (int t = 0; t < clip.frame_count(); ++t) clip.pose(t)[0].translation.z = 0;
        tolerance = 0.08F;
    }
    SUBCASE("a static node above the hips") {
        clip = {};
        const Transform node{{1, 0, 2}, core::from_exp_map({-1.5F, 0, 0})};
        clip.skeleton.add("Reference", core::kNoJoint, node);
        for (int j = 0; j < clean.skeleton.size(); ++j)
            clip.skeleton.add(clean.skeleton.names[j], clean.skeleton.parents[j] + 1, clean.skeleton.rest[j]);
        for (int t = 0; t < clean.frame_count(); ++t) {
            clip.poses.insert(clip.poses.end(), {node, inverse(node) * clean.pose(t)[0]});
            clip.append(clean.pose(t).subspan(1));
        }
    }
    CHECK(corpus_of({{"a", clip}}).styles[0].takes[0].clip.frame_count() == clean.frame_count());
    CHECK(std::abs(speed_of(clip) / speed_of(clean) - 1) < tolerance);
}

TEST_CASE("clips of a slightly different size are scaled, and another rig is refused") {
    const Clip clip = test::known_take("normal", 4).clip;
    Clip taller = clip;
    for (Transform& joint : taller.poses) joint.translation *= 1.06F;
    const Corpus corpus = corpus_of({{"a", clip}, {"b", taller}});
    CHECK(corpus.styles[1].gait.natural_speed == doctest::Approx(corpus.styles[0].gait.natural_speed).epsilon(0.002));
    CHECK_THROWS_AS(corpus_of({{"a", clip}, {"b", test::wagging_tail(1, 2)}}), InputError);
}

TEST_CASE("steps that go to and fro are not a gait") {
    Clip clip = test::known_take("normal", 6).clip;
    for (int t = 0; t < clip.frame_count(); ++t) {
        const float angle = 0.1F * t;
        clip.pose(t)[0].translation.x = 0.3F * std::cos(angle);
        clip.pose(t)[0].translation.z = 0.3F * std::sin(angle);
    }
    CHECK_FALSE(corpus_of({{"a", clip}}).styles[0].gait.exists());
}

TEST_CASE("a short loop is repeated") {
    const Clip whole = test::wagging_tail(1, 4);
    for (const float frames : {61.0F, 59.0F}) {  // with its first pose again, and two frames short of it
        Clip loop = test::wagging_tail(1, (frames - 0.5F) / 60);
        REQUIRE(repeat_loop(loop));
        CHECK(glm::dot(loop.pose(200)[2].rotation, whole.pose(200)[2].rotation) == doctest::Approx(1));
    }
    Clip open = test::wagging_tail(1, 0.7F);
    CHECK_FALSE(repeat_loop(open));
}

TEST_CASE("a frozen pose that glides skates at its own speed, and does not shake") {
    const Corpus corpus = corpus_of({{"a", test::known_take("normal", 4).clip}});
    Take glide{{"", corpus.skeleton}};
    for (int t = 0; t < 300; ++t) {
        glide.clip.append(corpus.usual_pose());
        glide.clip.pose(t)[0].translation.z = 0.5F * t / 60;
    }
    const Figures figures = measure(corpus, {&glide, 1}, 3);
    CHECK(figures.speed == doctest::Approx(0.5));
    CHECK(figures.skate == doctest::Approx(50));
    CHECK(figures.shake < 0.01F);
    CHECK(figures.stalls == 1);
}
