#include <doctest/doctest.h>

#include "gltf_maker.hpp"
#include "import/clip_list.hpp"

using namespace saunter;
using namespace saunter::sdk;
using test::GltfMaker;

TEST_CASE_FIXTURE(GltfMaker, "a STEP curve holds each key until the next") {
    animate(0, "translation", "STEP", {0, 1, 2}, accessor<float>("VEC3", {0, 0, 0, 4, 0, 0, 6, 0, 0}));
    const Clip clip = take();
    REQUIRE(clip.frame_count() == 61);
    for (int t = 0; t <= 60; ++t) CHECK(clip.pose(t)[0].translation.x == (t < 30 ? 0 : t < 60 ? 4 : 6));
}

TEST_CASE_FIXTURE(GltfMaker, "a CUBICSPLINE curve follows its slopes, at a rate that shows them") {
    // Any cubic is its own spline. This one is x = 8t^3 - t, keyed at 10 Hz.
    std::vector<float> times;
    std::vector<float> values;
    for (int key = 0; key <= 5; ++key) {
        const float t = times.emplace_back(0.1F * key);
        values.insert(values.end(), {24 * t * t - 1, 0, 0, 8 * t * t * t - t, 0, 0, 24 * t * t - 1, 0, 0});
    }
    animate(0, "translation", "CUBICSPLINE", times, accessor("VEC3", values));
    const Clip clip = take();
    REQUIRE(clip.fps == 30);
    REQUIRE(clip.frame_count() == 16);
    for (int frame = 0; frame < 16; ++frame) {
        const double t = frame / 30.0;
        CHECK(std::abs(clip.pose(frame)[0].translation.x - (8 * t * t * t - t)) < 1e-5);
    }
}

TEST_CASE_FIXTURE(GltfMaker, "rotation keys may be shorts or cubic, and leave the node's position alone") {
    float share = 0;  // of a quarter turn, a fifth of the way through
    SUBCASE("shorts") {
        animate(1, "rotation", "LINEAR", {0, 1},
                accessor<std::int16_t>("VEC4", {0, 0, 0, 32767, 0, -23170, 0, 23170}, true));
        share = -0.2F;
    }
    SUBCASE("cubic, from rest to rest") {
        const float r = std::sqrt(0.5F);
        animate(1, "rotation", "CUBICSPLINE", {0, 1},
                accessor<float>("VEC4", {0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, r, 0, r, 0, 0, 0, 0}));
        share = std::atan2(0.104F * r, 0.896F + 0.104F * r) / (core::kPi / 4);
    }
    const Transform tip = take().pose(6)[1];
    CHECK(core::to_exp_map(tip.rotation).y == doctest::Approx(share * core::kPi / 2).epsilon(1e-4));
    CHECK(tip.translation.y == doctest::Approx(1));
}

TEST_CASE_FIXTURE(GltfMaker, "a glTF file's copyright is its clips' credit, unless the list gives one") {
    animate(0, "translation", "LINEAR", {0, 1}, accessor<float>("VEC3", {0, 0, 0, 1, 0, 0}));
    json["asset"]["copyright"] = "Studio";
    write();
    std::string credits;
    read_clips({folder.write("list.csv", "file,style,credit\nmade.glb,a,\nmade.glb,b,Other\n")}, {}, warnings.log(),
               [&](const LabelledClip& clip) { credits += clip.credit + ";"; });
    CHECK(credits == "Studio;Other;");
}
