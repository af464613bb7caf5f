#include "legacy/fcrbm.hpp"

#include "model/compact_weights.hpp"

namespace saunter::core {
namespace {

constexpr int kMaxUnits = 8192;

struct BlockSize {
    int rows, columns;
};

std::array<BlockSize, kFcrbmBlocks> block_sizes(const FcrbmShape& s) {
    const int context = s.context_size();
    return {{{context, s.factors},
             {context, s.factors},
             {context, s.factors},
             {context, s.features},
             {context, s.hidden},
             {s.input_size(), s.factors},
             {s.factors, s.features},
             {s.input_size(), s.factors},
             {s.factors, s.hidden},
             {s.features, s.factors},
             {s.hidden, s.factors}}};
}

}  // namespace

Blocks zero_blocks(const FcrbmShape& shape) {
    Blocks blocks;
    const auto sizes = block_sizes(shape);
    for (int b = 0; b < kFcrbmBlocks; ++b) blocks[b] = Matrix(sizes[b].rows, sizes[b].columns);
    return blocks;
}

Fcrbm::Fcrbm(const FcrbmShape& sizes)
    : shape(sizes),
      weights(zero_blocks(sizes)),
      factors_to_visible(sizes.factors, sizes.features),
      factors_to_hidden(sizes.factors, sizes.hidden) {}

Fcrbm Fcrbm::read(ByteReader& reader, const NetworkShape& outer) {
    FcrbmShape sizes{outer};
    sizes.hidden = reader.count(1, kMaxUnits, "a hidden unit count");
    sizes.factors = reader.count(1, kMaxUnits, "a factor count");
    std::uint64_t weight_count = 0;
    for (const BlockSize& size : block_sizes(sizes))
        weight_count += static_cast<std::uint64_t>(size.rows) * size.columns;
    reader.require(weight_count * (outer.is_compact ? sizeof(std::int16_t) : sizeof(float)) <= reader.remaining(),
                   "the weights end early");

    Fcrbm network(sizes);
    for (Matrix& block : network.weights) outer.is_compact ? read_compact(reader, block) : reader.field(block);
    network.refresh_transposes();
    return network;
}

void Fcrbm::write(ByteWriter& writer) const {
    writer.field(shape.hidden);
    writer.field(shape.factors);
    for (const Matrix& block : weights) shape.is_compact ? write_compact(writer, block) : writer.field(block);
}

void Fcrbm::refresh_transposes() {
    factors_to_visible.assign_transposed(weights[kPairVisible]);
    factors_to_hidden.assign_transposed(weights[kPairHidden]);
}

}  // namespace saunter::core
