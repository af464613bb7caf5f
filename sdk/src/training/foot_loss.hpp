#pragma once

#include "features/signal.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// Absolute error, rounded at the bottom so that it has a slope everywhere.
struct SoftAbs {
    SoftAbs(float error, float rounding)
        : value(std::sqrt(error * error + rounding * rounding)), slope(error / value) {}
    float value;
    float slope;
};

/// The error in the ankles' and toes' position and world velocity, through forward kinematics.
/// Velocity counts more while the target's foot is planted.
class FootLoss {
public:
    /// How firmly the left foot and the right are planted, from 0 to 1.
    using Contact = std::array<float, 2>;

    explicit FootLoss(const core::ModelData& model);

    /// `frames` and `targets` are consecutive normalised frames. Adds to `gradients`, and returns the summed loss.
    /// `contacts` are the targets', for a model whose features lack them.
    double add(std::span<const float* const> frames, std::span<const float* const> targets,
               std::span<float* const> gradients, std::span<const Contact> contacts = {});

private:
    static constexpr int kPoints = 4;
    using Points = std::array<core::Vec3, kPoints>;

    struct Link {
        int joint = 0;
        int parent = -1;     // in links_
        bool turns = false;  // whether its rotation moves any point
    };
    struct Posed {
        Signal channels;                     // the root's, then six for each link
        std::vector<core::Transform> world;  // for each link, in the root frame
        Points points;
        Points point_gradients;
    };

    void pose(const float* frame, Posed& out) const;
    void back_through_joints(const Posed& posed, Signal& channel_gradients) const;

    struct Source {
        int feature = 0;
        int channel = 0;  // in Posed::channels
        float deviation = 1;
    };

    const core::ModelData& model_;
    float leg_length_;
    std::vector<Link> links_;
    std::array<int, kPoints> point_links_{};
    Signal means_;
    std::vector<Source> sources_;
    std::vector<Posed> posed_, wanted_;
    std::vector<Signal> channel_gradients_;
};

}  // namespace saunter::sdk
