// Never regenerate the files in released/: every later release must replay them. Each .pose holds the root's place
// and then the joints' at the end of its performance, as the viewer that recorded it had them.
#include <doctest/doctest.h>

#include <fstream>

#include "demo.hpp"
#include "playback/shipped_model.hpp"

using namespace saunter;
using namespace saunter::viewer;

namespace {

/// `within` is in metres. The default allows for CPUs that round differently.
void check_replay(Demo& demo, const std::string& name, bool keeps_its_steps, float within = 1e-3F) {
    CAPTURE(name);
    const auto file = test::project_file("tests/viewer/released/" + name + ".performance");
    const std::string text = sdk::read_file(file);
    const std::string again = to_text(read_performance(file, demo.actor().cast().styles()));
    CHECK((again.substr(again.find('\n')) == text.substr(text.find('\n'))));

    demo.last_message.clear();
    demo.replay(file);
    CHECK(demo.last_message.empty());
    std::ifstream places(test::project_file("tests/viewer/released/" + name + ".pose"));
    const auto check_next = [&](const Vec3& now) {
        Vec3 then;
        REQUIRE(static_cast<bool>(places >> then.x >> then.y >> then.z));
        CHECK(glm::distance(now, then) < within);
    };
    check_next(demo.actor().position());
    if (!keeps_its_steps) return;
    for (const Transform& joint : demo.actor().pose()) check_next(joint.translation);
}

}  // namespace

TEST_CASE("a format 1 performance opens whole, and replays as it did") {
    Demo demo("ten-walks.saunter");
    check_replay(demo, "steered-1", true);
    // saunter_character_follow now smooths the host's velocity, so the steps along that same path differ.
    check_replay(demo, "followed-1", false);
}

TEST_CASE("a format 2 performance opens whole, and replays as it did") {
    Demo demo("locomotion.saunter");
    // The legs now keep to a body's limits, and plan their landings otherwise, so the steps along the same path differ.
    check_replay(demo, "aimed-2", false, 0.01F);  // the steering has changed a little too
    check_replay(demo, "course-2", false);
}

TEST_CASE_FIXTURE(Demo, "with no model given, a performance gets the one that was the default for its format") {
    CHECK(default_model_for(folder.write("a.performance", "saunter-performance 1\n")).stem() == "ten-walks");
    CHECK(default_model_for(folder.write("b.performance", "saunter-performance 2\n")).stem() == "locomotion");
    CHECK(default_model_for(folder.write("c.performance", "saunter-performance 3\n")) == sdk::shipped_model());
    CHECK_THROWS_AS(default_model_for(folder.write("d.performance", "saunter-performance 4\n")), sdk::InputError);
}
