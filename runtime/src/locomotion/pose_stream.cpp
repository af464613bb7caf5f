#include "locomotion/pose_stream.hpp"

namespace saunter::core {
namespace {

// Metres. No pose has more, so this only holds a damaged model to what a saved state may keep.
constexpr float kLargestChannel = 100;
constexpr float kClampShare = 0.5F;  // of the way in each step: the pose that it is judged by is up to a step old

}  // namespace

void PoseStream::restart(const LocomotionStep& step) {
    units_ = {};
    const size_t features = step.model.feature_count();
    const std::span<float> frames = step.history.last(kKept * features);
    for (size_t i = 0; i < features; ++i)
        frames[i] = limited(2 * frames[features + i] - frames[2 * features + i], -kFeatureLimit, kFeatureLimit);
}

std::span<float> PoseStream::sample(const LocomotionStep& step, float lead) const {
    const PoseBasis& basis = *step.model.basis;
    const float t = 1 - lead;
    const auto between = [oldest = t * (t - 1) / 2, middle = 1 - t * t, newest = t * (t + 1) / 2](
                             float first, float second, float third) {
        return oldest * first + middle * second + newest * third;
    };

    const int features = basis.features.rows();
    const float* frames = step.history.last(static_cast<size_t>(kKept) * features).data();
    const std::span<float> channels = step.spare[0];
    std::array<WeightedRow, kMaxFeatures> rows;
    for (int i = 0; i < features; ++i)
        rows[i] = {i, between(frames[i], frames[features + i], frames[2 * features + i])};
    mix_rows(channels, basis.features, std::span(rows).first(features));

    Units units;
    for (size_t i = 0; i < units.size(); ++i) units[i] = between(units_[0][i], units_[1][i], units_[2][i]);
    // Whatever does not fit in the list is added in further goes.
    for (auto styles = step.styles.applied(); !styles.empty();) {
        size_t count = 0;
        for (; !styles.empty() && count + PoseBasis::kStyleRows <= rows.size(); styles = styles.subspan(1)) {
            const int first = styles[0].row * PoseBasis::kStyleRows;
            rows[count++] = {first, styles[0].weight};
            for (int i = 0; i < static_cast<int>(units.size()); ++i) {
                if (units[i] != 0) rows[count++] = {first + 1 + i, styles[0].weight * units[i]};
            }
        }
        add_mixed_rows(channels, basis.styles, std::span(rows).first(count));
    }
    for (int c = 0; c < PoseChannels::kRotations; ++c)
        channels[c] = limited(channels[c], -kLargestChannel, kLargestChannel);
    return channels;
}

void PoseStream::feed_clamps(const LocomotionStep& step) {
    const ModelData& model = step.model;
    const PoseBasis& basis = *model.basis;
    // The next pose is still to be made, so its memory is free.
    std::copy(step.last.pose.begin(), step.last.pose.end(), step.next.pose.begin());
    step.overrides.impose(step.next.pose);
    clear_rows(step.spare);
    basis.channels.encode(model.skeleton, model.feet, step.last.pose, step.spare[0]);
    basis.channels.encode(model.skeleton, model.feet, step.next.pose, step.spare[1]);

    const int features = model.feature_count();
    for (int i = 0; i < features; ++i) {
        float change = 0;
        for (int c = 0; c < step.spare.columns; ++c)
            change += basis.projection[i][c] * (step.spare[1][c] - step.spare[0][c]);
        // Every frame of the history moves, or the change would count as a velocity.
        for (size_t at = i; at < step.history.size(); at += features)
            step.history[at] = limited(step.history[at] + kClampShare * change, -kFeatureLimit, kFeatureLimit);
    }
}

}  // namespace saunter::core
