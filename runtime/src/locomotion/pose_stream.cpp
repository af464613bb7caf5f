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

void PoseStream::sample(const LocomotionStep& step, float lead) const {
    const PoseBasis& basis = *step.model.basis;
    const float t = 1 - lead;
    const auto between = [oldest = t * (t - 1) / 2, middle = 1 - t * t, newest = t * (t + 1) / 2](
                             float first, float second, float third) {
        return oldest * first + middle * second + newest * third;
    };

    const int features = basis.features.rows();
    const float* frames = step.history.last(static_cast<size_t>(kKept) * features).data();
    const std::span<float> channels = step.spare[0];
    std::array<float, kMaxFeatures> weights;
    for (int i = 0; i < features; ++i) weights[i] = between(frames[i], frames[features + i], frames[2 * features + i]);
    std::fill_n(channels.data(), step.spare.stride(), 0.0F);
    const int plain = static_cast<int>(basis.plain.size());
    for (int i = 0; i < plain; ++i) channels[basis.plain[i].channel] += weights[i] * basis.plain[i].scale;
    if (plain < features)
        add_rows(channels, basis.features[RowRange{plain, features - plain}], &weights[plain],
                 basis.first_mixed_channel);

    std::array<float, PoseBasis::kStyleRows> units{1};
    for (size_t i = 0; i < units_[0].size(); ++i) units[1 + i] = between(units_[0][i], units_[1][i], units_[2][i]);
    // The last are a stand's, which mostly rest.
    int used = PoseBasis::kStyleRows;
    while (units[used - 1] == 0) --used;
    for (const auto [style, share] : step.styles.applied()) {
        for (size_t i = 0; i < units.size(); ++i) weights[i] = share * units[i];
        add_rows(channels, basis.styles[RowRange{style * PoseBasis::kStyleRows, used}], weights.data());
    }
    for (int c = 0; c < PoseChannels::kRotations; ++c)
        channels[c] = limited(channels[c], -kLargestChannel, kLargestChannel);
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
