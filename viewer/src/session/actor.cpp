#include "session/actor.hpp"

#include <chrono>

#include "live/gaze.hpp"

namespace saunter::viewer {

Actor::Actor(std::shared_ptr<const Cast> cast, int style, std::uint64_t seed)
    : cast_(std::move(cast)),
      character_(cast_->create_character(style, seed)),
      settings_(cast_->default_settings()),
      mask_(cast_->model()),
      weights_(cast_->styles().size()),
      raw_pose_(cast_->skeleton().parents.size()),
      pose_(raw_pose_.size()) {
    for (int index = 0; index < cast_->info().descriptor_count; ++index) described_.push_back({index});
    character_.set_ground(ground_for_feet, this);
    character_.world_pose(raw_pose_);
    read_back();
}

void Actor::apply(const Step& step) {
    if (has_moves()) update_travel(step.seconds);
    if (can_jump()) {
        move_capsule(step.seconds);
    } else if (settings_.host_driven) {
        move_controller(step.seconds);
        character_.follow(core::to_c(controller_.position), controller_.heading);
    } else if (std::holds_alternative<Steer>(steering_) || holds_facing()) {
        send_steering();  // the pace changes with the style
    }
    sdk::look_along(character_, aim_.heading, look_.weight);
    const auto start = std::chrono::steady_clock::now();
    character_.update(step.seconds);
    character_.world_pose(raw_pose_);
    const float cost = std::chrono::duration<float, std::micro>(std::chrono::steady_clock::now() - start).count();
    microseconds_ = glm::mix(microseconds_, cost, 0.25F);
    fade_.seconds -= step.seconds;
    read_back();
}

void Actor::apply(const Describe& order) {
    if (static_cast<size_t>(order.descriptor) >= described_.size()) return;
    described_[order.descriptor] = order;
    std::vector<float> values;
    for (const Describe& each : described_) {
        float low = 0, high = 0;
        cast_->model().descriptor(each.descriptor, &low, &high);
        values.push_back(each.on ? glm::mix(low, high, each.share) : NAN);
    }
    character_.set_descriptors(values);
}

void Actor::apply(const Mask& order) {
    if (cast_->info().has_filling != 0) mask_.apply(order);
}

void Actor::apply(const Fade& fade) {
    if (cast_->info().has_style_blending == 0) {
        // Such a model can only start again in another style.
        const int style = strongest_style(fade.weights);
        if (style == strongest_style(weights_)) return;
        character_.fade_to(style, 0);
        character_.reset();
        character_.teleport(state_.root.translation, state_.heading);
        return apply(Step{0});
    }
    character_.set_style_weights(fade.weights, fade.seconds);
    character_.get_style_weights(weights_);
    fade_ = fade;
}

void Actor::apply(const Steering& steering) {
    steering_ = steering;
    if (!std::holds_alternative<Drive>(steering)) direction_ = {};
    if (const auto* steer = std::get_if<Steer>(&steering); steer != nullptr && steer->effort > 0)
        travel_ = steer->heading;
    send_steering();
}

void Actor::apply(const Pace& pace) {
    pace_ = pace;
    send_steering();
}

void Actor::apply(const Aim& aim) {
    if (!has_moves()) return;
    aim_ = aim;
    if (aim.on) direction_ = {};
    if (!aim.on) look_ = {};
    send_steering();
}

void Actor::apply(const Direction& direction) {
    if (!has_moves()) return;
    if (!std::holds_alternative<Drive>(steering_)) steering_ = Drive{};
    travel_ = facing() + direction.angle;
    if (!aim_.on) direction_ = direction;
    send_steering();
}

void Actor::apply(const Look& look) {
    if (aim_.on) look_ = {std::clamp(look.weight, 0.0F, 1.0F)};
}

void Actor::apply(const Agility& agility) {
    if (!has_moves()) return;
    agility_ = {std::clamp(agility.share, 0.0F, 1.0F)};
    saunter_settings own = character_.settings();
    own.agility = agility_.share;
    character_.set_settings(own);
}

void Actor::apply(const Jump& /*jump*/) {
    if (can_jump()) capsule_.jump();
}

void Actor::apply(const PlatformTime& time) { ground_.seconds = time.seconds; }

void Actor::apply(const Settings& settings) {
    saunter_settings own = character_.settings();
    own.variation = settings.variation;
    own.foot_lock = settings.foot_lock ? 1 : 0;
    own.auto_gait = settings.auto_gait ? 1 : 0;
    own.sampling = settings.gibbs ? SAUNTER_SAMPLING_GIBBS : SAUNTER_SAMPLING_MEAN_FIELD;
    own.sweeps = settings.sweeps;
    own.hidden_noise = settings.hidden_noise;
    character_.set_settings(own);

    const bool was_host_driven = settings_.host_driven;
    settings_ = settings;
    settings_.host_driven |= ground_.scene == Scene::kCourse;  // only the capsule minds walls and ledges
    if (settings_.host_driven == was_host_driven) return;
    capsule_ = Capsule(position(), core::from_c(state_.velocity), state_.heading);
    controller_ = {position(), state_.heading, glm::length(core::on_ground(core::from_c(state_.velocity)))};
    send_steering();
}

void Actor::apply(const Place& place) {
    const Ground scene{place.scene == Scene::kCourse && !has_moves() ? Scene::kLevel : place.scene, ground_.seconds};
    settings_.host_driven |= scene.scene == Scene::kCourse;
    const auto teleport = [&](const Ground& ground) {
        ground_ = ground;
        const Vec3 spot = ground_.at({place.x, 0, place.z}).position;
        travel_ = place.heading + direction_.angle;
        capsule_ = Capsule(spot, wanted_velocity(), place.heading);
        controller_ = {spot, place.heading, controller_.speed};
        character_.teleport(core::to_c(spot), place.heading);
        send_steering();
        apply(Step{0});
    };
    // A new character is in mid-stride in one style, so let it settle into its blend and its speed unseen.
    constexpr int kSettlingSteps = 15;
    teleport(scene.scene == Scene::kCourse ? Ground{} : scene);  // where it meets no wall or ledge meanwhile
    for (int step = 0; step < kSettlingSteps; ++step) apply(Step{0.1F});
    teleport(scene);
}

std::vector<Command> Actor::snapshot() const {
    const Command steering = std::visit([](auto held) { return Command(held); }, steering_);
    std::vector<Command> commands{settings_, pace_, steering, Fade{0, weights_}};
    if (has_moves()) commands.insert(commands.end(), {aim_, look_, agility_, PlatformTime{ground_.seconds}});
    if (direction_.angle != 0) commands.emplace_back(direction_);
    commands.emplace_back(Place{ground_.scene, position().x, position().z, state_.heading});
    // A Drive goes on along the last heading that was steered.
    if (aim_.on && std::holds_alternative<Drive>(steering_))
        commands.insert(commands.end(), {Steer{travel_, 1}, steering});
    if (fade_.seconds > 0) commands.emplace_back(fade_);
    commands.insert(commands.end(), described_.begin(), described_.end());
    for (int joint = 1; joint < mask_.skeleton().size() && mask_.any(); ++joint)
        commands.emplace_back(Mask{joint, mask_.is_masked(joint)});
    return commands;
}

int32_t Actor::ground_for_feet(void* actor, saunter_vec3 point, float* height, saunter_vec3* normal) {
    Actor& self = *static_cast<Actor*>(actor);
    if (self.ground_.scene == Scene::kCourse)
        point = core::to_c(self.capsule_.footing(self.ground_, core::from_c(point)));
    return ground_under(&self.ground_, point, height, normal);
}

float Actor::facing() const {
    if (aim_.on) return aim_.heading;
    return direction_.angle != 0 ? travel_ - direction_.angle : state_.heading;
}

float Actor::walking_speed() const {
    if (pace_.speed >= 0) return std::min(pace_.speed, state_.max_speed);
    // On a gait ladder the speed chooses the style, so the present style's own pace would keep a run going for ever.
    const bool climbs = cast_->info().has_gait_ladder != 0 && settings_.auto_gait;
    return climbs && std::holds_alternative<Steer>(steering_) ? cast_->slowest_pace() : state_.natural_speed;
}

Vec3 Actor::wanted_velocity() const {
    const float speed = walking_speed();
    if (const auto* steer = std::get_if<Steer>(&steering_)) {
        const float effort = std::clamp(steer->effort, 0.0F, 2.0F);
        return direction_of(steer->heading) *
               (effort <= 1 ? effort * speed : glm::mix(speed, state_.max_speed, effort - 1));
    }
    if (const auto* target = std::get_if<WalkTo>(&steering_)) {
        constexpr float kNearEnough = 0.08F;
        const Vec3 way = core::on_ground(Vec3(target->x, 0, target->z) - position());
        const float distance = glm::length(way);
        return distance < kNearEnough ? Vec3(0) : way / distance * std::min(speed, 1.5F * distance);
    }
    return direction_of(has_moves() ? travel_ : state_.heading) * speed;
}

float Actor::wanted_turn_rate() const {
    const auto* drive = std::get_if<Drive>(&steering_);
    return drive != nullptr ? std::clamp(drive->turn_rate, -state_.max_turn_rate, state_.max_turn_rate) : 0;
}

void Actor::send_steering() {
    if (settings_.host_driven) return;
    if (cast_->info().has_gait == 0) {
        saunter_character_drive(character_.get(), 0, 0);  // refused, but it ends any following
    } else if (holds_facing()) {
        character_.move(core::to_c(wanted_velocity()), facing());
    } else if (const auto* drive = std::get_if<Drive>(&steering_)) {
        character_.drive(pace_.speed, drive->turn_rate);
    } else if (const auto* target = std::get_if<WalkTo>(&steering_)) {
        character_.walk_to({target->x, 0, target->z}, pace_.speed);
    } else {
        character_.steer(core::to_c(wanted_velocity()));
    }
}

void Actor::update_travel(float dt) {
    const bool drives = std::holds_alternative<Drive>(steering_);
    if (drives && (holds_facing() || settings_.host_driven)) {
        travel_ = core::wrap_angle(travel_ + wanted_turn_rate() * dt);
        return;
    }
    // The runtime knows which way a style goes by itself: one that was only captured backing does that.
    const Vec3 wanted = drives ? core::from_c(state_.wanted_velocity) : wanted_velocity();
    travel_ = wanted == Vec3(0) ? state_.heading : core::heading_of(wanted);
}

void Actor::move_capsule(float dt) {
    const Ground before = ground_;
    if (ground_.scene == Scene::kCourse) ground_.seconds = std::fmod(ground_.seconds + dt, kPlatformRoundSeconds);
    const Capsule::Ride ride = capsule_.ride(before, ground_, dt);
    if (ride.displacement != Vec3(0) || ride.turn != 0) character_.carry(core::to_c(ride.displacement), ride.turn);
    travel_ += ride.turn;

    Vec3 wanted = wanted_velocity();
    float heading = wanted == Vec3(0) && !std::holds_alternative<Drive>(steering_) ? capsule_.facing() : travel_;
    if (holds_facing()) {
        // Nobody sprints backwards, and nothing limits a body that the runtime only follows.
        constexpr float kBackwardShare = 0.65F;  // of the top speed
        heading = facing();
        const float astern = std::abs(direction()) / kPi;
        const float most = state_.max_speed * glm::mix(1.0F, kBackwardShare, astern);
        if (glm::length(wanted) > most) wanted = glm::normalize(wanted) * most;
    }
    capsule_.advance(ground_, wanted, heading, dt);
    character_.follow_body(capsule_.body());
}

void Actor::move_controller(float dt) {
    const Vec3 wanted = wanted_velocity();
    float speed = glm::length(wanted);
    float turn = wanted_turn_rate() * dt;
    if (speed > 0 && !std::holds_alternative<Drive>(steering_)) {
        const float error = core::wrap_angle(core::heading_of(wanted) - controller_.heading);
        turn = std::clamp(error * approach(dt, 0.15F), -state_.max_turn_rate * dt, state_.max_turn_rate * dt);
        speed *= std::max(std::cos(error), 0.0F);
    }
    controller_.heading = core::wrap_angle(controller_.heading + turn);
    controller_.speed = glm::mix(controller_.speed, speed, approach(dt, 0.2F));
    const Vec3 ahead = direction_of(controller_.heading);
    controller_.position += ahead * controller_.speed * dt;

    // A capsule's round base rides over a stair's edge, where a single ray would jump.
    constexpr int kProbes = 8;
    float height = 0;
    for (int probe = -kProbes; probe <= kProbes; ++probe) {
        height += ground_.at(controller_.position + ahead * (0.2F * static_cast<float>(probe) / kProbes)).position.y;
    }
    controller_.position.y = height / (2 * kProbes + 1);
}

void Actor::read_back() {
    state_ = character_.state();
    character_.get_style_weights(weights_);
    for (size_t joint = 0; joint < pose_.size(); ++joint) pose_[joint] = core::from_c(raw_pose_[joint]);
    footsteps_.clear();
    for (saunter_footstep footstep{}; character_.poll_footstep(footstep);) footsteps_.push_back(footstep);
}

}  // namespace saunter::viewer
