#pragma once

#include "networks/papers/crbm_layer.hpp"

namespace saunter::core {

/// The papers' models: one conditional RBM, or several in a conditional deep belief network (section 3.4).
/// Labels reach only the top layer, and the layers below it are unfactored.
class CrbmStack final : public Network {
public:
    static constexpr int kMaxLayers = 8;
    static constexpr int kMaxUnits = 8192;
    static constexpr int kMaxLabels = 1024;

    static std::shared_ptr<const Network> read(ByteReader& reader, const NetworkShape& outer);

    /// By its form: ar, crbm, cdbn, factored-crbm, gated-crbm or paper-fcrbm.
    const char* kind() const override;
    int hidden_count() const override { return layers.back().shape.hidden; }
    void write(ByteWriter& writer) const override;

    bool blends_styles() const override { return layers.back().shape.label_use != LabelUse::kNone; }
    bool fills_in() const override { return layers.size() == 1 && hidden_count() > 0; }
    std::span<const Descriptor> descriptors() const override { return known_descriptors; }

    int memory_size() const override;
    size_t scratch_bytes(int cases) const override;
    void start(const NetworkState& character, Scratch scratch) const override;
    void step(std::span<const NetworkState> cases, Scratch scratch) const override;

    /// Frames of history: the sum of the layers' orders.
    int order() const;
    /// y: the styles' blended labels, with any descriptors that are not NaN in place of theirs.
    void write_labels(std::span<const float> style_weights, std::span<const float> descriptor_values,
                      std::span<float> labels) const;

    std::vector<CrbmLayer> layers;  // from the bottom
    Matrix style_labels;            // a row for each style: its discrete labels, then its scaled descriptors
    std::vector<Descriptor> known_descriptors;

private:
    /// What the layer's visible units have been: the frames, or the probabilities of the layer below.
    std::span<float> history_of(const NetworkState& character, size_t layer) const;
    void settle_top(const NetworkState& character, Scratch scratch) const;
};

}  // namespace saunter::core
