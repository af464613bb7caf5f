#pragma once

#include "session/camera.hpp"
#include "session/capture_player.hpp"
#include "session/crowd.hpp"
#include "session/traces.hpp"

namespace saunter::viewer {

/// All that is in the picture. Any of the actor, its rival, the capture and the crowd may be missing.
class Stage {
public:
    void apply(const Command& command);

    /// A new actor at the origin. The first Fade among `commands` gives the style that it starts in.
    void restart(std::shared_ptr<const Cast> cast, std::uint64_t seed, std::span<const Command> commands);
    /// A new actor that takes over the old one's place, steering, settings and, by name, styles.
    void change_cast(std::shared_ptr<const Cast> cast, std::uint64_t seed);
    void set_capture(std::optional<CapturePlayer> capture);
    void seek_capture(float seconds);
    /// A second model, which is given the actor's commands and is carried along beside it. Null removes it.
    void set_rival(std::shared_ptr<const Cast> cast, std::uint64_t seed);
    /// Commands that make a new stage like this one.
    std::vector<Command> snapshot() const;

    const std::shared_ptr<const Cast>& cast() const { return cast_; }
    const Actor* actor() const { return actor_.get(); }
    const std::optional<CapturePlayer>& capture() const { return capture_; }
    const Actor* rival() const { return rival_.get(); }
    const Crowd* crowd() const { return crowd_.get(); }
    const Camera& camera() const { return camera_; }
    const Traces& traces() const { return traces_; }
    Ground ground() const { return actor_ ? actor_->ground() : Ground{}; }
    std::vector<PosedFigure> figures() const;

private:
    void follow_actor(float dt);
    void command_rival(Command command);
    void gather(const Gather& order);

    std::shared_ptr<const Cast> cast_;
    std::unique_ptr<Actor> actor_;
    std::unique_ptr<Actor> rival_;
    std::vector<Transform> rival_pose_;
    std::unique_ptr<Crowd> crowd_;
    std::optional<CapturePlayer> capture_;
    Camera camera_;
    Traces traces_;
};

}  // namespace saunter::viewer
