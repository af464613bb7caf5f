#include "bench/timing.hpp"

#include <chrono>

#include "bench/baseline.hpp"
#include "features/signal.hpp"

namespace saunter::sdk {
namespace {

constexpr int kRounds = 21;
constexpr int kUpdatesPerRound = 2000;

double time_baseline() {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512dq")) return time_baseline_avx512();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return time_baseline_avx2();
#endif
    return time_baseline_portable();
}

}  // namespace

Timing time_characters(const Model& model, int character_count) {
    const saunter_model_info info = model.info();
    std::vector<Character> crowd;
    for (int i = 0; i < character_count; ++i) {
        saunter_character_def def = saunter_default_character_def();
        def.seed = i;
        def.style = i % info.style_count;
        crowd.emplace_back(model, def);
    }
    std::vector<saunter_transform> pose(info.joint_count);
    const int frames = std::max(1, kUpdatesPerRound / character_count);
    Signal ours, baseline;
    for (int round = 0; round < kRounds; ++round) {
        for (int i = 0; i < character_count; ++i)
            crowd[i].fade_to((i + round) % info.style_count, frames / info.frame_rate);
        const auto start = std::chrono::steady_clock::now();
        for (int frame = 0; frame < frames; ++frame) {
            const float heading = 0.01F * static_cast<float>(round * frames + frame);
            for (Character& character : crowd) {
                character.steer({std::sin(heading), 0, std::cos(heading)});
                character.update(1 / info.frame_rate);
                character.local_pose(pose);
            }
        }
        ours.push_back(std::chrono::duration<float, std::micro>(std::chrono::steady_clock::now() - start).count() /
                       static_cast<float>(frames * character_count));
        baseline.push_back(static_cast<float>(time_baseline()));
    }
    return {quantile(ours, 0.5F), quantile(baseline, 0.5F)};
}

}  // namespace saunter::sdk
