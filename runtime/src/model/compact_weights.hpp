// Weights in 16 bits, for the model file.
#pragma once

#include "model/bytes.hpp"

namespace saunter::core {

/// A step for each column, then whole numbers of steps. That is at least as fine as PackedMatrix runs them. Steps are
/// powers of two, so that weights which were read are written again unchanged.
void write_compact(ByteWriter& writer, const Matrix& block);
/// The block already has its size.
void read_compact(ByteReader& reader, Matrix& block);

}  // namespace saunter::core
