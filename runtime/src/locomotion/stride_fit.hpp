#pragma once

#include "feet/stride_planner.hpp"
#include "model/state_archive.hpp"

namespace saunter::core {

/// Fits a learnt stride to slopes and stairs. The network is told the same speed as on the level. Its time is quickened
/// and its steps are shortened alike, so that a planted foot still keeps its place. A run's swinging feet are also kept
/// off the ground, which the mean of many runs would skim.
class StrideFit {
public:
    /// `velocity` is level, in the root frame. `running` is a share, and `cadence` the cycles a second that it would
    /// make on the level. `whim` is the haste that the style's variation asks for.
    void advance(const StridePlanner& ground, const Vec3& velocity, float running, float cadence, float whim,
                 float size, float dt);
    /// Edits the feet in a row of PoseChannels.
    void apply(const FootRig& rig, float dt, std::span<float> channels);

    /// How many times as quick and short the steps are.
    float haste() const { return haste_.value(); }
    /// The acceleration that would lean the body as the slope should.
    Vec3 lean() const;

    void transfer(StateArchive& archive);

private:
    Eased haste_{1};
    Eased climb_;  // the ground's rise for each metre along the way
    std::array<Vec3, 2> last_toes_{};

    // Within a step.
    Vec3 velocity_{0};
    Vec3 way_{0};     // that it goes: a unit vector, which shrinks as it stops
    float care_ = 0;  // the share of the clearance that swinging feet are given
};

}  // namespace saunter::core
