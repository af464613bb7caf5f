// A live show: cues from OSC become the user's commands, and each step goes out by VMC.
#include "live/endpoints.hpp"
#include "session/session.hpp"

namespace saunter::viewer {

void Session::listen_for_osc(const sdk::Endpoint& endpoint) {
    osc_.emplace(endpoint, notices.warner());
    notices.say("Listening for OSC on " + sdk::to_text(osc_->endpoint()));
}

void Session::send_vmc(const sdk::Endpoint& endpoint) {
    vmc_.emplace(endpoint, notices.warner());
    choose_avatar();
    notices.say("Sending VMC to " + sdk::to_text(endpoint));
}

void Session::choose_avatar() {
    if (!vmc_ || !stage_.cast()) return;
    const Cast& cast = *stage_.cast();
    vmc_->set_avatar(std::nullopt);  // the last one's joints are not this one's, even if this has no avatar
    vmc_->set_avatar(cast.retarget() ? sdk::Avatar(cast.skeleton(), *cast.retarget())
                                     : sdk::Avatar(cast.files().model));
}

void Session::take_cues() {
    if (!osc_ || !stage_.cast()) return;
    const sdk::CueReader reader(stage_.cast()->info(), stage_.cast()->styles());
    for (const sdk::Cue& cue : osc_->take_cues(reader)) follow_cue(cue);
}

void Session::follow_cue(const sdk::Cue& cue) {
    using Kind = sdk::Cue::Kind;
    const Actor& actor = *stage_.actor();
    Settings settings = actor.settings();
    switch (cue.kind) {
        case Kind::kStyle: {
            sdk::StyleFaders faders = faders_.value_or(sdk::StyleFaders(actor.wanted_weights()));
            send(Fade{0, faders.move(cue.index, cue.value)});
            faders_ = std::move(faders);  // which any other fade forgets
            return;
        }
        case Kind::kPreset:
            return preset_weights(cue.index) ? recall_preset(cue.index) : osc_->refuse_preset(cue);
        case Kind::kSpeed: {
            // A key that is held keeps its say, but one that was let go must not keep the character standing.
            const auto* steer = std::get_if<Steer>(&actor.steering());
            if (steer != nullptr ? steer->effort == 0 : std::holds_alternative<WalkTo>(actor.steering())) send(Drive{});
            return send(Pace{cue.value});
        }
        case Kind::kTurn:
            return send(Drive{cue.value});
        case Kind::kDirection:
            return send(Direction{cue.value});
        case Kind::kAim:
            return send(Aim{true, cue.value});
        case Kind::kEndAim:
            return send(Aim{false, actor.aim().heading});  // the gaze eases away from there
        case Kind::kJump:
            settings.host_driven = true;  // only the controller can leave the ground
            if (!actor.can_jump()) send(settings);
            return send(Jump{});
        case Kind::kVariation:
            settings.variation = cue.value;
            return send(settings);
    }
}

}  // namespace saunter::viewer
