// In a folder of its own, and so compiled apart, because Eigen's solver is slow to compile.
#pragma once

#include "kernels/matrix.hpp"

namespace saunter::sdk {

/// Sets the rows of `out` to the unit eigenvectors of a symmetric matrix. If they cannot be found, it is left as it is.
void find_eigenvectors(core::Matrix& out, const core::Matrix& symmetric);

}  // namespace saunter::sdk
