#pragma once

#include "training/descent.hpp"

namespace saunter::sdk {

/// Adam along the principal axes of each block's gradients, after Vyas and others (2024), "SOAP: Improving and
/// Stabilizing Shampoo using Adam". The frames of a history are nearly equal, and what keeps a walk going is in their
/// small differences, which plain Adam is slow to find.
class SoapDescent {
public:
    /// The weights must outlive it.
    explicit SoapDescent(std::vector<Matrix*> weights);

    /// Moves the weights down `gradients`, whose joint norm is first clipped to 1.
    /// `count` is the number of this step, from 1.
    void step(float rate, int count);
    /// Without the weights.
    std::vector<Matrix*> state();

    /// One for each block of weights, to be set before a step, which uses them up.
    std::vector<Matrix> gradients;

private:
    /// A block's rows, or its columns. It is empty if they are not rotated.
    struct Side {
        explicit Side(int size);
        /// Takes in a gradient whose columns are this side.
        void observe(const Matrix& gradient);
        void find_axes();

        Matrix covariance;
        Matrix axes;     // a row each
        Matrix inverse;  // their transpose
    };

    /// Onto the block's axes, or back.
    void rotate(size_t block, Matrix& values, bool back);

    std::vector<Matrix*> weights_;
    std::vector<std::array<Side, 2>> sides_;
    std::vector<Matrix> moves_, spare_;
    AdamDescent adam_;
};

}  // namespace saunter::sdk
