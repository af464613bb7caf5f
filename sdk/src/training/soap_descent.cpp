#include "training/soap_descent.hpp"

#include "kernels/kernels.hpp"
#include "training/eigenvectors/eigenvectors.hpp"

namespace saunter::sdk {
namespace {

/// Finding a side's axes takes time as the cube of its size, so a longer one keeps those that it has.
constexpr int kLongestSide = 1024;
// In steps. Together, observing and finding the axes then cost less than the rotations do.
constexpr int kObservingInterval = 4;
constexpr int kAxesInterval = 200;
constexpr int kFirstAxes = 20;
/// Adam starts afresh on new axes, and its first steps are its largest, so the rate rises over this many.
constexpr float kSettlingSteps = 8;
constexpr float kCovarianceDecay = 0.98F;  // at each observation: it remembers about one interval

std::vector<Matrix> zeros_like(std::span<Matrix* const> blocks) {
    std::vector<Matrix> zeros;
    for (const Matrix* block : blocks) zeros.emplace_back(block->rows(), block->columns());
    return zeros;
}

}  // namespace

SoapDescent::Side::Side(int size) {
    if (size > kLongestSide) return;
    covariance = axes = Matrix(size, size);
    for (int i = 0; i < size; ++i) axes[i][i] = 1;
    inverse = axes;
}

void SoapDescent::Side::observe(const Matrix& gradient) {
    if (axes.rows() == 0) return;
    for (float& value : covariance.flat()) value *= kCovarianceDecay;
    core::add_multiply_transposed(covariance, gradient, gradient);
}

void SoapDescent::Side::find_axes() {
    if (axes.rows() == 0) return;
    find_eigenvectors(axes, covariance);
    inverse.assign_transposed(axes);
}

SoapDescent::SoapDescent(std::vector<Matrix*> weights)
    : gradients(zeros_like(weights)),
      weights_(std::move(weights)),
      moves_(gradients),
      spare_(gradients),
      adam_(gradients) {
    for (const Matrix& block : gradients) {
        const bool is_rotated = block.rows() > 1 && block.columns() > 1;
        sides_.push_back({Side(is_rotated ? block.rows() : 0), Side(is_rotated ? block.columns() : 0)});
    }
}

void SoapDescent::rotate(size_t block, Matrix& values, bool back) {
    const auto& [rows, columns] = sides_[block];
    if (rows.axes.rows() > 0) {
        core::multiply(spare_[block], back ? rows.inverse : rows.axes, values);
        std::swap(values, spare_[block]);
    }
    if (columns.axes.rows() > 0) {
        core::multiply(spare_[block], values, back ? columns.axes : columns.inverse);
        std::swap(values, spare_[block]);
    }
}

void SoapDescent::step(float rate, int count) {
    // Steps on the present axes, with this one.
    const int age = count < kFirstAxes      ? count
                    : count < kAxesInterval ? count - kFirstAxes + 1
                                            : count % kAxesInterval + 1;
    const float clip = share_within(gradients, 1);
    for (size_t b = 0; b < gradients.size(); ++b) {
        Matrix& gradient = gradients[b];
        for (float& value : gradient.flat()) value *= clip;
        auto& [rows, columns] = sides_[b];
        if (count % kObservingInterval == 0) {
            Matrix turned(gradient.columns(), gradient.rows());
            turned.assign_transposed(gradient);
            rows.observe(turned), columns.observe(gradient);
        }
        if (age == 1 && count > 1) rows.find_axes(), columns.find_axes();
        rotate(b, gradient, false);
        core::clear_rows(moves_[b]);
    }
    adam_.step(moves_, gradients, rate * std::min(1.0F, static_cast<float>(age) / kSettlingSteps), age);
    for (size_t b = 0; b < moves_.size(); ++b) {
        rotate(b, moves_[b], true);
        add_scaled(*weights_[b], moves_[b]);
    }
}

std::vector<Matrix*> SoapDescent::state() {
    std::vector<Matrix*> all = adam_.state();
    for (auto& pair : sides_) {
        for (Side& side : pair) all.insert(all.end(), {&side.covariance, &side.axes, &side.inverse});
    }
    return all;
}

}  // namespace saunter::sdk
