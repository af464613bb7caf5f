// What training makes of awkward takes, and what it says of them.
#include <doctest/doctest.h>

#include "features/frame_rate.hpp"
#include "support/captures.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

std::string notes_on(const Clip& clip, const std::string& take = "") {
    std::string notes;
    build_corpus([&](const auto& add) { add({.file = "a.glb", .style = "a", .clip = clip, .take = take}); },
                 [&](const std::string& line) { notes += line + "\n"; });
    return notes;
}

}  // namespace

TEST_CASE("a loop that holds its first or last pose is the same loop") {
    for (const float frames : {30.0F, 31.0F}) {  // a frame short of its first pose, and with it again
        Clip loop = test::wagging_tail(2, (frames - 0.5F) / 60);
        loop.fps = 30;
        const Clip expected = test::corpus_of({{"a", loop}}).styles[0].takes[0].clip;
        REQUIRE(expected.seconds() >= 4);
        for (const auto& [before, after] : {std::pair(0, 1), {0, 4}, {2, 1}}) {
            Clip held{"", loop.skeleton, loop.fps};
            for (int t = -before; t < loop.frame_count() + after; ++t) {
                held.append(loop.pose(std::clamp(t, 0, loop.frame_count() - 1)));
            }
            const Clip found = test::corpus_of({{"a", held}}).styles[0].takes[0].clip;
            REQUIRE(found.frame_count() == expected.frame_count());
            CHECK(test::largest_gap(expected, found) < 1e-5F);
        }
    }
}

TEST_CASE("a walk read at twice or half its rate is warned of, with the likely one") {
    Clip clip = test::known_take("normal", 6).clip;
    CHECK(notes_on(clip).empty());
    for (const double wrong : {120, 30}) {
        clip.fps = wrong;
        CHECK(notes_on(clip).find("captured at 60 Hz, say so with --source-fps") != std::string::npos);
        test::Warnings warnings;
        check_frame_rate(clip, "a.amc", warnings.log());
        CHECK(warnings.lines.size() == 1);
    }
}

TEST_CASE("of several roots, training says which it took") {
    const Clip walk = test::known_take("normal", 2).clip;
    Clip clip;
    clip.skeleton.add("Prop", core::kNoJoint, {});
    for (int j = 0; j < walk.skeleton.size(); ++j) {
        clip.skeleton.add(walk.skeleton.names[j], j == 0 ? -1 : walk.skeleton.parents[j] + 1, walk.skeleton.rest[j]);
    }
    for (int t = 0; t < walk.frame_count(); ++t) {
        clip.poses.emplace_back();
        clip.append(walk.pose(t));
    }
    CHECK(notes_on(clip).starts_with("a.glb: has 2 roots, and only number 2, \"root\", is taken"));
}

TEST_CASE("a note about one take of a file names it") {
    CHECK(notes_on(test::wagging_tail(1, 1), "\"Wag\"").starts_with("a.glb, take \"Wag\": is a loop"));
}
