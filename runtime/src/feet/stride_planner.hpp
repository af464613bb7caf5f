#pragma once

#include <optional>

#include "feet/stride.hpp"

namespace saunter::core {

/// Carries a model with moves over the host's ground. Each landing is planned as its foot lifts, so the host is seldom
/// asked. All of its state is in the root frame, so a platform or a teleport takes it along for nothing.
class StridePlanner {
public:
    struct Step {
        const Ground& ground;
        const Placement& root;  // after the step, but still at the height that it had before
        const FootRig& rig;
        RootStep moved;
        Vec3 velocity;  // that the legs are making
        std::array<float, 2> contact;
        float phase = 0;    // the left foot is furthest along at 0, and the right at 0.5
        float cadence = 0;  // cycles a second
        float dt = 0;
        std::optional<float> host_height;  // above the root, if a host's controller says where the body is
    };
    /// The flight of the last landing, along the way that the body goes.
    struct Stairs {
        float tread = 0;      // 0 if there is none
        float riser = 0;      // negative going down
        float overreach = 0;  // how far that landing had to be moved on, to be on its tread
    };

    /// Sets each foot's ground and shift. Returns how far the root is to rise.
    float advance(const Step& step, Placing& placing);
    /// In place of that, while the root goes through the air with the host: only keeps the feet out of the ground.
    void fly(const Step& step, Placing& placing);
    /// Forgets the ground.
    void release() { started_ = false, stairs_ = {}, slope_ = Vec3(0); }

    const Stairs& stairs() const { return stairs_; }
    /// The ground's rise for each metre along x and z, with any stairs taken as a ramp.
    const Vec3& slope() const { return slope_; }

    void transfer(auto& archive) {
        archive(started_, stairs_.tread, stairs_.overreach, slope_, way_, curve_, phase_, descent_, credit_);
        archive.far(stairs_.riser), archive.far(climb_);
        archive(strides_);
    }

private:
    void move_frame(const Step& step, Placing& placing);
    float climb(const Step& step, Survey& survey, Placing& placing);
    /// The nearest rise that keeps the root with the host, and out of the ground.
    float held_up(const Step& step, Survey& survey, float rise) const;
    void pay_for(const Survey& survey, float dt);

    bool started_ = false;
    Stairs stairs_;
    Vec3 slope_{0};
    Vec3 way_ = kForward;  // that the body goes, or last went
    Eased curve_;          // rad/s at which that turns
    float phase_ = 0;
    float credit_ = 0;  // questions that it may still ask
    Eased climb_, descent_;
    std::array<Stride, 2> strides_;
};

}  // namespace saunter::core
