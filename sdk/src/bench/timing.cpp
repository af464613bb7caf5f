#include "bench/timing.hpp"

#include <deque>

#include "bench/measuring.hpp"
#include "kernels/kernels.hpp"
#include "networks/kinds.hpp"
#include "training/two_threads.hpp"

namespace saunter::sdk {
namespace {

using namespace measuring;

constexpr int kUpdatesPerRound = 20000;
constexpr int kFewestFramesPerRound = 15;
constexpr int kEigenBatch = 128;
constexpr int kFewestForTwoThreads = 2 * core::kRowAlignment;  // fills the widest lanes on each

/// The 16-bit kernel on a product that fits the first cache.
double packed_gemm_rate() {
    constexpr int kRows = core::kMaxBatchSize, kDepth = 192, kColumns = 96, kRepeats = 200;
    const core::PackedMatrix weights(core::Matrix(kDepth, kColumns));
    core::Matrix out(kRows, kColumns);
    core::Scratch measure;
    const core::Quantised sized(measure, kRows, kDepth);
    core::AlignedVector<std::byte> memory(measure.used());
    core::Scratch scratch(memory.data());
    const core::Quantised in(scratch, kRows, kDepth);
    Signal times;
    time_calls(kRounds, times, [&] {
        for (int i = 0; i < kRepeats; ++i) core::multiply(out, in, weights);
    });
    return 1e-3 * kRows * kDepth * kColumns * kRepeats / quantile(times, 0);
}

std::optional<Timing::Arithmetic> time_arithmetic(const core::ModelData& model, double network_us) {
    const core::Network& network = *model.network;
    if (network.factor_count() == 0) return std::nullopt;
    const core::NetworkShape s = model.shape();
    const BaselineShape alone{s.features,
                              s.past_size() + s.controls,
                              s.styles + s.controls,
                              network.hidden_count(),
                              network.factor_count(),
                              model.sampling.sweeps,
                              s.is_tied};
    BaselineShape batched = alone;
    batched.characters = kEigenBatch;
    const Baseline baseline = best_baseline();
    const auto eigen_us = [&](const BaselineShape& shape, int frames) {
        return median(tabulate(7, [&](int) { return static_cast<float>(baseline.time_fcrbm(shape, frames)); }));
    };
    double float_peak = 0;
    for (int round = 0; round < 3; ++round) {
        for (const int size : {192, 384, 576}) float_peak = std::max(float_peak, baseline.gemm_rate(size));
    }
    return {{alone.multiply_adds(), network_us, eigen_us(alone, 100), eigen_us(batched, 4), float_peak,
             packed_gemm_rate()}};
}

}  // namespace

Timing time_characters(const std::filesystem::path& model_file, int character_count) {
    Timing timing;
    Signal loads;
    time_calls(kRounds, loads, [&] { const Model model(model_file.string()); });
    timing.load_ms = median(loads) / 1e3;

    const Model model(model_file.string());
    Stopwatch watch;
    PlainWorkload crowd(model, 0, character_count);
    timing.create_us = watch.lap() / character_count;
    std::deque<PlainWorkload> halves;
    if (character_count >= kFewestForTwoThreads && std::thread::hardware_concurrency() > 1) {
        halves.emplace_back(model, 0, character_count / 2);
        halves.emplace_back(model, character_count / 2, character_count - character_count / 2);
    }

    // A slow model gets fewer frames.
    Signal one_thread, two_threads, baseline;
    time_calls(1, one_thread, [&] { crowd.run_frame(); });
    const int frames = std::clamp(static_cast<int>(5e4F / one_thread[0]), kFewestFramesPerRound,
                                  std::max(kFewestFramesPerRound, kUpdatesPerRound / character_count));
    StageTimes stages;
    TwoThreads threads;
    for (int round = 0; round < kRounds; ++round) {
        time_calls(frames, one_thread, [&] { crowd.run_frame(); });
        for (int frame = 0; frame < frames / 4; ++frame) stages.time_frame(crowd);
        if (!halves.empty()) {
            // They meet once a round: waking a sleeping thread on every frame would time the operating system.
            const auto run_half = [&](int h) {
                for (int frame = 0; frame < frames; ++frame) halves[h].run_frame();
            };
            time_calls(1, two_threads, [&] { threads.run(run_half); });
        }
        baseline.push_back(time_baseline());
    }
    timing.us_per_character = median(one_thread) / character_count;
    timing.baseline_us = median(baseline);
    timing.frame_ms = median(one_thread) / 1e3;
    timing.frame_p99_ms = quantile(one_thread, 0.99F) / 1e3;
    if (!halves.empty()) timing.two_thread_speedup = median(one_thread) * frames / median(two_threads);
    timing.stages = stages.each_of(character_count);
    timing.arithmetic = time_arithmetic(core::read_model_file(model_file.string()),
                                        timing.stages[StageTimes::index_of(core::Stage::kNetwork)].us);

    const auto median_frame = [&] {
        Signal times;
        time_calls(frames, times, [&] { crowd.run_frame(); });
        return median(times) / character_count;
    };
    const auto sets = core::simd_targets();
    for (const core::Kernels* set : std::span(sets).subspan(1)) {
        core::force_simd_target(set);
        timing.narrower_sets.push_back({set->name, median_frame()});
    }
    core::force_simd_target(nullptr);

    // Whole intervals, as a character alone steps in only one frame of each.
    crowd.set_step_interval(core::kMaxInterval);
    Signal intervals;
    time_calls(frames, intervals, [&] {
        for (int i = 0; i < core::kMaxInterval; ++i) crowd.run_frame();
    });
    timing.distant_us = median(intervals) / core::kMaxInterval / character_count;
    return timing;
}

}  // namespace saunter::sdk
