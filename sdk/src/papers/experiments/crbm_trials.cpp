#include "papers/experiments/crbm_trials.hpp"

#include "papers/paper_kinds.hpp"

#include <fmt/format.h>

namespace saunter::sdk {

core::ModelData train_for(const ExperimentRun& run, const Corpus& corpus, TrainingPlan plan) {
    plan.effort *= run.effort;
    run.note(fmt::format("training {} {} {}", plan.kind, plan.preset, fmt::join(plan.settings, " ")));
    return train_kind(find_kind(paper_kinds(), plan), corpus, plan, {.seed = run.seed}).value_or(core::ModelData());
}

std::vector<LabelledClip> clips_of(const ExperimentRun& run, std::string_view set) {
    std::vector<LabelledClip> clips;
    read_clips(
        {run.list(set)}, {}, [](const std::string&) {}, [&](LabelledClip clip) { clips.push_back(std::move(clip)); });
    return clips;
}

Corpus corpus_from(const std::vector<LabelledClip>& clips) {
    return build_corpus([&](const auto& take) { std::for_each(clips.begin(), clips.end(), take); },
                        [](const std::string&) {});
}

Take generated_take(const Corpus& corpus, const core::ModelData& model, int style, float seconds,
                    const core::Sampling& sampling, std::uint64_t seed, std::span<const float> descriptors) {
    const Matrix frames =
        generated_frames(model, style, static_cast<int>(seconds * model.frame_rate), sampling, seed, descriptors);
    Take take{resampled(decoded_clip(model, frames, {}), kModelRate)};
    if (!corpus.feet.empty()) take.stretches = find_stretches(take.clip, {corpus.feet[0].leg, corpus.feet[1].leg});
    return take;
}

std::string beside(float generated, float captured, int decimals) {
    return fmt::format("{:.{}f} ({:.{}f})", generated, decimals, captured, decimals);
}

}  // namespace saunter::sdk
