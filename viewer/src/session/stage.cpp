#include "session/stage.hpp"

namespace saunter::viewer {

void Stage::apply(const Command& command) {
    std::visit(
        [&]<class Kind>(const Kind& order) {
            if constexpr (std::is_same_v<Kind, Orbit>) {
                camera_.set_orbit(order);
            } else if (actor_) {
                actor_->apply(order);
            }
        },
        command);
    if (const auto* step = std::get_if<Step>(&command)) {
        if (actor_) traces_.extend(*actor_, step->seconds);
        follow_actor(step->seconds);
    } else if (std::holds_alternative<Place>(command)) {
        traces_ = {};
        follow_actor(0);
    }
}

void Stage::restart(std::shared_ptr<const Cast> cast, std::uint64_t seed, std::span<const Command> commands) {
    const auto fade = std::find_if(commands.begin(), commands.end(),
                                   [](const Command& command) { return std::holds_alternative<Fade>(command); });
    const int style = fade == commands.end() ? 0 : strongest_style(std::get<Fade>(*fade).weights);
    actor_ = std::make_unique<Actor>(cast, style, seed);
    cast_ = std::move(cast);
    traces_ = {};
    for (const Command& command : commands) {
        if (std::holds_alternative<Step>(command)) break;
        apply(command);
    }
    follow_actor(0);
}

void Stage::change_cast(std::shared_ptr<const Cast> cast, std::uint64_t seed) {
    std::vector<Command> commands = actor_ ? actor_->snapshot() : std::vector<Command>{};
    for (Command& command : commands) {
        if (auto* fade = std::get_if<Fade>(&command)) {
            fade->weights = carry_weights(fade->weights, cast_->styles(), cast->styles())
                                .value_or(only_style(0, cast->styles().size()));
        } else if (auto* settings = std::get_if<Settings>(&command)) {
            // Each model has its own sampler, which stands unless the user chose another.
            const Settings& before = cast_->default_settings();
            if (settings->gibbs == before.gibbs) settings->gibbs = cast->default_settings().gibbs;
            if (settings->sweeps == before.sweeps) settings->sweeps = cast->default_settings().sweeps;
        }
    }
    restart(std::move(cast), seed, commands);
}

void Stage::set_capture(std::optional<CapturePlayer> capture) {
    capture_ = std::move(capture);
    follow_actor(0);
}

void Stage::seek_capture(float seconds) {
    if (capture_) capture_->seek(seconds);
    follow_actor(0);
}

std::vector<PosedFigure> Stage::figures() const {
    std::vector<PosedFigure> figures;
    if (actor_) figures.push_back({cast_->figure(), actor_->pose()});
    if (capture_) figures.push_back(capture_->posed());
    return figures;
}

/// Brings the capture and the camera along.
void Stage::follow_actor(float dt) {
    if (!actor_) {
        if (!capture_) return;
        capture_->advance(dt, std::nullopt);
        camera_.follow(capture_->position(), capture_->posed().figure->height, {}, dt);
        return;
    }
    Vec3 middle = actor_->position();
    float height = cast_->figure()->height;
    if (capture_) {
        // Beside it as the camera sees them, so that neither hides the other.
        height = std::max(height, capture_->posed().figure->height);
        const Vec3 aside = direction_of(camera_.orbit().heading - kPi / 2) * 0.75F * height;
        const Vec3 spot = ground().at(middle + aside).position;
        capture_->advance(dt, Transform{spot, core::about_up(actor_->state().heading)});
        middle = (middle + spot) / 2.0F;
    }
    camera_.follow(middle, height, ground(), dt);
}

}  // namespace saunter::viewer
