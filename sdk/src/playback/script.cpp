#include "playback/script.hpp"

#include <fmt/core.h>

#include "playback/recording.hpp"

namespace saunter::sdk {
namespace {

constexpr int kLeadInSeconds = 3;

void warn_of_limits(const Script& script, const saunter_state& state, const Log& warn) {
    if (state.max_speed == 0 && (script.speed >= 0 || script.turn_rate != 0)) {
        return warn("this style has no gait, so it ignores speed and turn");
    }
    if (script.speed > state.max_speed)
        warn(fmt::format("speed is limited to this style's {:.2f} m/s", state.max_speed));
    if (std::abs(script.turn_rate) > state.max_turn_rate) {
        warn(fmt::format("turn is limited to this style's {:.0f} deg/s", glm::degrees(state.max_turn_rate)));
    }
}

}  // namespace

Clip perform(const Model& model, const Script& script, Skeleton skeleton, const Retarget* retarget, const Log& warn) {
    saunter_character_def def = saunter_default_character_def();
    def.seed = script.seed;
    def.retarget = retarget != nullptr ? retarget->get() : nullptr;
    Character character(model, def);
    saunter_settings settings = character.settings();
    settings.variation = script.variation;
    settings.foot_lock = script.foot_lock ? 1 : 0;
    settings.hidden_noise = script.hidden_noise;
    character.set_settings(settings);
    if (!script.descriptors.empty()) character.set_descriptors(script.descriptors);
    character.set_style_weights(script.style_weights);
    character.reset();
    if (model.info().has_gait != 0) character.drive(script.speed, script.turn_rate);
    for (int second = 0; second < kLeadInSeconds; ++second) character.update(1);
    character.teleport({0, 0, 0}, 0);
    warn_of_limits(script, character.state(), warn);

    Clip clip{"saunter", std::move(skeleton), script.fps};
    const long frames = std::max(1L, std::lround(script.seconds * script.fps));
    clip.poses.reserve(frames * clip.skeleton.size());
    bool fade_is_ahead = !script.later_weights.empty();
    for (long frame = 0; frame < frames; ++frame) {
        record_frame(character, clip);
        if (fade_is_ahead && static_cast<double>(frame) >= script.fade_at * script.fps) {
            character.set_style_weights(script.later_weights, script.fade_seconds);
            fade_is_ahead = false;
        }
        character.update(static_cast<float>(1 / script.fps));
    }
    return clip;
}

}  // namespace saunter::sdk
