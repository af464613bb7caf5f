#include "networks/papers/crbm_stack.hpp"

namespace saunter::core {
namespace {

LayerShape read_layer_shape(ByteReader& reader, int visible, int labels, bool is_top, bool is_bottom) {
    constexpr int kLongestOrder = 64;
    LayerShape shape{.visible = visible, .labels = is_top ? labels : 0, .binary = !is_bottom};
    shape.hidden = reader.count(is_top && is_bottom ? 0 : 1, CrbmStack::kMaxUnits, "a hidden unit count");
    shape.visible_order = reader.count(1, kLongestOrder, "an order");
    shape.hidden_order = reader.count(1, kLongestOrder, "an order");
    shape.factors = reader.count(0, is_top ? CrbmStack::kMaxUnits : 0, "a factor count");
    const bool has_labels = shape.labels > 0;
    shape.label_use = static_cast<LabelUse>(reader.count(has_labels ? 1 : 0, has_labels ? 2 : 0, "a use of labels"));
    reader.require(shape.weight_count() * sizeof(float) <= reader.remaining(), "the weights end early");
    return shape;
}

}  // namespace

std::shared_ptr<const Network> CrbmStack::read(ByteReader& reader, const NetworkShape& outer) {
    auto stack = std::make_shared<CrbmStack>();
    reader.list(stack->known_descriptors, kMaxDescriptors, [&](Descriptor& descriptor) {
        reader.field(descriptor.name), reader.field(descriptor.low), reader.field(descriptor.high);
        reader.require(descriptor.high - descriptor.low >= Descriptor::kLeastRange, "a descriptor has no range");
    });
    const int labels = reader.count(static_cast<int>(stack->known_descriptors.size()), kMaxLabels, "a label count");
    stack->style_labels = Matrix(outer.styles, labels);
    reader.field(stack->style_labels);

    const int count = reader.count(1, kMaxLayers, "a layer count");
    for (int l = 0; l < count; ++l) {
        const int visible = l == 0 ? outer.features : stack->layers.back().shape.hidden;
        CrbmLayer& layer =
            stack->layers.emplace_back(read_layer_shape(reader, visible, labels, l + 1 == count, l == 0));
        for (Matrix& block : layer.weights) reader.field(block);
        layer.tie_down();
        if (l + 1 < count) reader.field(layer.down.in);
    }
    reader.require(stack->order() == outer.order && outer.controls == 0, "the layers do not fit the model");
    return stack;
}

void CrbmStack::write(ByteWriter& writer) const {
    writer.list(known_descriptors, kMaxDescriptors, [&](const Descriptor& descriptor) {
        writer.field(descriptor.name), writer.field(descriptor.low), writer.field(descriptor.high);
    });
    writer.field(style_labels.columns());
    writer.field(style_labels);
    writer.field(static_cast<int>(layers.size()));
    for (const CrbmLayer& layer : layers) {
        const LayerShape& s = layer.shape;
        for (const int size : {s.hidden, s.visible_order, s.hidden_order, s.factors, static_cast<int>(s.label_use)})
            writer.field(size);
        for (const Matrix& block : layer.weights) writer.field(block);
        if (&layer != &layers.back()) writer.field(layer.down.in);
    }
}

const char* CrbmStack::kind() const {
    const LayerShape& top = layers.back().shape;
    if (layers.size() > 1) return "cdbn";
    if (top.hidden == 0) return "ar";
    if (top.is_gated()) return top.factors > 0 ? "paper-fcrbm" : "gated-crbm";
    return top.factors > 0 ? "factored-crbm" : "crbm";
}

int CrbmStack::order() const {
    int frames = 0;
    for (const CrbmLayer& layer : layers) frames += layer.shape.order();
    return frames;
}

int CrbmStack::memory_size() const {
    int size = 0;
    for (size_t l = 1; l < layers.size(); ++l) size += layers[l].shape.order() * layers[l].shape.visible;
    return size;
}

std::span<float> CrbmStack::history_of(const NetworkState& character, size_t layer) const {
    std::span<float> history = character.history;
    for (size_t l = 1, start = 0; l <= layer; ++l, start += history.size())
        history =
            character.memory.subspan(start, static_cast<size_t>(layers[l].shape.order()) * layers[l].shape.visible);
    return history;
}

size_t CrbmStack::scratch_bytes(int /*cases*/) const {
    Scratch measure;
    for (const CrbmLayer& layer : layers) {
        const LayerTerms terms(layer.shape, 1, measure);
        if (&layer != &layers.back()) measure.take<float>(static_cast<size_t>(order()) * layer.shape.hidden);
    }
    return measure.used();
}

void CrbmStack::write_labels(std::span<const float> style_weights, std::span<const float> descriptor_values,
                             std::span<float> labels) const {
    std::fill(labels.begin(), labels.end(), 0.0F);
    for (size_t s = 0; s < style_weights.size(); ++s) {
        for (size_t l = 0; l < labels.size(); ++l) labels[l] += style_weights[s] * style_labels[static_cast<int>(s)][l];
    }
    const std::span<float> described = labels.last(known_descriptors.size());
    for (size_t d = 0; d < std::min(described.size(), descriptor_values.size()); ++d) {
        if (!std::isnan(descriptor_values[d])) described[d] = known_descriptors[d].scaled(descriptor_values[d]);
    }
}

/// Step 2 of section 3.4.1: a mean-field pass up through the history.
void CrbmStack::start(const NetworkState& character, Scratch scratch) const {
    std::span<const float> below = character.history;
    for (size_t l = 0; l + 1 < layers.size(); ++l) {
        const LayerShape& shape = layers[l].shape;
        const LayerTerms terms(shape, 1, scratch);
        const size_t count = below.size() / shape.visible - shape.order();
        const std::span<float> above = scratch.take<float>(count * shape.hidden);
        for (size_t t = 0; t < count; ++t) {
            const size_t at = (t + shape.order()) * shape.visible;
            terms.set_past(0, below.first(at));
            std::copy_n(&below[at], shape.visible, terms.visible.data);
            layers[l].condition(terms);
            layers[l].infer(terms.hidden, terms.visible, terms);
            std::copy_n(terms.hidden.data, shape.hidden, &above[t * shape.hidden]);
        }
        const std::span<float> memory = history_of(character, l + 1);
        std::copy(above.end() - static_cast<std::ptrdiff_t>(memory.size()), above.end(), memory.begin());
        below = above;
    }
}

/// Alternating Gibbs sampling from the previous frame, with the approximations of Appendix B.
void CrbmStack::settle_top(const NetworkState& character, Scratch scratch) const {
    const CrbmLayer& top = layers.back();
    const std::span<float> history = history_of(character, layers.size() - 1);
    const LayerTerms terms(top.shape, 1, scratch);
    terms.set_past(0, history);
    write_labels(character.style_weights, character.descriptors, terms.labels[0]);
    top.condition(terms);
    const Sampling& sampling = character.sampling;
    if (sampling.hidden_noise > 0) {
        for (float& bias : terms.hidden_bias[0]) bias += sampling.hidden_noise * character.random->normal();
    }

    const std::span<const float> clamps = fills_in() ? character.clamps : std::span<const float>();
    std::copy(history.end() - top.shape.visible, history.end(), terms.visible.data);
    apply_clamps(terms.visible[0], clamps);
    for (int left = sampling.sweeps; left > 0; --left) {
        top.infer(terms.hidden, terms.visible, terms);
        if (sampling.gibbs && left > 1) draw_units(terms.hidden, *character.random);
        top.reconstruct(terms.visible, terms.hidden, terms);
        apply_clamps(terms.visible[0], clamps);
    }
    push_frame(history, terms.visible[0]);
    push_frame(character.hidden_activity.first(top.shape.hidden), terms.hidden[0]);
}

void CrbmStack::step(std::span<const NetworkState> cases, Scratch scratch) const {
    for (const NetworkState& character : cases) {
        settle_top(character, scratch);
        for (size_t l = layers.size() - 1; l-- > 0;) {
            Scratch own = scratch;
            const LayerTerms terms(layers[l].shape, 1, own);
            const auto above = history_of(character, l + 1).last(layers[l].shape.hidden);
            std::copy(above.begin(), above.end(), terms.hidden.data);
            terms.set_past(0, history_of(character, l));
            layers[l].condition(terms);
            layers[l].reconstruct(terms.visible, terms.hidden, terms);
            push_frame(history_of(character, l), terms.visible[0]);
        }
    }
}

}  // namespace saunter::core
