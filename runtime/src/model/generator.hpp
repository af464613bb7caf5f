#pragma once

#include "model/network.hpp"

namespace saunter::core {

/// A network run bare, with no steering or pose: for training, experiments and tests.
class Generator {
public:
    /// The network must outlive it.
    Generator(const Network& network, const NetworkShape& shape)
        : network_(network),
          features_(shape.features),
          history_(shape.past_size()),
          memory_(network.memory_size()),
          activity_(network.hidden_count()),
          scratch_(network.scratch_bytes(1)) {}

    /// `order` frames, oldest first. The other arguments matter only to kinds with a memory.
    void set_history(std::span<const float> frames, std::span<const float> style_weights = {}, std::uint64_t seed = 1) {
        std::copy(frames.begin(), frames.end(), history_.begin());
        std::fill(memory_.begin(), memory_.end(), 0.0F);
        Random random(seed);
        network_.start({style_weights, {}, {}, &random, history_, memory_, activity_}, Scratch(scratch_.data()));
    }
    std::span<const float> history() const { return history_; }
    std::span<const float> hidden_activity() const { return activity_; }

    std::span<const float> step(std::span<const float> style_weights, std::span<const float> controls,
                                const Sampling& sampling, Random& random, std::span<const float> clamps = {},
                                std::span<const float> descriptors = {}) {
        in_use_.clear();
        for (size_t style = 0; style < style_weights.size(); ++style) {
            if (style_weights[style] != 0) in_use_.push_back({static_cast<int>(style), style_weights[style]});
        }
        const NetworkState only{style_weights, controls,  sampling,    &random, history_,
                                memory_,       activity_, descriptors, clamps,  in_use_};
        network_.step({&only, 1}, Scratch(scratch_.data()));
        return history().last(features_);
    }

private:
    const Network& network_;
    size_t features_;
    std::vector<float> history_, memory_, activity_;
    std::vector<StyleShare> in_use_;
    AlignedVector<std::byte> scratch_;
};

}  // namespace saunter::core
