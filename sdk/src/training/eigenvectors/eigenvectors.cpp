#include "training/eigenvectors/eigenvectors.hpp"

#include <Eigen/Eigenvalues>

namespace saunter::sdk {

void find_eigenvectors(core::Matrix& out, const core::Matrix& symmetric) {
    const int size = symmetric.rows();
    Eigen::MatrixXf values(size, size);
    for (int i = 0; i < size; ++i) std::copy_n(symmetric[i].begin(), size, &values(0, i));
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXf> solver(values);
    if (solver.info() != Eigen::Success) return;
    for (int i = 0; i < size; ++i) std::copy_n(&solver.eigenvectors()(0, i), size, out[i].begin());
}

}  // namespace saunter::sdk
