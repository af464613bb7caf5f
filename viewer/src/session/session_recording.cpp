// Recording motion and performances, and replaying them.
#include <utility>

#include "formats/bvh/bvh_writer.hpp"
#include "io/files.hpp"
#include "media/file_names.hpp"
#include "session/session.hpp"

namespace saunter::viewer {

void Session::toggle_motion_recording() {
    if (motion_) {
        save_motion();
    } else if (stage_.actor() != nullptr) {
        notices.attempt([&] {
            sdk::check_writable(unused_name(folder_, ".bvh"));
            motion_.emplace(*stage_.actor());
        });
    }
}

void Session::toggle_performance_recording() {
    if (performance_) {
        save_performance();
    } else if (stage_.actor() != nullptr) {
        notices.attempt([&] {
            sdk::check_writable(unused_name(folder_, kPerformanceExtension));
            // A replay must begin with a new character, so the recording does too.
            Performance begun{stage_.cast()->fingerprint(), seed, stage_.cast()->styles(), stage_.snapshot()};
            begun.commands.emplace_back(stage_.camera().orbit());
            stage_.restart(stage_.cast(), seed, begun.commands);
            performance_ = std::move(begun);
            performance_seconds_ = 0;
            replay_.reset();
        });
    }
}

bool Session::finish_recordings() {
    const bool motion_saved = !motion_ || save_motion();
    return (!performance_ || save_performance()) && motion_saved;
}

bool Session::save_motion() {
    return notices.attempt([&] {
        const std::filesystem::path path = unused_name(folder_, ".bvh");
        sdk::write_file(path, sdk::to_bvh(motion_->clip()));
        motion_.reset();
        notices.say("Saved " + path.string());
    });
}

bool Session::save_performance() {
    return notices.attempt([&] {
        const std::filesystem::path path = unused_name(folder_, kPerformanceExtension);
        sdk::write_file(path, to_text(*performance_));
        last_performance_ = std::exchange(performance_, std::nullopt);
        last_performance_file_ = path;
        notices.say("Saved " + path.string());
    });
}

std::optional<double> Session::motion_seconds() const {
    return motion_ ? std::optional(motion_->clip().seconds()) : std::nullopt;
}

std::optional<double> Session::performance_seconds() const {
    return performance_ ? std::optional(performance_seconds_) : std::nullopt;
}

void Session::open_performance(const std::filesystem::path& path) {
    if (!stage_.cast()) throw sdk::InputError(path, "a performance needs a model; open that first");
    Performance performance = read_performance(path, stage_.cast()->styles());
    if (performance_ && !save_performance()) {
        throw sdk::InputError(path, "not opened; save the recording in progress first");
    }
    if (performance.fingerprint != 0 && performance.fingerprint != stage_.cast()->fingerprint()) {
        notices.warn(path.string() + ": was recorded with another model or character, so the motion will differ");
    }
    last_performance_ = std::move(performance);
    last_performance_file_ = path;
    start_replay();
}

void Session::toggle_replay() {
    if (replay_) {
        replay_.reset();
        return;
    }
    if (performance_ && !save_performance()) return;
    if (!last_performance_) {
        notices.say("There is no performance yet: R records one");
    } else if (last_performance_->fingerprint == stage_.cast()->fingerprint()) {
        start_replay();
    } else {
        // The model has changed since, so match the styles afresh.
        notices.attempt([&] { open_performance(std::filesystem::path(last_performance_file_)); });
    }
}

void Session::start_replay() {
    const std::vector<Command>& commands = last_performance_->commands;
    stage_.restart(stage_.cast(), last_performance_->seed, commands);
    const auto first_step = std::find_if(commands.begin(), commands.end(),
                                         [](const Command& command) { return std::holds_alternative<Step>(command); });
    replay_ = Replay{static_cast<size_t>(first_step - commands.begin())};
    tour_.reset();
    move_tour_.reset();
    faders_.reset();
    paused = false;
}

void Session::continue_replay(float dt) {
    const std::vector<Command>& commands = last_performance_->commands;
    replay_->seconds_due += dt;
    for (; replay_->next < commands.size(); ++replay_->next) {
        if (const auto* step = std::get_if<Step>(&commands[replay_->next])) {
            if (replay_->seconds_due < step->seconds / 2) return;
            replay_->seconds_due -= step->seconds;
        }
        apply(commands[replay_->next]);
    }
    replay_.reset();
}

}  // namespace saunter::viewer
