#include "playback/recording.hpp"

#include <doctest/doctest.h>

#include "io/error.hpp"
#include "support/files.hpp"

using namespace saunter;
using namespace saunter::sdk;

TEST_CASE("a character's mapping file may be in any encoding, and an error names the file at fault") {
    const Model model(test::project_file("assets/models/human.saunter").string());
    const test::ScratchFolder folder;
    const auto retarget = [&](const Skeleton& skeleton, std::string_view mapping) {
        return retarget_to_character(model, skeleton, "hero.glb", folder.write("hero.map", mapping),
                                     [](const std::string& /*warning*/) {});
    };
    const Skeleton skeleton = skeleton_of(model);

    const std::string_view plain = "right_arm = none\r\n";
    std::string wide = "\xFF\xFE";
    for (const char letter : plain) wide += {letter, '\0'};
    const std::string expected = retarget(skeleton, plain).mapping();
    CHECK(retarget(skeleton, wide).mapping() == expected);
    CHECK(retarget(skeleton, "").mapping() != expected);

    CHECK_THROWS_WITH_AS(retarget(skeleton, "\nhead = hat"), doctest::Contains("hero.map:2: "), InputError);
    Skeleton post;
    post.add("post", -1, {});
    CHECK_THROWS_WITH_AS(retarget(post, "relax_fingers = false"), doctest::Contains("hero.glb: "), InputError);
}
