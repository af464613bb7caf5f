// Time, the user's commands, the tour and presets.
#include "session/session.hpp"

#include <fmt/core.h>

namespace saunter::viewer {

void Session::advance(float dt) {
    notices.advance(dt);
    if (lesson_ && lesson_->is_over()) end_lesson();
    take_cues();
    if (!paused) run(dt);
}

void Session::step_once() {
    paused = true;
    run(1 / (stage_.cast() ? stage_.cast()->info().frame_rate : 60));
}

void Session::run(float dt) {
    if (replay_) {
        continue_replay(dt);
        return;
    }
    if (tour_) {
        if (const auto fade = tour_->advance(dt, stage_.cast()->styles().size(), fade_seconds)) apply(*fade);
    }
    if (move_tour_) {
        for (const Command& command : move_tour_->advance(dt, *stage_.actor())) apply(command);
    }
    // A slow frame is split, so that a recording or a host-driven root does not depend on how fast we draw.
    constexpr float kLongestStep = 0.025F;
    const int steps = static_cast<int>(std::ceil(dt / kLongestStep));
    for (int step = 0; step < steps; ++step) apply(Step{dt / static_cast<float>(steps)});
}

void Session::apply(const Command& command) {
    stage_.apply(command);
    if (performance_) performance_->commands.push_back(command);
    if (std::holds_alternative<Fade>(command)) faders_.reset();
    const auto* step = std::get_if<Step>(&command);
    if (step == nullptr) return;
    if (vmc_ && stage_.actor() != nullptr) vmc_->advance(stage_.actor()->character(), step->seconds);
    performance_seconds_ += step->seconds;
    if (!motion_) return;
    motion_->add(*stage_.actor(), step->seconds);

    constexpr size_t kMostPoses = 4'000'000;  // joints times frames: about half an hour on 40 joints
    if (motion_->clip().poses.size() > kMostPoses && !save_motion()) motion_.reset();
}

void Session::send(const Command& command) {
    if (!std::holds_alternative<Orbit>(command)) {
        replay_.reset();
        end_move_tour();
    }
    if (std::holds_alternative<Fade>(command)) tour_.reset();
    apply(command);
    // A command of its own, so that the aims in older performances stay as they were.
    if (std::holds_alternative<Aim>(command) && aiming() && stage_.actor()->look().weight == 0) apply(Look{1});
}

void Session::fade_to(size_t style) { send(Fade{fade_seconds, only_style(style, stage_.cast()->styles().size())}); }

void Session::enter_scene(Scene scene) {
    const Actor* actor = stage_.actor();
    if (actor == nullptr) return;
    if (scene == Scene::kCourse && !actor->has_moves()) return notices.say("The course needs a model with moves");
    Settings settings = actor->settings();
    settings.host_driven = scene == Scene::kCourse;
    const bool hands_over = scene == Scene::kCourse || actor->ground().scene == Scene::kCourse;
    send(Drive{});
    if (scene == Scene::kCourse) {
        send(PlatformTime{});
        send(Orbit{-2, 0.3F, 3.6F});  // from behind and above, where the stairs hide no feet
    }
    send(Place{scene});
    if (hands_over) send(settings);
}

void Session::toggle_aim() {
    const Actor* actor = stage_.actor();
    if (actor == nullptr) return;
    if (!actor->has_moves()) return notices.say("Aiming needs a model with moves");
    send(Aim{!aiming(), actor->state().heading});
}

void Session::end_move_tour() {
    if (!move_tour_) return;
    move_tour_.reset();
    for (const Command& command : MoveTour::ending()) apply(command);
}

void Session::set_touring(bool touring) {
    tour_.reset();
    end_move_tour();
    const Actor* actor = stage_.actor();
    if (!touring || actor == nullptr) return;
    replay_.reset();
    tour_.emplace(strongest_style(actor->weights()));
    // Anywhere else it would run into something, or away from the user who is steering it.
    const bool has_room = actor->ground().scene == Scene::kLevel && stage_.crowd() == nullptr;
    if (actor->has_moves() && has_room && std::holds_alternative<Drive>(actor->steering())) move_tour_.emplace();
}

void Session::store_preset(int slot) {
    const Actor* actor = stage_.actor();
    if (actor == nullptr) return;
    presets_.at(slot) = {actor->cast().styles(), actor->weights(), actor->pace()};
    notices.say(
        fmt::format("Preset {}: {}", (slot + 1) % kPresets, describe_blend(actor->weights(), actor->cast().styles())));
}

void Session::recall_preset(int slot) {
    const std::optional<Weights> weights = preset_weights(slot);
    if (!weights) {
        notices.say(fmt::format("Preset {0} is empty: Ctrl+{0} stores the present blend", (slot + 1) % kPresets));
        return;
    }
    send(Fade{fade_seconds, *weights});
    if (const auto& preset = presets_.at(slot)) send(preset->pace);
}

std::optional<Weights> Session::preset_weights(int slot) const {
    if (!stage_.cast()) return std::nullopt;
    const StyleNames& styles = stage_.cast()->styles();
    if (const auto& preset = presets_.at(slot)) {
        if (auto weights = carry_weights(preset->weights, preset->styles, styles)) return weights;
    }
    if (static_cast<size_t>(slot) >= styles.size()) return std::nullopt;
    return only_style(slot, styles.size());
}

}  // namespace saunter::viewer
