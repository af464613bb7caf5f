#include "model/compact_weights.hpp"

namespace saunter::core {

void write_compact(ByteWriter& writer, const Matrix& block) {
    std::vector<float> steps(block.columns(), 0x1p-40F);
    for (int row = 0; row < block.rows(); ++row) {
        for (int c = 0; c < block.columns(); ++c) {
            while (std::abs(std::round(block[row][c] / steps[c])) > INT16_MAX) steps[c] *= 2;
        }
    }
    for (const float step : steps) writer.field(step);
    for (int row = 0; row < block.rows(); ++row) {
        for (int c = 0; c < block.columns(); ++c)
            writer.field(static_cast<std::int16_t>(std::round(block[row][c] / steps[c])));
    }
}

void read_compact(ByteReader& reader, Matrix& block) {
    std::vector<float> steps(block.columns());
    for (float& step : steps) {
        reader.field(step);
        reader.require(step >= 0 && step * INT16_MAX <= 2 * ByteReader::kLargestNumber, "a weight is absurdly large");
    }
    for (int row = 0; row < block.rows(); ++row) {
        const std::span<float> weights = block[row];
        for (size_t c = 0; c < weights.size(); ++c) {
            std::int16_t count = 0;
            reader.field(count);
            weights[c] = steps[c] * static_cast<float>(count);
        }
    }
}

}  // namespace saunter::core
