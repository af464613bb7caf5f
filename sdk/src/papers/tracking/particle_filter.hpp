// The tracker of Sidenbladh, Black and Sigal (2002), section 3.
#pragma once

#include "papers/tracking/likelihood.hpp"
#include "papers/tracking/priors.hpp"

namespace saunter::sdk {

struct FilterSettings {
    int particles = 1000;
    std::uint64_t seed = 1;
};

/// The posterior's mean in each of the likelihood's frames, lightly smoothed. The particles start as the examples that
/// best explain the first frame. `examples` is the model's network. A root that never moves in them stays at the
/// origin.
Clip track(const core::ModelData& model, const core::Examples& examples, const MotionPrior& prior,
           const Likelihood& likelihood, const FilterSettings& settings);

/// Systematic resampling: `count` indices, in which each appears in proportion to its weight, to within one.
std::vector<int> resample(const Signal& weights, int count, core::Random& random);

}  // namespace saunter::sdk
