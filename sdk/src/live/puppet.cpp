#include "live/puppet.hpp"

#include "live/gaze.hpp"

namespace saunter::sdk {
namespace {

constexpr int kSettlingSeconds = 3;         // as long as a script's lead-in, so that the two give the same frames
constexpr float kPresetFadeSeconds = 1.5F;  // these three are the viewer's
constexpr float kJumpSpeed = 4;             // m/s, which rises 0.8 m
constexpr float kFallAcceleration = 9.81F;  // m/s^2

saunter_character_def retargeted_def(const Retarget* retarget) {
    saunter_character_def def = saunter_default_character_def();
    def.retarget = retarget != nullptr ? retarget->get() : nullptr;
    return def;
}

}  // namespace

Puppet::Puppet(const Model& model, const Retarget* retarget, const std::vector<float>& blend)
    : info_(model.info()), character_(model, retargeted_def(retarget)), faders_(blend) {
    character_.set_style_weights(blend);
    character_.reset();
    for (int second = 0; second < kSettlingSeconds; ++second) advance(1);
    character_.teleport({0, 0, 0}, 0);
    travel_ = 0;
}

bool Puppet::apply(const Cue& cue) {
    switch (cue.kind) {
        case Cue::Kind::kStyle:
            character_.set_style_weights(faders_.move(cue.index, cue.value));
            break;
        case Cue::Kind::kPreset: {
            if (cue.index >= info_.style_count) return false;
            std::vector<float> blend(info_.style_count);
            blend[cue.index] = 1;
            character_.set_style_weights(blend, kPresetFadeSeconds);
            faders_ = StyleFaders(blend);
            break;
        }
        case Cue::Kind::kSpeed:
            speed_ = cue.value;
            break;
        case Cue::Kind::kTurn:
            turn_rate_ = cue.value;
            break;
        case Cue::Kind::kDirection:
            travel_ = facing() + cue.value;
            direction_ = aim_ ? 0 : cue.value;
            break;
        case Cue::Kind::kAim:
            aim_ = cue.value;
            direction_ = 0;
            break;
        case Cue::Kind::kEndAim:
            aim_.reset();
            break;
        case Cue::Kind::kJump: {
            if (flight_) break;
            const saunter_state state = character_.state();
            const saunter_vec3 velocity{state.velocity.x, kJumpSpeed, state.velocity.z};
            flight_ = {sizeof(saunter_body), state.root.translation, velocity, state.heading, 1};
            break;
        }
        case Cue::Kind::kVariation: {
            saunter_settings settings = character_.settings();
            settings.variation = cue.value;
            character_.set_settings(settings);
            break;
        }
    }
    return true;
}

void Puppet::advance(float dt) {
    if (flight_) {
        fly(dt);
    } else if (info_.has_gait != 0) {
        steer(dt);
    }
    look_along(character_, facing(), aim_ ? 1 : 0);
    character_.update(dt);
}

float Puppet::facing() const {
    if (aim_) return *aim_;
    return direction_ != 0 ? travel_ - direction_ : character_.state().heading;
}

void Puppet::steer(float dt) {
    const saunter_state state = character_.state();
    if (!aim_ && direction_ == 0) {
        travel_ = state.heading;
        return character_.drive(speed_, turn_rate_);
    }
    travel_ = core::wrap_angle(travel_ + std::clamp(turn_rate_, -state.max_turn_rate, state.max_turn_rate) * dt);
    const float speed = speed_ >= 0 ? speed_ : state.natural_speed;
    character_.move(core::to_c(core::turned(core::kForward * speed, travel_)), facing());
}

/// The runtime has no physics, so for the length of a jump this is its host's controller.
void Puppet::fly(float dt) {
    saunter_body& body = *flight_;
    const core::Vec3 fall = core::kUp * (kFallAcceleration * dt);
    const core::Vec3 velocity = core::from_c(body.velocity);
    body.position = core::to_c(core::from_c(body.position) + (velocity - fall / 2.0F) * dt);
    body.velocity = core::to_c(velocity - fall);
    const bool lands = body.position.y <= 0 && body.velocity.y < 0;
    if (lands) {
        body.position.y = 0;
        body.velocity.y = 0;
        body.airborne = 0;
    }
    character_.follow_body(body);
    if (lands) flight_.reset();
}

}  // namespace saunter::sdk
