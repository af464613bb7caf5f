#include "features/encoding.hpp"

#include <doctest/doctest.h>

#include "features/mirror.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

struct Encoded {
    explicit Encoded(const Clip& clip) {
        const Clip* clips[] = {&clip};
        const auto references = mean_rotations(clips, {clip.skeleton.find("lfemur"), clip.skeleton.find("rfemur")});
        const RootedMotion motion = rooted_at_pelvis(clip, references[0]);
        const Matrix raw = raw_channels(motion, references);
        ChannelStatistics statistics;
        statistics.add(raw);
        layout = statistics.layout(references);
        start = motion.roots[0];
        frames = Matrix(raw.rows(), layout.size());
        for (int t = 0; t < raw.rows(); ++t) normalise(layout, raw[t], frames[t]);
    }

    core::FeatureLayout layout;
    Matrix frames;
    Placement start;
};

float round_trip_error(const Clip& clip) {
    const Encoded encoded(clip);
    Signal raw(encoded.layout.means.size());
    auto pose = clip.skeleton.rest;
    Placement root = encoded.start;
    float worst = 0;
    for (int t = 0; t < clip.frame_count(); ++t) {
        const core::DecodedFrame frame = encoded.layout.decode(encoded.frames[t], raw, pose);
        if (t > 0) root.advance(frame.step);
        const auto got = clip.skeleton.to_world(pose);
        const auto wanted = clip.skeleton.to_world(clip.pose(t));
        for (size_t j = 0; j < got.size(); ++j)
            worst = std::max(worst, glm::distance(Vec3(root.to_world(got[j].translation)), wanted[j].translation));
    }
    return worst;
}

}  // namespace

TEST_CASE("features decode to the same take within a millimetre") {
    CHECK(round_trip_error(test::known_take("drunk", 20).clip) < 1e-3F);
    if (const auto path = test::data_file("cmu137/137_33.amc")) {
        CHECK(round_trip_error(import_capture(*path, {}, [](const std::string&) {}).takes[0]) < 1e-3F);
    }
}

TEST_CASE("features are normalised, and blind to heading and ground position") {
    Clip clip = test::known_take("drunk", 4).clip;
    const Encoded here(clip);
    for (int t = 0; t < clip.frame_count(); ++t)
        clip.pose(t)[0] = Transform{{7, 0, -3}, core::about_up(2.5F)} * clip.pose(t)[0];
    const Encoded there(clip);
    REQUIRE(here.layout.size() == there.layout.size());
    for (int i = 0; i < here.layout.size(); ++i) {
        const Signal values = tabulate(clip.frame_count(), [&](int t) { return here.frames[t][i]; });
        CHECK(std::abs(mean(values)) < 1e-2F);
        CHECK(deviation(tabulate(clip.frame_count(), [&](int t) { return values[t] - there.frames[t][i]; })) < 1e-2F);
        if (here.layout.features[i].deviation > 1e-3F) CHECK(deviation(values) == doctest::Approx(1).epsilon(1e-3));
    }
}

TEST_CASE("constant channels are dropped, and exponential maps stay continuous through whole turns") {
    Clip clip = test::wagging_tail(1, 4);
    CHECK(Encoded(clip).layout.size() == 3);
    for (int t = 0; t < clip.frame_count(); ++t) clip.pose(t)[2].rotation = core::about_up(0.1F * t);
    const Encoded spinning(clip);
    REQUIRE(spinning.layout.size() == 3);
    for (int t = 1; t < clip.frame_count(); ++t) {
        CHECK((spinning.frames[t][1] - spinning.frames[t - 1][1]) * spinning.layout.features[1].deviation ==
              doctest::Approx(0.1).epsilon(1e-3));
    }
    CHECK(round_trip_error(clip) < 1e-4F);
}

TEST_CASE("a mirrored pose has each joint where its twin's reflection was") {
    const Corpus corpus = test::corpus_of({{"a", test::known_take("graceful", 3).clip}});
    const Mirror mirror(corpus.skeleton, corpus.twins, corpus.usual_pose());
    const auto original = corpus.styles[0].takes[0].clip.pose(40);
    std::vector<Transform> pose(original.begin(), original.end());
    mirror.apply(pose);
    const auto before = corpus.skeleton.to_world(original);
    const auto after = corpus.skeleton.to_world(pose);
    // The actor's left and right bones differ a little in length.
    for (size_t j = 0; j < pose.size(); ++j)
        CHECK(glm::distance(after[j].translation, reflected(before[corpus.twins[j]].translation)) < 0.06F);
    mirror.apply(pose);
    for (size_t j = 0; j < pose.size(); ++j)
        CHECK(std::abs(glm::dot(pose[j].rotation, original[j].rotation)) > 0.99999F);
}
