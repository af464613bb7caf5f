// The network's features: the root's, the feet's and the pelvis's channels, and the other joints' principal components.
#pragma once

#include "realtime/body.hpp"

namespace saunter::sdk {

/// Finds the features from motions whose style's posture has been taken off.
class FeatureFinder {
public:
    explicit FeatureFinder(const Body& body);

    void add(const Matrix& rows, float weight);
    void add(const FeatureFinder& other);
    /// With no styles' rows. It has no features if nothing moves.
    core::PoseBasis basis() const;

private:
    const Body& body_;
    Matrix moments_;  // of the channels, in metres
    double total_ = 0;
};

/// For each feature, how many metres of visible movement a unit of it makes.
Signal feature_importance(const Body& body, const core::PoseBasis& basis);
/// The feature that is this channel alone, or -1 if the channel never moves.
int feature_of_channel(const core::PoseBasis& basis, int channel);

}  // namespace saunter::sdk
