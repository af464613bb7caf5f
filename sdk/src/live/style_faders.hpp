#pragma once

#include <optional>
#include <vector>

namespace saunter::sdk {

/// A blend from weights that come one at a time, as a desk's faders send them. Each holds until it is moved again.
class StyleFaders {
public:
    /// `blend` is what was playing before any was moved.
    explicit StyleFaders(std::vector<float> blend) : before_(std::move(blend)), faders_(before_.size()) {}

    /// Returns the new blend, which sums to 1. What the faders leave of 1 goes to the styles that were playing and
    /// whose own have not been moved. With nothing left at all, it is the blend from before.
    std::vector<float> move(size_t style, float weight);

private:
    std::vector<float> before_;
    std::vector<std::optional<float>> faders_;
};

}  // namespace saunter::sdk
