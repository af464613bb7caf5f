#pragma once

#include <optional>

#include "figure/figure.hpp"

namespace saunter::viewer {

/// Loops one take, standing on the floor.
class CapturePlayer {
public:
    CapturePlayer(std::string name, sdk::Clip clip);

    /// With `carrier`, the take's travel and turning are taken out and it is carried there. Without, it goes its own
    /// way.
    void advance(float dt, const std::optional<Transform>& carrier);
    void seek(float seconds) { time_ = std::clamp(seconds, 0.0F, duration()); }

    const std::string& name() const { return name_; }
    float time() const { return time_; }
    float duration() const { return static_cast<float>(clip_.seconds()); }
    PosedFigure posed() const { return {figure_, pose_}; }
    /// On the ground under it, without the sway of each step.
    const Vec3& position() const { return position_; }

private:
    void stand_on_floor();
    void trace_route();

    std::string name_;
    sdk::Clip clip_;
    std::vector<Transform> route_;  // for each frame: the smoothed place and heading
    std::shared_ptr<const Figure> figure_;
    std::vector<Transform> pose_;
    Vec3 position_{0};
    float time_ = 0;
};

}  // namespace saunter::viewer
