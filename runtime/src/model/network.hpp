// What every kind of model provides. A new kind implements these two classes and joins the table in model_file.cpp.
#pragma once

#include <memory>
#include <span>

#include "model/bytes.hpp"
#include "model/random.hpp"

namespace saunter::core {

inline constexpr int kMaxSweeps = 100;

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
};

/// One character's running state.
class Generator {
public:
    virtual ~Generator() = default;
    /// `order` frames, oldest first.
    virtual void set_history(std::span<const float> frames) = 0;
    virtual std::span<const float> history() const = 0;
    /// Makes the next frame of normalised features, which joins the history. The frame is always finite.
    virtual std::span<const float> step(std::span<const float> style_weights, std::span<const float> controls,
                                        const Sampling& sampling, Random& random) = 0;
    virtual std::span<const float> hidden_activity() const = 0;
};

/// Trained weights: immutable and shared.
class Network {
public:
    virtual ~Network() = default;
    virtual const char* kind() const = 0;
    virtual int hidden_count() const = 0;
    virtual void write(ByteWriter& writer) const = 0;
    /// The network must outlive it.
    virtual std::unique_ptr<Generator> make_generator() const = 0;
};

}  // namespace saunter::core
