#include "playback/script.hpp"

#include <fmt/core.h>

#include "playback/recording.hpp"

namespace saunter::sdk {
namespace {

constexpr int kLeadInSeconds = 3;
constexpr float kLeastNotedLoss = 0.02F;  // m/s: a slower command than this means stand, which is no limit

/// Keeps a character at a script's speed, direction and turn rate as time passes.
class ScriptSteering {
public:
    ScriptSteering(Character& character, const Script& script) : character_(character), script_(script) {}

    void advance(float seconds) {
        if (!script_.direction) return character_.update(seconds);
        // move() has no turn rate, so a curve is given in short pieces, however low the clip's frame rate is.
        constexpr float kLongestPiece = 0.02F;  // seconds
        const int pieces = static_cast<int>(std::ceil(seconds / kLongestPiece));
        const float dt = seconds / static_cast<float>(pieces);
        for (int piece = 0; piece < pieces; ++piece) {
            const saunter_state state = character_.state();
            const float turn_rate = std::clamp(script_.turn_rate, -state.max_turn_rate, state.max_turn_rate);
            facing_ = core::wrap_angle(facing_ + turn_rate * dt);
            const float speed = script_.speed >= 0 ? script_.speed : state.natural_speed;
            character_.move(core::to_c(core::turned(core::kForward * speed, facing_ + *script_.direction)), facing_);
            character_.update(dt);
        }
    }

    void return_to_origin() {
        facing_ -= character_.state().heading;
        character_.teleport({0, 0, 0}, 0);
    }

private:
    Character& character_;
    const Script& script_;
    float facing_ = 0;
};

void warn_of_limits(const Script& script, const saunter_state& state, const Log& warn) {
    if (state.max_speed == 0 && (script.speed >= 0 || script.turn_rate != 0 || script.direction)) {
        return warn(script.direction ? "this style has no gait, so it ignores direction, speed and turn"
                                     : "this style has no gait, so it ignores speed and turn");
    }
    const float allowed = glm::length(core::from_c(state.wanted_velocity));
    if (script.direction && script.speed > allowed + kLeastNotedLoss) {
        warn(fmt::format("speed is limited to this style's {:.2f} m/s in that direction", allowed));
    } else if (script.speed > state.max_speed) {
        warn(fmt::format("speed is limited to this style's {:.2f} m/s", state.max_speed));
    }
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
    ScriptSteering steering(character, script);
    for (int second = 0; second < kLeadInSeconds; ++second) steering.advance(1);
    steering.return_to_origin();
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
        steering.advance(static_cast<float>(1 / script.fps));
    }
    return clip;
}

}  // namespace saunter::sdk
