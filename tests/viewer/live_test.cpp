#include <doctest/doctest.h>

#include "demo.hpp"
#include "live/endpoints.hpp"
#include "support/loopback.hpp"

using namespace saunter;
using namespace saunter::viewer;

namespace {

struct LiveDemo : Demo {
    LiveDemo() : Demo("locomotion.saunter") { session.listen_for_osc(sdk::parse_osc_endpoint("0")); }

    /// Sends one bundle, with an agreed variation at its end by which to know that it has come.
    void cue(std::vector<sdk::OscMessage> messages) {
        variation += 0.125F;
        messages.push_back({"/saunter/variation", {variation}});
        sdk::UdpSocket(session.osc()->endpoint(), sdk::UdpSocket::Role::kSender)
            .send(sdk::write_osc_bundles(messages, sdk::OscInput::kLargestPacket)[0]);
        test::wait_until([&] {
            session.advance(0);
            return actor().settings().variation == variation;
        });
    }
    float weight_of(const char* style) const { return actor().weights()[actor().cast().model().find_style(style)]; }
    float degrees_travelled() const { return glm::degrees(core::heading_of(core::from_c(actor().state().velocity))); }

    float variation = 0;
};

}  // namespace

TEST_CASE_FIXTURE(LiveDemo, "OSC moves what the panels show, and a performance replays it exactly") {
    session.toggle_performance_recording();
    cue({{"/saunter/style/drunk", {0.25F}}, {"/saunter/style/normal", {0.75F}}, {"/saunter/speed", {1}}});
    run(1);
    CHECK(weight_of("drunk") == doctest::Approx(0.25));
    CHECK(actor().pace().speed == 1);

    cue({{"/saunter/direction", {90}}});
    run(2);
    CHECK(glm::degrees(actor().direction()) == doctest::Approx(90));
    CHECK(std::abs(degrees_travelled() - 90) < 20);
    CHECK(std::abs(actor().state().heading) < 0.2F);

    cue({{"/saunter/aim", {-45}}, {"/saunter/jump"}});
    run(0.3F);
    CHECK(session.aiming());
    CHECK(actor().state().airborne == 1);
    run(2);
    CHECK(glm::degrees(actor().state().heading) == doctest::Approx(-45));

    cue({{"/saunter/aim"}, {"/saunter/turn", {30}}, {"/saunter/preset", {2}}});
    run(2);
    CHECK_FALSE(session.aiming());
    CHECK(std::get<Drive>(actor().steering()).turn_rate == glm::radians(30.0F));
    CHECK(actor().weights()[1] == 1);

    session.toggle_performance_recording();
    const Vec3 end = actor().pose()[20].translation;
    run(1);
    replay(folder.path() / "saunter-001.performance");
    CHECK(actor().pose()[20].translation == end);
}

TEST_CASE_FIXTURE(LiveDemo, "OSC and the keyboard take over from each other") {
    cue({{"/saunter/style/drunk", {1}}, {"/saunter/direction", {180}}});
    session.fade_to(actor().cast().model().find_style("cat"));
    session.send(Steer{});
    run(3);
    CHECK(actor().state().standing == 1);
    cue({{"/saunter/style/strong", {0.5F}}, {"/saunter/speed", {1}}});
    run(2);
    CHECK(weight_of("cat") == doctest::Approx(0.5));
    CHECK(actor().state().standing == 0);
    CHECK(actor().direction() == 0);
}

TEST_CASE_FIXTURE(LiveDemo, "a direction holds when a recording begins, and under the host's controller") {
    cue({{"/saunter/direction", {-90}}});
    session.toggle_performance_recording();
    cue({{"/saunter/jump"}});
    run(2);
    CHECK(std::abs(degrees_travelled() + 90) < 10);
    CHECK(std::abs(actor().state().heading) < 0.1F);
}

TEST_CASE_FIXTURE(LiveDemo, "the VMC stream follows the actor, and goes on when the model changes") {
    test::Marionette marionette;
    session.send_vmc(marionette.endpoint());
    session.advance(0.001F);
    marionette.next_frame();  // of time 0
    for (int frame = 1; frame <= 20; ++frame) {
        if (frame == 10) session.open(test::project_file("assets/models/walk-run.saunter"));
        session.advance(1.0F / 60);
        const std::vector<sdk::OscMessage> messages = marionette.next_frame();
        CHECK(std::get<float>(messages.back().arguments.at(0)) == doctest::Approx(frame / 60.0));
        CHECK(std::abs(std::get<float>(messages[0].arguments.at(3)) - actor().position().z) < 0.005F);
    }
    CHECK(actor().position().z > 0.1F);
}
