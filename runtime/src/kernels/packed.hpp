// Products in 16-bit integers. A vector does twice as many as in floats, the weights take half the cache, and the sums
// are exact: they do not depend on the order of adding, so every tile shape and instruction set gives the same bits.
#pragma once

#include <cstdint>

#include "kernels/scratch.hpp"

namespace saunter::core {

/// Activations, each row scaled so that its largest is kLargest.
struct Quantised {
    static constexpr int kLargest = 16383;

    Quantised(Scratch& scratch, int rows, int most_columns)
        : stride(padded(most_columns)),
          values(scratch.take<std::int16_t>(static_cast<size_t>(rows) * stride).data()),
          steps(scratch.take<float>(rows).data()) {}

    ptrdiff_t stride;
    std::int16_t* values;
    float* steps;  // what 1 stands for, in each row
};

/// Weights, each column scaled as far as it can be with no risk that a 32-bit sum overflows. They lie in strips of
/// kRowAlignment columns, and within a strip two rows are interleaved, as the multiplying instructions take them.
class PackedMatrix {
public:
    PackedMatrix() = default;
    explicit PackedMatrix(const Matrix& weights);

    int row_pairs() const { return row_pairs_; }
    /// The column's first two rows. The next two are kPairStride further on.
    const std::int16_t* column(int index) const { return values_.data() + offset(index); }
    const float* steps() const { return steps_.data(); }

    static constexpr int kPairStride = 2 * kRowAlignment;

private:
    size_t offset(int column) const {
        return static_cast<size_t>(column / kRowAlignment) * row_pairs_ * kPairStride + column % kRowAlignment * 2;
    }

    int row_pairs_ = 0;
    AlignedVector<std::int16_t> values_;
    AlignedVector<float> steps_;
};

/// What a product does with a second operand on its way out of the registers.
enum class Then { kNothing, kGate, kAdd };

}  // namespace saunter::core
