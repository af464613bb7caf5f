// The loss on frames that a network generated from its own output. Every kind's roll-outs share it.
#pragma once

#include "training/dataset.hpp"
#include "training/foot_loss.hpp"

namespace saunter::sdk {

/// A view of runs made side by side. The matrices have the cases' rows for one step, then for the next: first
/// `order` steps of history, and then `length` generated ones.
struct Rollouts {
    Matrix& frames;
    Matrix& gradients;            // of the loss, with respect to the frames
    std::span<const int> starts;  // for each case, the frame of the data that its step 0 stands for
    int order = 0;
    int length = 0;

    int cases() const { return static_cast<int>(starts.size()); }
    int end() const { return order + length; }
    core::RowRange rows(int step, int count = 1) const { return {step * cases(), count * cases()}; }
};

/// The soft absolute error of the features, and of their changes from step to step. Adds to the gradients, and returns
/// the summed loss.
double add_feature_errors(const Dataset& data, const Rollouts& runs);

/// The same for the feet. `contacts` has an entry for each frame of the data, or none if its features hold them.
double add_foot_errors(FootLoss& foot_loss, const Dataset& data, const Rollouts& runs,
                       std::span<const FootLoss::Contact> contacts = {});

}  // namespace saunter::sdk
