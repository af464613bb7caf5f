#include "papers/experiments/held_out.hpp"

#include "papers/experiments/crbm_trials.hpp"

namespace saunter::sdk {

HeldOut hold_out_last(const Corpus& corpus) {
    constexpr int kSecond = static_cast<int>(kModelRate);
    std::vector<LabelledClip> training, tests;
    for (const CorpusStyle& style : corpus.styles) {
        const bool has_many = style.takes.size() >= 5;
        for (size_t i = 0; i < style.takes.size(); ++i) {
            const Clip& clip = style.takes[i].clip;
            (has_many && i + 2 >= style.takes.size() ? tests : training).push_back({clip.name, style.name, {}, clip});
        }
        if (has_many) continue;
        LabelledClip& last = training.back();
        if (last.clip.seconds() < 6) throw InputError(last.file, "is too short to hold some out; give 6 s or more");
        const auto joints = static_cast<std::ptrdiff_t>(corpus.skeleton.size());
        std::vector<Transform>& held = tests.emplace_back(last).clip.poses;
        held.erase(held.begin(), held.end() - 4 * kSecond * joints);
        last.clip.poses.resize(last.clip.poses.size() - 5 * kSecond * joints);
    }
    return {corpus_from(training), std::move(tests)};
}

}  // namespace saunter::sdk
