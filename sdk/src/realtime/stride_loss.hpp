// How far generated frames are from the lessons that they followed.
#pragma once

#include "realtime/lessons.hpp"

namespace saunter::sdk {

/// Runs made side by side. Each matrix has the cases' rows for the starting frame, and then for each step.
struct Runs {
    Runs(int case_count, int most_steps, int features, int inputs)
        : cases(case_count),
          lessons(cases),
          lengths(cases),
          is_astray(cases),
          controls(static_cast<size_t>(cases) * most_steps),
          wanted(cases * (most_steps + 1), features),
          made(wanted.rows(), inputs),
          gradients(made) {}

    int cases;
    int steps = 0;
    std::vector<const Lesson*> lessons;
    std::vector<int> lengths;     // the steps that count, since a lesson may end first
    std::vector<bool> is_astray;  // it began from another history, so it is to step as often, but not in the same phase
    std::vector<BodyControls> controls;
    Matrix wanted;
    Matrix made;       // the frame, then its change, and then whatever else the network takes in
    Matrix gradients;  // of the loss, with respect to those
};

class StrideLoss {
public:
    StrideLoss(const Body& body, const core::PoseBasis& basis);

    /// Adds to the runs' gradients, and returns the summed loss.
    double add_gradients(Runs& runs, std::span<const float> change_sizes) const;
    /// Draws a starting history, by the share `rest`, towards one whose feet have both stayed down for these seconds
    /// while the body went on. That slides no foot, so a network that has never been there may settle in it.
    void strand(std::span<float> input, std::span<const float> change_sizes, const Vec3& velocity, float rest,
                float seconds) const;

private:
    /// A channel that is a feature of its own.
    struct Direct {
        int feature = -1;
        float scale = 0;
        float centre = 0;

        float in(std::span<const float> frame) const { return centre + scale * frame[feature]; }
        void add_slope(std::span<float> gradient, float slope) const { gradient[feature] += slope * scale; }
    };
    struct Foot {
        Direct contact, left, up, forward, pitch;
    };

    double add_errors(Runs& runs, int row, std::span<const float> change_sizes) const;
    double add_liveliness(Runs& runs, int row, std::span<const float> change_sizes) const;
    double add_stepping(Runs& runs, int row) const;
    double add_footwork(Runs& runs, int at, const Foot& foot) const;

    float size_;
    Signal metres_;           // for each feature
    Signal weights_;          // likewise
    std::vector<Foot> feet_;  // two, or none
    Direct cosine_, sine_;
    float toe_height_ = 0;
    float sole_ = 0;  // from the heel to the toe joint
};

}  // namespace saunter::sdk
