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
          controls(static_cast<size_t>(cases) * most_steps),
          wanted(cases * (most_steps + 1), features),
          made(wanted.rows(), inputs),
          gradients(made) {}

    int cases;
    int steps = 0;
    std::vector<const Lesson*> lessons;
    std::vector<int> lengths;  // the steps that count, since a lesson may end first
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

private:
    /// A channel that is a feature of its own.
    struct Direct {
        int feature = -1;
        float scale = 0;
        float centre = 0;

        float in(std::span<const float> frame) const { return centre + scale * frame[feature]; }
    };
    struct Foot {
        Direct contact, left, forward;
    };

    double add_errors(Runs& runs, int row, std::span<const float> change_sizes) const;
    double add_liveliness(Runs& runs, int row, std::span<const float> change_sizes) const;
    double add_sliding(Runs& runs, int row) const;

    float size_;
    Signal metres_;   // for each feature
    Signal weights_;  // likewise
    std::vector<Foot> feet_;
};

}  // namespace saunter::sdk
