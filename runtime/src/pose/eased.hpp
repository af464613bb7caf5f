#pragma once

#include "pose/real.hpp"

namespace saunter::core {

/// Follows a target with no overshoot and no jump in slope: two lags in a row.
template <RealType Real>
class EasedOf {
public:
    EasedOf() = default;
    explicit EasedOf(Real start) : lead_(start), value_(start) {}

    /// It trails a moving target by `seconds`.
    Real follow(Real target, float seconds, Real dt) {
        const Real share = dt / (seconds / 2 + dt);
        lead_ += share * (target - lead_);
        value_ += share * (lead_ - value_);
        const auto arrived = abs(target - lead_) + abs(target - value_) < 1e-5F;
        lead_ = choose(arrived, target, lead_);
        return value_ = choose(arrived, target, value_);
    }
    void shift(Real by) { lead_ += by, value_ += by; }
    Real value() const { return value_; }

    bool rests_at(float value) const { return lead_ == value && value_ == value; }

    void transfer(auto& archive) { archive(lead_, value_); }
    void transfer(auto& archive, float low, float high) {
        archive.within(lead_, low, high), archive.within(value_, low, high);
    }

private:
    Real lead_ = 0;
    Real value_ = 0;
};
using Eased = EasedOf<float>;

}  // namespace saunter::core
