#include "networks/papers/gru.hpp"

#include "kernels/kernels.hpp"
#include "pose/real.hpp"

namespace saunter::core {
namespace {

/// Rows, then columns.
std::array<std::pair<int, int>, RecurrentWeights::kCount> recurrent_sizes(const RecurrentShape& s) {
    const int gated = s.cell == Cell::kGated ? 1 : 0;
    const int inputs = s.inputs + s.contexts;
    return {{{gated * inputs, s.hidden},
             {gated * s.hidden, s.hidden},
             {gated * inputs, s.hidden},
             {gated * s.hidden, s.hidden},
             {inputs, s.hidden},
             {s.hidden, s.hidden},
             {s.hidden, s.outputs},
             {s.contexts, s.outputs}}};
}

/// Calls `visit` with each index of the padded rows, in runs of a fixed length that the compiler vectorises.
template <class Visit>
void each_padded(ConstRows rows, Visit visit) {
    for (size_t first = 0; first < rows.padded_size(); first += kRowAlignment) {
        for (int i = 0; i < kRowAlignment; ++i) visit(first + i);
    }
}

void hyperbolic_tangent(Rows values) {
    each_padded(values, [at = values.data](size_t i) { at[i] *= 2; });
    logistic(values);
    each_padded(values, [at = values.data](size_t i) { at[i] = 2 * at[i] - 1; });
}

struct GruWork {
    GruWork(const RecurrentShape& shape, int rows, Scratch& scratch) {
        terms.input = scratch.zero_rows(rows, shape.inputs + shape.contexts);
        terms.context = scratch.zero_rows(rows, shape.contexts);
        for (Rows* each : {&terms.before, &terms.update, &terms.reset, &terms.kept, &terms.candidate, &terms.after})
            *each = scratch.zero_rows(rows, shape.hidden);
        output = scratch.zero_rows(rows, shape.outputs);
    }

    void load(int row, const NetworkState& character, std::span<const float> frame) const {
        const auto styles = character.style_weights;
        std::copy(styles.begin(), styles.end(), std::copy(frame.begin(), frame.end(), terms.input[row].begin()));
        std::copy(styles.begin(), styles.end(), terms.context[row].begin());
        std::transform(character.memory.begin(), character.memory.end(), terms.before[row].begin(),
                       [](float unit) { return limited(unit, -1.0F, 1.0F); });
    }

    void store(int row, const NetworkState& character) const {
        const auto units = terms.after[row];
        std::copy(units.begin(), units.end(), character.memory.begin());
        for (size_t j = 0; j < character.hidden_activity.size(); ++j) character.hidden_activity[j] = (units[j] + 1) / 2;
    }

    RecurrentTerms terms;
    Rows output;
};

}  // namespace

RecurrentWeights::RecurrentWeights(const RecurrentShape& sizes) : shape(sizes) {
    const auto all = recurrent_sizes(shape);
    for (int b = 0; b < kCount; ++b) blocks[b] = Matrix(all[b].first, all[b].second);
}

void RecurrentWeights::advance(const RecurrentTerms& terms) const {
    const auto gate = [&](Rows out, Block from_input, Block from_hidden) {
        multiply(out, terms.input, blocks[from_input]);
        add_multiply(out, terms.before, blocks[from_hidden]);
        logistic(out);
    };
    const bool is_gated = shape.cell == Cell::kGated;
    if (is_gated) {
        gate(terms.update, kInputToUpdate, kHiddenToUpdate);
        gate(terms.reset, kInputToReset, kHiddenToReset);
        product(terms.kept, terms.reset, terms.before);
    } else {
        copy_rows(terms.kept, terms.before);
    }
    add_multiply(terms.candidate, terms.input, blocks[kInputToCandidate]);
    add_multiply(terms.candidate, terms.kept, blocks[kHiddenToCandidate]);
    hyperbolic_tangent(terms.candidate);
    if (!is_gated) return copy_rows(terms.after, terms.candidate);
    each_padded(terms.after, [&](size_t i) {
        terms.after.data[i] = mixed(terms.before.data[i], terms.candidate.data[i], terms.update.data[i]);
    });
}

void RecurrentWeights::emit(Rows output, const RecurrentTerms& terms) const {
    multiply(output, terms.after, blocks[kHiddenToOutput]);
    add_multiply(output, terms.context, blocks[kOutputBias]);
}

std::shared_ptr<const Network> Gru::read(ByteReader& reader, const NetworkShape& outer) {
    reader.require(outer.controls == 0, "this kind of model takes no controls");
    const auto cell = static_cast<Cell>(reader.count(0, static_cast<int>(Cell::kTanh), "a kind of cell"));
    const int hidden = reader.count(1, kMaxHidden, "a hidden unit count");
    const RecurrentShape shape{cell, outer.features, outer.styles, hidden, outer.features};
    std::uint64_t weight_count = 0;
    for (const auto& [rows, columns] : recurrent_sizes(shape))
        weight_count += static_cast<std::uint64_t>(rows) * columns;
    reader.require(weight_count * sizeof(float) <= reader.remaining(), "the weights end early");

    RecurrentWeights weights(shape);
    for (Matrix& block : weights.blocks) reader.field(block);
    return std::make_shared<Gru>(std::move(weights));
}

void Gru::write(ByteWriter& writer) const {
    writer.field(static_cast<std::int32_t>(weights_.shape.cell));
    writer.field(weights_.shape.hidden);
    for (const Matrix& block : weights_.blocks) writer.field(block);
}

size_t Gru::scratch_bytes(int cases) const {
    Scratch measure;
    const GruWork work(weights_.shape, cases, measure);
    return measure.used();
}

void Gru::start(const NetworkState& character, Scratch scratch) const {
    const GruWork work(weights_.shape, 1, scratch);
    const size_t features = weights_.shape.inputs;
    // The newest frame is left for the first step.
    for (size_t at = 0; at + features < character.history.size(); at += features) {
        work.load(0, character, character.history.subspan(at, features));
        clear_rows(work.terms.candidate);
        weights_.advance(work.terms);
        work.store(0, character);
    }
}

void Gru::step(std::span<const NetworkState> cases, Scratch scratch) const {
    const int rows = static_cast<int>(cases.size());
    const GruWork work(weights_.shape, rows, scratch);
    for (int row = 0; row < rows; ++row) {
        const NetworkState& character = cases[row];
        work.load(row, character, character.history.last(weights_.shape.inputs));
        if (character.sampling.hidden_noise <= 0) continue;
        for (float& unit : work.terms.candidate[row])
            unit = character.sampling.hidden_noise * character.random->normal();
    }
    weights_.advance(work.terms);
    weights_.emit(work.output, work.terms);
    for (int row = 0; row < rows; ++row) {
        work.store(row, cases[row]);
        push_frame(cases[row].history, work.output[row]);
    }
}

}  // namespace saunter::core
