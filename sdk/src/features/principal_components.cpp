#include "features/principal_components.hpp"

#include "model/random.hpp"

namespace saunter::sdk {

using Eigen::MatrixXd;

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

MatrixXd leading_scores(const MatrixXd& values, int wanted) {
    constexpr double kLeastDeviation = 1e-3;  // metres; a weaker component is noise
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

Matrix principal_axes(const Matrix& centred, int count) {
    const MatrixXd values = stacked({centred});
    const MatrixXd basis = leading_scores(values, count).transpose() * values / static_cast<double>(values.rows());
    Matrix axes(count, centred.columns());
    for (int i = 0; i < count; ++i) {
        for (int c = 0; c < axes.columns(); ++c) axes[i][c] = static_cast<float>(basis(i, c));
    }
    return axes;
}

}  // namespace saunter::sdk
