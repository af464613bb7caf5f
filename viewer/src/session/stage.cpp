#include "session/stage.hpp"

#include <utility>

#include "playback/recording.hpp"

namespace saunter::viewer {

namespace {

constexpr float kCrowdTurnRate = 0.35F;  // keeps the actor inside the crowd's first ring

void command_actor(Actor& actor, const Command& command) {
    std::visit(
        [&](const auto& order) {
            if constexpr (requires { actor.apply(order); }) actor.apply(order);
        },
        command);
}

/// The same command for another model.
Command carried(Command command, const Cast& from, const Cast& to) {
    if (auto* fade = std::get_if<Fade>(&command)) {
        fade->weights =
            carry_weights(fade->weights, from.styles(), to.styles()).value_or(only_style(0, to.styles().size()));
    } else if (auto* settings = std::get_if<Settings>(&command)) {
        // Each model has its own sampler, which stands unless the user chose another.
        const Settings& before = from.default_settings();
        if (settings->gibbs == before.gibbs) settings->gibbs = to.default_settings().gibbs;
        if (settings->sweeps == before.sweeps) settings->sweeps = to.default_settings().sweeps;
    }
    return command;
}

}  // namespace

void Stage::apply(const Command& command) {
    if (const auto* orbit = std::get_if<Orbit>(&command)) return camera_.set_orbit(*orbit);
    if (actor_ && std::holds_alternative<Step>(command)) {
        const std::vector<PosedFigure> all = figures();
        actor_->take_joints_from(all.size() > 1 ? std::optional(all.back()) : std::nullopt);
    }
    if (actor_) command_actor(*actor_, command);
    if (rival_) command_rival(command);
    if (const auto* step = std::get_if<Step>(&command)) {
        if (actor_) traces_.extend(*actor_, step->seconds);
        if (crowd_) crowd_->step(step->seconds, actor_->position());
        follow_actor(step->seconds);
    } else if (const auto* order = std::get_if<Gather>(&command)) {
        gather(*order);
    } else if (std::holds_alternative<Place>(command)) {
        traces_ = {};
        if (const auto old = std::exchange(crowd_, nullptr)) gather(old->order());
        follow_actor(0);
    }
}

void Stage::gather(const Gather& order) {
    // The rings would pass through the course's walls.
    if (order.count <= 0 || !actor_ || ground().scene == Scene::kCourse) return crowd_.reset();
    if (!crowd_) {
        Vec3 centre = actor_->position();
        const auto* drive = std::get_if<Drive>(&actor_->steering());
        if (drive != nullptr && drive->turn_rate == 0) {
            apply(Drive{kCrowdTurnRate});
            centre += direction_of(actor_->state().heading + kPi / 2) * actor_->state().natural_speed / kCrowdTurnRate;
        }
        crowd_ = std::make_unique<Crowd>(cast_, centre, ground());
    }
    crowd_->apply(order);
}

void Stage::command_rival(Command command) {
    if (std::holds_alternative<Mask>(command)) return;
    // It is drawn away from where it walks, so the ground there must be level.
    if (auto* place = std::get_if<Place>(&command)) place->scene = Scene::kLevel;
    command_actor(*rival_, carried(std::move(command), *cast_, rival_->cast()));
}

void Stage::set_rival(std::shared_ptr<const Cast> cast, std::uint64_t seed) {
    rival_.reset();
    if (cast && actor_) {
        const int style = strongest_style(std::get<Fade>(carried(Fade{0, actor_->weights()}, *cast_, *cast)).weights);
        rival_ = std::make_unique<Actor>(std::move(cast), style, seed);
        for (const Command& command : actor_->snapshot()) command_rival(command);
    }
    follow_actor(0);
}

std::vector<Command> Stage::snapshot() const {
    std::vector<Command> commands = actor_ ? actor_->snapshot() : std::vector<Command>{};
    if (crowd_) commands.emplace_back(crowd_->order());
    return commands;
}

void Stage::restart(std::shared_ptr<const Cast> cast, std::uint64_t seed, std::span<const Command> commands) {
    const auto fade = std::find_if(commands.begin(), commands.end(),
                                   [](const Command& command) { return std::holds_alternative<Fade>(command); });
    const int style = fade == commands.end() ? 0 : strongest_style(std::get<Fade>(*fade).weights);
    actor_ = std::make_unique<Actor>(cast, style, seed);
    cast_ = std::move(cast);
    traces_ = {};
    crowd_.reset();
    for (const Command& command : commands) {
        if (std::holds_alternative<Step>(command)) break;
        apply(command);
    }
    follow_actor(0);
}

void Stage::change_cast(std::shared_ptr<const Cast> cast, std::uint64_t seed) {
    std::vector<Command> commands = snapshot();
    for (Command& command : commands) command = carried(command, *cast_, *cast);
    // A mask's joints are by number.
    if (actor_ && actor_->mask().skeleton().names != sdk::skeleton_of(cast->model()).names)
        std::erase_if(commands, [](const Command& command) { return std::holds_alternative<Mask>(command); });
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
    if (rival_) figures.push_back({rival_->cast().figure(), rival_pose_});
    if (capture_) figures.push_back(capture_->posed());
    return figures;
}

/// Brings the rival, the capture and the camera along.
void Stage::follow_actor(float dt) {
    if (!actor_) {
        if (!capture_) return;
        capture_->advance(dt, std::nullopt);
        camera_.follow(capture_->position(), capture_->posed().figure->height, {}, dt);
        return;
    }
    float height = cast_->figure()->height;
    if (capture_) height = std::max(height, capture_->posed().figure->height);
    // Beside it as the camera sees them, so that none hides another.
    const auto beside = [&](float side) {
        const Vec3 aside = direction_of(camera_.orbit().heading + side * kPi / 2) * 0.75F * height;
        return Transform{ground().at(actor_->position() + aside).position, core::about_up(actor_->state().heading)};
    };
    if (capture_) capture_->advance(dt, beside(-1));
    if (rival_) {
        Transform root = core::from_c(rival_->state().root);
        if (rival_->can_jump()) root.translation.y = 0;  // so that its jumps show
        const Transform carry = beside(1) * core::inverse(root);
        rival_pose_ = rival_->pose();
        for (Transform& joint : rival_pose_) joint = carry * joint;
    }
    const float middle = (rival_ ? 0.5F : 0) - (capture_ ? 0.5F : 0);
    camera_.follow(glm::mix(actor_->position(), beside(middle < 0 ? -1 : 1).translation, std::abs(middle)), height,
                   ground(), dt);
}

}  // namespace saunter::viewer
