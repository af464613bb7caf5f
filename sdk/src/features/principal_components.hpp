#pragma once

#include <Eigen/Core>
#include <vector>

#include "features/encoding.hpp"

namespace saunter::sdk {

/// The tracks' rows, one track after another.
Eigen::MatrixXd stacked(const std::vector<Matrix>& tracks);

/// The leading principal components' scores, of unit variance, by orthogonal iteration: few are wanted of many.
Eigen::MatrixXd leading_scores(const Eigen::MatrixXd& values, int wanted);

/// The leading principal axes of centred rows, a row each. An axis is as long as the deviation along it.
Matrix principal_axes(const Matrix& centred, int count);

}  // namespace saunter::sdk
