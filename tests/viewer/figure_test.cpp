#include "figure/figure.hpp"

#include <doctest/doctest.h>

using namespace saunter;

TEST_CASE("a character is as tall as it is drawn, wherever its origin is and with its morph targets' weights") {
    for (const float floor : {0.0F, -0.9F, 3.0F}) {
        sdk::SkinnedCharacter post;
        post.skeleton.add("base", core::kNoJoint, {{0, floor, 0}});
        post.skeleton.add("top", 0, {{0, 1.5F, 0}});
        post.meshes.push_back({.vertices = {{.position = {0, floor, 0}}, {.position = {0, floor + 1.6F, 0}}}});
        post.meshes[0].morphs.push_back({"taller", 0.5F, {{1, {0, 0.4F, 0}}}});
        CHECK(viewer::make_figure(post)->height == doctest::Approx(1.8));
    }
}
