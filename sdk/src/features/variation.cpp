#include "features/variation.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "features/conform.hpp"
#include "model/random.hpp"

namespace saunter::sdk {
namespace {

using Eigen::MatrixXd;

constexpr float kLowPassSeconds = 0.1F;
constexpr double kConvincingFrames = 600;
constexpr double kLeastDeviation = 1e-3;  // metres; a weaker component is noise

MatrixXd stacked(const std::vector<Matrix>& tracks) {
    int rows = 0;
    for (const Matrix& track : tracks) rows += track.rows();
    MatrixXd all(rows, tracks[0].columns());
    rows = 0;
    for (const Matrix& track : tracks) {
        for (int t = 0; t < track.rows(); ++t, ++rows) {
            for (int c = 0; c < track.columns(); ++c) all(rows, c) = track[t][c];
        }
    }
    return all;
}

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

/// The leading principal components' scores, of unit variance, by orthogonal iteration: few are wanted of many.
MatrixXd leading_scores(const MatrixXd& values, int wanted) {
    core::Random random(1);
    MatrixXd scores(values.rows(), wanted);
    for (double& score : scores.reshaped()) score = random.normal();
    const auto count = static_cast<double>(values.rows());
    for (int pass = 0; pass < 30; ++pass) {
        scores = values * (values.transpose() * scores / count);
        for (int i = 0; i < scores.cols(); ++i) {
            for (int k = 0; k < i; ++k) scores.col(i) -= scores.col(k) * (scores.col(k).dot(scores.col(i)) / count);
            const double variance = scores.col(i).norm() / std::sqrt(count);
            scores.col(i) *= pass > 0 && variance < kLeastDeviation * kLeastDeviation ? 0 : 1 / (variance + 1e-30);
        }
    }
    return scores;
}

}  // namespace

Matrix principal_axes(const Matrix& centred, int count) {
    const MatrixXd values = stacked({centred});
    const MatrixXd basis = leading_scores(values, count).transpose() * values / static_cast<double>(values.rows());
    Matrix axes(count, centred.columns());
    for (int i = 0; i < count; ++i) {
        for (int c = 0; c < axes.columns(); ++c) axes[i][c] = static_cast<float>(basis(i, c));
    }
    return axes;
}

VariationFit fit_variation(const std::vector<Matrix>& tracks, const std::vector<Matrix>& explained, int doubtful,
                           const Signal& importance) {
    MatrixXd residual = stacked(tracks);
    const MatrixXd regressors = stacked(explained);
    const auto count = static_cast<double>(residual.rows());
    MatrixXd normal = regressors.transpose() * regressors;
    normal.diagonal().array() += 1e-6 * count;
    normal.diagonal().tail(doubtful).array() += kConvincingFrames;
    const MatrixXd fit = normal.llt().solve(regressors.transpose() * residual);
    residual -= regressors * fit;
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
