#include "evaluation/takes.hpp"

#include "features/conform.hpp"
#include "features/steps.hpp"
#include "playback/recording.hpp"

namespace saunter::sdk {
namespace {

constexpr int kStripFrames = 12;

Take excerpt_of(const Take& take, int first, int count) {
    Take excerpt{{take.clip.name, take.clip.skeleton, take.clip.fps}};
    for (int t = first; t < first + count; ++t) excerpt.clip.append(take.clip.pose(t));
    return excerpt;
}

}  // namespace

Take generated_take(const Model& model, const std::filesystem::path& file, const Script& script, const Corpus& corpus,
                    const Log& warn) {
    Conformer conformer(corpus.skeleton, corpus.styles[0].takes[0].clip.name);
    const LabelledClip made{file, "", {}, perform(model, script, skeleton_of(model), nullptr, warn)};
    Take take{conformer.conform(made, [](const std::string&) {})};
    if (!corpus.feet.empty()) take.stretches = find_stretches(take.clip, {corpus.feet[0].leg, corpus.feet[1].leg});
    return take;
}

std::vector<Take> takes_of(std::span<const Take> whole, const FoundMoves& found, std::span<const Passage> passages) {
    std::vector<Take> takes;
    for (const Passage& each : passages) {
        Take& take = takes.emplace_back(excerpt_of(whole[each.take], each.first, each.count));
        const Stretch stretch{
            0, unwrapped_phase(std::span(found.courses[each.take].strides).subspan(each.first, each.count))};
        const bool steps = glm::length(found.courses[each.take].strides[each.first + each.count / 2]) > 0.5F;
        if (steps && stretch.cycles() > 0) take.stretches = {stretch};
    }
    return takes;
}

Clip strip_of(std::span<const Take> takes) {
    const Take* take = takes.data();
    double first = 0;
    double length = std::min<double>(take->clip.frame_count(), 3 * kModelRate);
    float most_cycles = 0;
    for (const Take& each : takes) {
        for (const Stretch& stretch : each.stretches) {
            if (stretch.cycles() <= most_cycles) continue;
            most_cycles = stretch.cycles();
            take = &each;
            // One of little more than a cycle may not hold a whole one from where the left foot is forward.
            const float start =
                std::min(std::floor(stretch.phase[stretch.frame_count() / 2]), stretch.phase.back() - 1);
            first = stretch.first_frame +
                    static_cast<double>(std::lower_bound(stretch.phase.begin(), stretch.phase.end(), start) -
                                        stretch.phase.begin());
            length = stretch.frames_per_cycle();
        }
    }
    Clip strip{"", take->clip.skeleton};
    std::vector<Transform> pose(strip.skeleton.size());
    for (int i = 0; i < kStripFrames; ++i) {
        take->clip.sample(first + length * i / kStripFrames, pose);
        strip.append(pose);
    }
    return strip;
}

}  // namespace saunter::sdk
