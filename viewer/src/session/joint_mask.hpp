#pragma once

#include <optional>

#include "session/cast.hpp"

namespace saunter::viewer {

/// The model's joints that are taken from another figure's pose, by name, while the model fills in the rest.
class JointMask {
public:
    explicit JointMask(const Model& model);

    /// Sets a joint and all below it. The pelvis is always the model's.
    void apply(const Mask& order);
    /// With no source, or one that has none of the names, every joint is free.
    void clamp(Character& character, const std::optional<PosedFigure>& source);

    const Skeleton& skeleton() const { return skeleton_; }
    bool is_masked(int joint) const { return masked_[joint]; }
    bool any() const { return std::find(masked_.begin(), masked_.end(), true) != masked_.end(); }
    /// How many joints the source gave at the last step.
    int given() const { return given_; }

private:
    Skeleton skeleton_;
    std::vector<bool> masked_;
    int given_ = 0;
};

}  // namespace saunter::viewer
