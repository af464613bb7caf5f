#include "realtime/variation.hpp"

#include <Eigen/Core>

#include "features/conform.hpp"
#include "features/principal_components.hpp"

namespace saunter::sdk {
namespace {

using Eigen::MatrixXd;

constexpr float kLowPassSeconds = 0.05F;  // the chain, which has four states to a cycle, smooths the rest

void low_pass_each_track(MatrixXd& values, const std::vector<Matrix>& tracks) {
    int first = 0;
    for (const Matrix& track : tracks) {
        for (int c = 0; c < values.cols(); ++c) {
            const auto column = smoothed(tabulate(track.rows(), [&](int t) { return values(first + t, c); }),
                                         kLowPassSeconds * kModelRate);
            std::copy(column.begin(), column.end(), &values(first, c));
        }
        first += track.rows();
    }
}

}  // namespace

VariationFit fit_variation(const std::vector<Matrix>& tracks, const Signal& importance) {
    MatrixXd residual = stacked(tracks);
    const auto count = static_cast<double>(residual.rows());
    low_pass_each_track(residual, tracks);

    MatrixXd weighted = residual;
    for (int c = 0; c < weighted.cols(); ++c) weighted.col(c) *= importance[c];
    const MatrixXd scores = leading_scores(weighted, core::kVariationUnits);
    const MatrixXd basis = scores.transpose() * residual / count;

    VariationFit result{{}, Matrix(core::kVariationUnits, static_cast<int>(residual.cols()))};
    for (int i = 0; i < core::kVariationUnits; ++i) {
        for (int c = 0; c < residual.cols(); ++c) result.basis[i][c] = static_cast<float>(basis(i, c));
        result.strengths[i] = static_cast<float>((scores.col(i).transpose() * weighted).norm() / count);
    }
    double squared_rate = 0;
    int row = 0;
    for (const Matrix& track : tracks) {
        Matrix& units = result.units.emplace_back(track.rows(), core::kVariationUnits);
        for (int t = 0; t < track.rows(); ++t, ++row) {
            for (int i = 0; i < core::kVariationUnits; ++i) units[t][i] = static_cast<float>(scores(row, i));
            if (t > 0) squared_rate += (scores.row(row) - scores.row(row - 1)).squaredNorm();
        }
    }
    // Noise through three lags of T seconds changes at a rate of deviation 1 / (T sqrt(3)).
    const double rate = std::sqrt(squared_rate / count / core::kVariationUnits) * kModelRate;
    result.seconds = static_cast<float>(std::clamp(1 / (std::sqrt(3.0) * rate + 1e-9), 0.12, 1.0));
    return result;
}

}  // namespace saunter::sdk
