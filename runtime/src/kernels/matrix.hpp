#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "host/hooks.hpp"

namespace saunter::core {

/// Rows are padded with zeros to the widest SIMD vector, so that kernels have no remainders to handle.
inline constexpr int kRowAlignment = kAlignment / sizeof(float);
constexpr int padded(int columns) { return (columns + kRowAlignment - 1) / kRowAlignment * kRowAlignment; }

/// Consecutive rows of a Matrix.
template <class Float>
struct RowsOf {
    Float* data = nullptr;
    int rows = 0;
    int columns = 0;

    int stride() const { return padded(columns); }
    size_t padded_size() const { return static_cast<size_t>(rows) * stride(); }
    std::span<Float> flat() const { return {data, padded_size()}; }
    std::span<Float> operator[](int row) const {
        return {data + static_cast<size_t>(row) * stride(), static_cast<size_t>(columns)};
    }
    operator RowsOf<const float>() const { return {data, rows, columns}; }
};
using Rows = RowsOf<float>;
using ConstRows = RowsOf<const float>;

struct RowRange {
    int first = 0;
    int count = 1;
};

/// Row-major and aligned. Activations have a row per case, and weights a row per input.
class Matrix {
public:
    Matrix() = default;
    Matrix(int rows, int columns)
        : rows_(rows), columns_(columns), values_(static_cast<size_t>(rows) * padded(columns)) {}

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    std::span<float> flat() { return values_; }
    std::span<const float> flat() const { return values_; }

    operator Rows() { return {values_.data(), rows_, columns_}; }
    operator ConstRows() const { return {values_.data(), rows_, columns_}; }
    std::span<float> operator[](int row) { return static_cast<Rows>(*this)[row]; }
    std::span<const float> operator[](int row) const { return static_cast<ConstRows>(*this)[row]; }
    Rows operator[](RowRange range) { return {(*this)[range.first].data(), range.count, columns_}; }
    ConstRows operator[](RowRange range) const { return {(*this)[range.first].data(), range.count, columns_}; }

    /// This matrix must already have the transposed size.
    void assign_transposed(const Matrix& other) {
        for (int row = 0; row < rows_; ++row) {
            const std::span<float> values = (*this)[row];
            for (int column = 0; column < columns_; ++column) values[column] = other[column][row];
        }
    }

private:
    int rows_ = 0;
    int columns_ = 0;
    AlignedVector<float> values_;
};

inline void copy_rows(Rows out, ConstRows in) { std::copy_n(in.data, in.padded_size(), out.data); }
inline void clear_rows(Rows out) { std::fill_n(out.data, out.padded_size(), 0.0F); }

}  // namespace saunter::core
