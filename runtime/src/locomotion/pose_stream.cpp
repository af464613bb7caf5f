#include "locomotion/pose_stream.hpp"

namespace saunter::core {
namespace {

// Radians or metres. No pose has more, so this only holds a damaged model to what a saved state may keep.
constexpr float kLargestChannel = 100;
constexpr float kClampShare = 0.5F;  // of the way in each step: the pose that it is judged by is up to a step old

}  // namespace

PoseStream::PoseStream(const PoseBasis& basis, Scratch& scratch)
    : frames_(scratch.zero_rows(kKept, basis.channels.size())), spare_(scratch.zero_rows(2, basis.channels.size())) {}

void PoseStream::decode(const LocomotionStep& step, std::span<const float> features, const Units& units) {
    const PoseBasis& basis = *step.model.basis;
    std::copy(frames_[1].data(), frames_.data + frames_.padded_size(), frames_.data);
    const std::span<float> frame = frames_[kKept - 1];

    // Whatever does not fit in the list is added in further goes.
    std::array<WeightedRow, kMaxFeatures> rows;
    size_t count = 0;
    for (const float feature : features) rows[count] = {static_cast<int>(count), feature}, ++count;
    mix_rows(frame, basis.features, std::span(rows).first(count));
    for (auto styles = step.styles.applied(); !styles.empty();) {
        for (count = 0; !styles.empty() && count + PoseBasis::kStyleRows <= rows.size(); styles = styles.subspan(1)) {
            const int first = styles[0].row * PoseBasis::kStyleRows;
            rows[count++] = {first, styles[0].weight};
            for (int i = 0; i < static_cast<int>(units.size()); ++i) {
                if (units[i] != 0) rows[count++] = {first + 1 + i, styles[0].weight * units[i]};
            }
        }
        mix_rows(spare_[0], basis.styles, std::span(rows).first(count));
        const float* own = spare_.data;
        for (size_t c = 0; c < frame.size(); ++c)
            frame[c] = limited(frame[c] + own[c], -kLargestChannel, kLargestChannel);
    }
}

void PoseStream::restart(const LocomotionStep& step) {
    const size_t features = step.model.feature_count();
    const auto newest_two = step.history.last(2 * features);
    decode(step, newest_two.first(features), {});
    decode(step, newest_two.last(features), {});
    for (int c = 0; c < frames_.columns; ++c)
        frames_[0][c] = limited(2 * frames_[1][c] - frames_[2][c], -kLargestChannel, kLargestChannel);
}

void PoseStream::push(const LocomotionStep& step, const Units& units) {
    decode(step, step.history.last(step.model.feature_count()), units);
}

std::span<float> PoseStream::sample(float lead) {
    const float t = 1 - lead;
    const std::array<WeightedRow, kKept> shares{{{0, t * (t - 1) / 2}, {1, 1 - t * t}, {2, t * (t + 1) / 2}}};
    mix_rows(spare_[0], frames_, shares);
    return spare_[0];
}

void PoseStream::feed_clamps(const LocomotionStep& step) {
    const ModelData& model = step.model;
    const PoseBasis& basis = *model.basis;
    // The next pose is still to be made, so its memory is free.
    std::copy(step.last.pose.begin(), step.last.pose.end(), step.next.pose.begin());
    step.overrides.impose(step.next.pose);
    clear_rows(spare_);
    basis.channels.encode(model.skeleton, model.feet, step.last.pose, spare_[0]);
    basis.channels.encode(model.skeleton, model.feet, step.next.pose, spare_[1]);

    const int features = model.feature_count();
    for (int i = 0; i < features; ++i) {
        float change = 0;
        for (int c = 0; c < spare_.columns; ++c) change += basis.projection[i][c] * (spare_[1][c] - spare_[0][c]);
        // Every frame of the history moves, or the change would count as a velocity.
        for (size_t at = i; at < step.history.size(); at += features)
            step.history[at] = limited(step.history[at] + kClampShare * change, -kFeatureLimit, kFeatureLimit);
    }
}

void PoseStream::transfer(StateArchive& archive) {
    for (int row = 0; row < kKept; ++row) {
        for (float& channel : frames_[row]) archive.within(channel, -kLargestChannel, kLargestChannel);
    }
}

}  // namespace saunter::core
