#include "features/loops.hpp"

#include <doctest/doctest.h>

#include "features/stance.hpp"
#include "support/captures.hpp"
#include "support/takes.hpp"
#include "support/walker.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

constexpr float kWalkersStride = 1.2F;  // metres

/// The made-up walker, whose stride takes a second. It starts as a foot swings through.
Clip walker_frames(int fps, int frames, bool travels) {
    static const test::Walker kWalker;
    Clip clip{"", kWalker.rig().skeleton, static_cast<double>(fps)};
    clip.skeleton.rest = kWalker.stance();
    for (int t = 0; t < frames; ++t) {
        const float time = static_cast<float>(t) / static_cast<float>(fps);
        clip.append(kWalker.pose(0.25F + time));
        if (!travels) clip.pose(t)[0].translation.z -= kWalkersStride * time;
    }
    return clip;
}

/// The largest change in any joint's step from one frame to the next, in metres.
float worst_hitch(const Clip& clip, int joint) {
    const auto at = [&](int t) { return clip.skeleton.world_of(joint, clip.pose(t)).translation; };
    float worst = 0;
    for (int t = 2; t < clip.frame_count(); ++t) {
        worst = std::max(worst, glm::length(at(t) - 2.0F * at(t - 1) + at(t - 2)));
    }
    return worst;
}

}  // namespace

TEST_CASE("a loop that closes, or ends a frame short, goes on as the motion that it was cut from") {
    for (const int fps : {15, 24, 25, 30, 60, 120}) {
        for (const int frames : {fps + 1, fps}) {
            for (const bool travels : {false, true}) {
                INFO(frames, " frames at ", fps, " Hz; travels: ", travels);
                Clip clip = walker_frames(fps, frames, travels);
                REQUIRE(repeat_loop(clip));
                CHECK(clip.seconds() >= 4);
                CHECK(test::largest_gap(walker_frames(fps, clip.frame_count(), travels), clip) < 0.002F);
            }
        }
    }
}

TEST_CASE("a loop that ends a few centimetres from closing has no hitch at its seam") {
    for (const int fps : {24, 30, 60}) {
        for (const int frames : {fps + 1, fps}) {
            for (const bool travels : {false, true}) {
                INFO(frames, " frames at ", fps, " Hz; travels: ", travels);
                Clip clip = walker_frames(fps, frames, travels);
                const int spine = clip.skeleton.find("lowerback");
                for (int t = 0; t < frames; ++t) {
                    const float share = static_cast<float>(t) / static_cast<float>(frames);
                    clip.pose(t)[0].translation += Vec3(0.04F, 0.02F, 0) * share;
                    clip.pose(t)[spine].rotation *= core::about_up(0.05F * share);
                }
                REQUIRE(repeat_loop(clip));
                const Clip smooth = walker_frames(fps, 2 * fps, travels);
                for (const int joint : {0, clip.skeleton.find("head"), clip.skeleton.find("lfoot")}) {
                    CHECK(worst_hitch(clip, joint) < worst_hitch(smooth, joint) + 0.002F);
                }
            }
        }
    }
}

TEST_CASE("a part of a stride, a stride that turns and one that starts from rest are no loops") {
    Clip clip = walker_frames(30, 31, true);
    SUBCASE("half a stride") { clip = walker_frames(30, 16, true); }
    SUBCASE("most of a stride") { clip = walker_frames(30, 25, true); }
    SUBCASE("a turn") {
        for (int t = 0; t < clip.frame_count(); ++t) {
            clip.pose(t)[0] = Transform{Vec3(0), core::about_up(0.03F * static_cast<float>(t))} * clip.pose(t)[0];
        }
    }
    SUBCASE("a start") {
        const Clip steady = walker_frames(120, 123, true);
        for (int t = 0; t <= 30; ++t) steady.sample(122.0 * t * t / 900, clip.pose(t));
    }
    const Clip before = clip;
    CHECK_FALSE(repeat_loop(clip));
    CHECK(clip.frame_count() == before.frame_count());
}

TEST_CASE("a take says whether it was repeated, and keeps its pace at the model's rate") {
    const Corpus corpus =
        test::corpus_of({{"loop", walker_frames(25, 25, true)}, {"long", walker_frames(25, 140, true)}});
    CHECK(corpus.styles[0].takes[0].is_loop);
    CHECK_FALSE(corpus.styles[1].takes[0].is_loop);
    CHECK(corpus.styles[0].gait.cadence == doctest::Approx(1).epsilon(0.005));
}

TEST_CASE("the stance of a pack is its idle, where its strides lean") {
    const test::Walker walker;
    Clip run = walker_frames(30, 31, true);
    for (int t = 0; t < run.frame_count(); ++t) {
        test::Walker::Pose pose(run.pose(t).begin(), run.pose(t).end());
        walker.turn(pose, walker.rig().body.spine[0], glm::angleAxis(0.4F, core::kLeft));
        std::copy(pose.begin(), pose.end(), run.pose(t).begin());
    }
    Clip idle{"", run.skeleton, 30};
    for (int t = 0; t < 60; ++t) idle.append(walker.stance());
    const Corpus corpus = test::corpus_of({{"a", run}, {"a", idle}});
    const Vec3 head = corpus.skeleton.world_of(walker.rig().body.head, most_upright_stance(corpus)).translation;
    CHECK(std::abs(head.z - run.skeleton.world_of(walker.rig().body.head, walker.stance()).translation.z) < 0.01F);
}
