#include "networks/fcrbm/tied_fcrbm.hpp"

#include "model/compact_weights.hpp"

namespace saunter::core {

TiedFcrbm::TiedFcrbm(const NetworkShape& outer, int hidden_count, int factor_count)
    : shape(outer), hidden(hidden_count), factors(factor_count), change_sizes(1, outer.features) {
    const std::array widths{factors, factors, factors, hidden, shape.features};
    for (int c = 0; c < kContextCount; ++c) {
        weights[c] = Matrix(shape.controls, widths[c]);
        styles[c] = Matrix(shape.styles, widths[c]);
    }
    weights[kInputToFactors] = Matrix(input_size(), factors);
    weights[kFactorsToHidden] = Matrix(factors, hidden);
    weights[kFactorsToVisible] = Matrix(factors, shape.features);
    weights[kHiddenToPairs] = Matrix(hidden, factors);
    weights[kPairsToVisible] = Matrix(factors, shape.features);
    std::fill_n(change_sizes[0].begin(), shape.features, 1.0F);
}

TiedFcrbm TiedFcrbm::read(ByteReader& reader, const NetworkShape& outer) {
    constexpr int kMostUnits = 8192;
    constexpr float kSmallestChange = 1e-4F;  // keeps a change, counted in these, far from overflow
    const int hidden = reader.count(1, kMostUnits, "a hidden unit count");
    const int factors = reader.count(1, kMostUnits, "a factor count");
    const std::uint64_t least_weights = std::uint64_t{1} * factors * (2 * hidden + outer.past_size()) +
                                        std::uint64_t{1} * outer.styles * (3 * factors + hidden);
    reader.require(least_weights * sizeof(std::int16_t) <= reader.remaining(), "the weights end early");

    TiedFcrbm network(outer, hidden, factors);
    for (Matrix& block : network.weights) read_compact(reader, block);
    for (Matrix& rows : network.styles) reader.field(rows);
    reader.field(network.change_sizes);
    for (const float size : network.change_sizes[0]) reader.require(size >= kSmallestChange, "a feature cannot change");
    return network;
}

void TiedFcrbm::write(ByteWriter& writer) const {
    writer.field(hidden);
    writer.field(factors);
    for (const Matrix& block : weights) write_compact(writer, block);
    // In floats, so that adding a style leaves the others as they were.
    for (const Matrix& rows : styles) writer.field(rows);
    writer.field(change_sizes);
}

}  // namespace saunter::core
