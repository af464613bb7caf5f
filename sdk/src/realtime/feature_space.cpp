#include "realtime/feature_space.hpp"

#include "kernels/kernels.hpp"
#include "training/eigenvectors/eigenvectors.hpp"

namespace saunter::sdk {
namespace {

constexpr int kFeatures = 64;                     // the last of them moves a body by under a centimetre
constexpr float kLeastMovement = 3e-4F;           // leg lengths: a feature that makes less is noise
constexpr int kMixedFrom = Channel::rotation(1);  // the channels before it are features of their own

}  // namespace

FeatureFinder::FeatureFinder(const Body& body) : body_(body), moments_(body.channel_count(), body.channel_count()) {}

void FeatureFinder::add(const Matrix& rows, float weight) {
    Matrix metres = rows;
    for (int t = 0; t < rows.rows(); ++t) {
        for (int c = 0; c < rows.columns(); ++c) metres[t][c] *= body_.importance[c] * std::sqrt(weight);
    }
    core::add_multiply_transposed(moments_, metres, metres);
    total_ += static_cast<double>(weight) * rows.rows();
}

void FeatureFinder::add(const FeatureFinder& other) {
    for (int c = 0; c < moments_.rows(); ++c) add_scaled(moments_[c], other.moments_[c], 1);
    total_ += other.total_;
}

core::PoseBasis FeatureFinder::basis() const {
    // Each feature is an axis of unit length among the channels in metres, with the deviation along it.
    std::vector<std::pair<Signal, float>> axes;
    const auto consider = [&](const Signal& axis) {
        double variance = 0;
        for (int c = 0; c < moments_.rows(); ++c) {
            if (axis[c] != 0)
                variance += axis[c] * std::inner_product(axis.begin(), axis.end(), moments_[c].begin(), 0.0);
        }
        const auto deviation = static_cast<float>(std::sqrt(std::max(variance, 0.0) / total_));
        if (deviation > kLeastMovement * body_.corpus.size) axes.emplace_back(axis, deviation);
    };
    const int channels = body_.channel_count();
    for (int own = 0; own < kMixedFrom; ++own)
        consider(tabulate(channels, [&](int c) { return c == own ? 1.0F : 0.0F; }));

    const int mixed = channels - kMixedFrom;
    Matrix block(mixed, mixed), components(mixed, mixed);
    for (int c = 0; c < mixed; ++c) std::copy_n(&moments_[kMixedFrom + c][kMixedFrom], mixed, block[c].begin());
    if (mixed > 0) find_eigenvectors(components, block);
    // They come weakest first.
    for (int i = mixed - 1; i >= std::max(mixed - kFeatures, 0) && axes.size() < kFeatures; --i)
        consider(tabulate(channels, [&](int c) { return c < kMixedFrom ? 0 : components[i][c - kMixedFrom]; }));

    const int count = static_cast<int>(axes.size());
    core::PoseBasis basis{body_.channels, Matrix(count, channels), Matrix(count, channels)};
    for (int i = 0; i < count; ++i) {
        const auto& [axis, deviation] = axes[i];
        for (int c = 0; c < channels; ++c) {
            basis.features[i][c] = axis[c] * deviation / body_.importance[c];
            basis.projection[i][c] = axis[c] * body_.importance[c] / deviation;
        }
    }
    return basis;
}

Signal feature_importance(const Body& body, const core::PoseBasis& basis) {
    return tabulate(basis.features.rows(), [&](int i) {
        float square = 0;
        for (int c = 0; c < body.channel_count(); ++c)
            square += std::pow(basis.features[i][c] * body.importance[c], 2.0F);
        return std::sqrt(square);
    });
}

int feature_of_channel(const core::PoseBasis& basis, int channel) {
    for (int i = 0; i < basis.features.rows(); ++i) {
        if (basis.features[i][channel] != 0) return i;
    }
    return -1;
}

}  // namespace saunter::sdk
