#include "papers/filling/filling.hpp"

#include "model/generator.hpp"

namespace saunter::sdk {
namespace {

constexpr double kSeamSeconds = 0.25;
/// The model's last frame may fall before the capture's, and resampling looks ahead.
constexpr int kFramesPastEnd = 2;

/// The gaps at the model's rate, by its joints. A frame has one if any captured frame that it is made from does.
class ModelGaps {
public:
    ModelGaps(const core::ModelData& model, const EncodedClip& encoded, const Gaps& gaps, const Clip& clip)
        : encoded_(encoded), gaps_(gaps), step_(clip.fps / model.frame_rate), last_(clip.frame_count() - 1) {}

    bool has(int frame, int joint, int parts) const {
        if (frame >= encoded_.frames.rows()) return true;
        const int theirs = encoded_.fit.joints[joint];
        const double reach = std::max(step_, 1.0);
        const int end = std::min(last_, static_cast<int>(frame * step_ + reach));
        for (int t = std::max(0, static_cast<int>(frame * step_ - reach) + 1); theirs >= 0 && t <= end; ++t) {
            if (gaps_.has(t, theirs, parts)) return true;
        }
        return frame == 0 && theirs >= 0 && gaps_.has(0, theirs, parts);
    }

    bool has_channel(int frame, int channel) const {
        const int joint = core::joint_of_channel(channel);
        if (channel >= core::kFirstJointChannel)
            return has(frame, joint, channel < core::translation_channel(joint) ? Gaps::kRotation : Gaps::kPosition);
        // A step joins two frames, and its travel is in the first one's heading.
        const int parts = channel == core::kStepTurn ? Gaps::kRotation : Gaps::kRotation | Gaps::kPosition;
        return has(frame, 0, parts) || has(frame == 0 ? 1 : frame - 1, 0, parts);
    }

private:
    const EncodedClip& encoded_;
    const Gaps& gaps_;
    double step_;
    int last_;
};

/// Sums the steps across each run of unknown values, and spreads what that misses the far side by over the run.
template <class Value, class Step, class Wrap>
void integrate_runs(std::vector<Value>& values, const std::vector<Gaps::Run>& runs, Step step_into, Wrap wrap) {
    for (const auto [first, end] : runs) {
        for (int t = std::max(first, 1); t < end; ++t) values[t] = values[t - 1] + step_into(t);
        if (end == std::ssize(values)) continue;
        const Value miss = wrap(values[end] - values[end - 1] - step_into(end));
        for (int t = first; t < end; ++t)
            values[t] +=
                miss * (first == 0 ? 1.0F : static_cast<float>(t - first + 1) / static_cast<float>(end - first + 1));
    }
}

std::vector<Placement> filled_roots(const core::ModelData& model, const EncodedClip& encoded, const ModelGaps& gaps,
                                    const Matrix& frames) {
    const int count = frames.rows();
    Signal raw(model.layout.means.size());
    const auto steps = tabulate(
        count, [&](int t) { return model.layout.to_raw(frames[t], raw), core::FeatureLayout::root_step(raw); });
    const auto seen = [&](int t) { return encoded.roots[std::min(t, encoded.frames.rows() - 1)]; };
    const auto runs_of = [&](int part) { return runs_where(count, [&](int t) { return gaps.has(t, 0, part); }); };
    Signal headings = tabulate(count, [&](int t) { return seen(t).heading; });
    integrate_runs(
        headings, runs_of(Gaps::kRotation), [&](int t) { return steps[t].turn; },
        [](float miss) { return core::wrap_angle(miss); });
    auto positions = tabulate(count, [&](int t) { return Vec3(seen(t).position); });
    integrate_runs(
        positions, runs_of(Gaps::kPosition), [&](int t) { return core::about_up(headings[t - 1]) * steps[t].travel; },
        [](Vec3 miss) { return miss; });
    return tabulate(count, [&](int t) { return Placement{positions[t], headings[t]}; });
}

/// Puts `made` into a gap, bent near either end to meet the captured frame beyond it.
template <class Made>
void blend_into_gap(Clip& clip, int joint, Gaps::Part part, Gaps::Run run, Made made) {
    const auto length =
        static_cast<float>(std::min<double>(run.end - run.first + 1, std::max(kSeamSeconds * clip.fps, 1.0)));
    for (int t = run.first; t < run.end; ++t) {
        Transform value = made(t);
        for (const int edge : {run.first - 1, run.end}) {
            const float share = 1 - static_cast<float>(std::abs(t - edge)) / length;
            if (edge < 0 || edge >= clip.frame_count() || share <= 0) continue;
            const Transform& known = clip.pose(edge)[joint];
            const Transform there = made(edge);
            const float weight = core::smooth_step(0.0F, 1.0F, share);
            value.translation += (known.translation - there.translation) * weight;
            value.rotation =
                core::from_exp_map(core::to_exp_map(known.rotation * glm::conjugate(there.rotation)) * weight) *
                value.rotation;
        }
        copy_part(clip.pose(t)[joint], value, part);
    }
}

}  // namespace

void fill_frames(const core::ModelData& model, const MotionMatch& start, const core::Sampling& sampling,
                 std::uint64_t seed, Matrix& frames) {
    core::Generator generator(*model.network, model.shape());
    generator.set_history(start.history);
    core::Random random(seed);
    for (int t = 0; t < frames.rows(); ++t) {
        const auto frame = frames[t];
        const bool is_whole = std::none_of(frame.begin(), frame.end(), [](float value) { return std::isnan(value); });
        const auto made =
            generator.step(start.style_weights, {}, is_whole ? core::Sampling() : sampling, random, frame);
        for (size_t i = 0; i < frame.size(); ++i) frame[i] = std::isnan(frame[i]) ? made[i] : frame[i];
    }
}

void fill_clip(const core::ModelData& model, const EncodedClip& encoded, const Gaps& gaps,
               const std::vector<float>& style_weights, Clip& clip) {
    const ModelGaps model_gaps(model, encoded, gaps, clip);
    Matrix frames(encoded.frames.rows() + kFramesPastEnd, model.layout.size());
    for (int t = 0; t < frames.rows(); ++t) {
        for (int i = 0; i < frames.columns(); ++i)
            frames[t][i] = model_gaps.has_channel(t, model.layout.features[i].channel) ? NAN : encoded.frames[t][i];
    }
    fill_frames(model, find_motion_match(model, frames, style_weights), {.sweeps = model.sampling.sweeps}, 1, frames);
    const Clip made =
        resampled(decoded_clip(model, frames, filled_roots(model, encoded, model_gaps, frames)), clip.fps);

    for (int ours = 0; ours < model.skeleton.size(); ++ours) {
        const int joint = encoded.fit.joints[ours];
        if (joint < 0) continue;
        const auto made_at = [&](int t) {
            Transform value = made.pose(std::min(t, made.frame_count() - 1))[ours];
            if (ours > 0) return value;
            value.translation = (value.translation - core::kUp * encoded.lift[t]) / encoded.fit.scale;
            return core::inverse(clip.skeleton.world_of(clip.skeleton.parents[joint], clip.pose(t))) * value;
        };
        for (const Gaps::Part part : {Gaps::kRotation, Gaps::kPosition}) {
            if (part == Gaps::kPosition && ours > 0) continue;  // the model's bones are rigid
            for (const Gaps::Run run : gaps.runs(joint, part)) blend_into_gap(clip, joint, part, run, made_at);
        }
    }
}

}  // namespace saunter::sdk
