#include "live/puppet.hpp"

#include <doctest/doctest.h>

#include "playback/style_blend.hpp"
#include "pose/math.hpp"
#include "support/files.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

struct Show {
    saunter_state after(int frames, const std::vector<Cue>& cues = {}) {
        for (const Cue& cue : cues) CHECK(puppet.apply(cue));
        for (int frame = 0; frame < frames; ++frame) puppet.advance(1.0F / 60);
        return puppet.character().state();
    }
    float weight_of(int style) const {
        std::vector<float> weights(model.info().style_count);
        puppet.character().get_style_weights(weights);
        return weights[style];
    }

    Model model{test::project_file("assets/models/locomotion.saunter").string()};
    Puppet puppet{model, nullptr, parse_style_blend(model, "", "normal")};
};

bool goes_and_faces(const saunter_state& state, float travel, float facing) {
    const float going = core::heading_of(core::from_c(state.wanted_velocity));
    return std::abs(core::wrap_angle(going - travel)) < 0.1F &&
           std::abs(core::wrap_angle(state.heading - facing)) < 0.1F;
}

}  // namespace

TEST_CASE_FIXTURE(Show, "a puppet strafes, aims, turns and stops on cue") {
    using Kind = Cue::Kind;
    CHECK(goes_and_faces(after(120, {{Kind::kDirection, 1.5F}}), 1.5F, 0));
    CHECK(goes_and_faces(after(120, {{Kind::kAim, -1}}), 1.5F, -1));
    CHECK(goes_and_faces(after(120, {{Kind::kTurn, 0.5F}}), 2.5F, -1));
    CHECK(goes_and_faces(after(120, {{Kind::kTurn, 0}, {Kind::kEndAim}}), -1, -1));
    CHECK(after(240, {{Kind::kSpeed, 0}}).standing == 1);
}

TEST_CASE_FIXTURE(Show, "a puppet jumps once, lands and walks on") {
    after(12, {{Cue::Kind::kJump}});
    const saunter_state top = after(12, {{Cue::Kind::kJump}});
    CHECK(top.airborne == 1);
    CHECK(top.root.translation.y == doctest::Approx(0.815).epsilon(0.01));
    const saunter_state later = after(120);
    CHECK(later.airborne == 0);
    CHECK(later.root.translation.y == doctest::Approx(0));
    CHECK(later.root.translation.z > top.root.translation.z + 1.5F);
}

TEST_CASE_FIXTURE(Show, "a puppet's preset is the style of that number, and it forgets the faders") {
    after(1, {{Cue::Kind::kStyle, 1, 4}, {Cue::Kind::kVariation, 0.5F}});
    CHECK(weight_of(4) == 1);
    CHECK(puppet.character().settings().variation == 0.5F);
    after(120, {{Cue::Kind::kPreset, 0, 2}});
    CHECK(weight_of(2) == 1);
    after(1, {{Cue::Kind::kStyle, 0.25F, 1}});
    CHECK(weight_of(2) == doctest::Approx(0.75));
    CHECK_FALSE(puppet.apply({Cue::Kind::kPreset, 0, 12}));
}
