// What every kind of model provides. A new kind implements Network, and joins the table in networks/kinds.cpp.
#pragma once

#include <memory>
#include <span>

#include "kernels/kernels.hpp"
#include "model/bytes.hpp"
#include "model/random.hpp"

namespace saunter::core {

inline constexpr int kMaxSweeps = 100;
/// The most characters that a network steps at once.
inline constexpr int kMaxBatchSize = 32;
/// In standard deviations. It bounds the feedback, so no weights or settings can make the motion explode.
inline constexpr float kFeatureLimit = 16;

struct Sampling {
    bool gibbs = false;
    int sweeps = 1;
    float hidden_noise = 0;
};

/// The sizes that a network shares with the rest of its model.
struct NetworkShape {
    int features = 0;  // in a frame
    int order = 0;     // frames of history
    int styles = 0;
    int controls = 0;
    bool is_compact = false;  // an FCRBM stores 16-bit weights, and takes only the styles in use
    bool is_tied = false;     // an FCRBM is a TiedFcrbm

    int past_size() const { return order * features; }
};

inline constexpr int kMaxDescriptors = 16;

/// A real-valued measure of style, and the range that the captures cover.
struct Descriptor {
    static constexpr float kLeastRange = 1e-6F;

    std::string name;
    float low = 0;
    float high = 1;

    /// -1 at `low` and 1 at `high`, going on past them as far as the network is safe.
    float scaled(float value) const {
        return std::clamp((2 * value - low - high) / (high - low), -kFeatureLimit, kFeatureLimit);
    }
};

/// A style, which is a row of each gate's weights, and its weight.
using StyleShare = WeightedRow;

/// One character's inputs to a step, and the state that the step advances. It owns none of them.
struct NetworkState {
    std::span<const float> style_weights;
    std::span<const float> controls;
    Sampling sampling;
    Random* random = nullptr;
    std::span<float> history;  // at least `order` frames of normalised features, oldest first
    std::span<float> memory;   // whatever else this kind carries from step to step
    std::span<float> hidden_activity;
    std::span<const float> descriptors;         // NaN, or none at all, for the styles' own
    std::span<const float> clamps;              // the next frame's known features, and NaN for the rest; or none
    std::span<const StyleShare> styles_in_use;  // for a compact network, in place of style_weights
};

/// Trained weights: immutable and shared. All of a character's state is in its NetworkState, so that it can be saved.
class Network {
public:
    virtual ~Network() = default;
    virtual const char* kind() const = 0;
    virtual int hidden_count() const = 0;
    /// 0 unless it is a realtime FCRBM.
    virtual int factor_count() const { return 0; }
    virtual void write(ByteWriter& writer) const = 0;

    /// If not, a style only chooses the history that a character starts from.
    virtual bool blends_styles() const { return true; }
    /// Whether step() heeds NetworkState::clamps.
    virtual bool fills_in() const { return false; }
    virtual std::span<const Descriptor> descriptors() const { return {}; }

    /// Of NetworkState::memory. Any finite floats must be safe there, as they may come from a saved state.
    virtual int memory_size() const { return 0; }
    /// What start() or step() takes of its Scratch for this many cases.
    virtual size_t scratch_bytes(int cases) const = 0;
    /// Sets the memory, which is zero until then, to suit a new history.
    virtual void start(const NetworkState& /*character*/, Scratch /*scratch*/) const {}
    /// Makes each case's next frame, which joins its history. It allocates nothing, and no case affects another.
    virtual void step(std::span<const NetworkState> cases, Scratch scratch) const = 0;
};

/// Drops a history's oldest frame and appends this one, made finite and kept within kFeatureLimit.
void push_frame(std::span<float> history, std::span<const float> frame);
/// Sets the features that are clamped.
void apply_clamps(std::span<float> frame, std::span<const float> clamps);

}  // namespace saunter::core
