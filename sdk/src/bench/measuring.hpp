// What the benchmark's two cases share.
#pragma once

#include <chrono>
#include <utility>

#include "bench/baseline.hpp"
#include "bench/timing.hpp"
#include "bench/workload.hpp"
#include "features/signal.hpp"

namespace saunter::sdk::measuring {

inline constexpr int kRounds = 21;

class Stopwatch {
public:
    /// Microseconds since the last.
    float lap() {
        const auto start = std::exchange(start_, std::chrono::steady_clock::now());
        return std::chrono::duration<float, std::micro>(start_ - start).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

float median(const Signal& values);

/// Appends each call's microseconds, after one call that warms the cache.
void time_calls(int count, Signal& times, const auto& call) {
    call();
    Stopwatch watch;
    for (int i = 0; i < count; ++i) call(), times.push_back(watch.lap());
}

Baseline best_baseline();
/// One round's microseconds a frame.
float time_baseline();

/// The host's commands, then core::Stage's.
class StageTimes final : public core::StageWatcher {
public:
    void time_frame(Workload& crowd) {
        for (Signal& stage : frames_) stage.push_back(0);
        watch_.lap();
        crowd.give_commands();
        frames_[0].back() = watch_.lap();
        crowd.update(this);
    }
    void finished(core::Stage stage) override { frames_[index_of(stage)].back() += watch_.lap(); }

    static int index_of(core::Stage stage) { return 1 + static_cast<int>(stage); }
    std::vector<Timing::Named> each_of(int characters) const {
        std::vector<Timing::Named> stages{{"commands"}, {"controls"}, {"network"}, {"root"}, {"pose"}, {"output"}};
        for (size_t s = 0; s < frames_.size(); ++s) stages[s].us = median(frames_[s]) / characters;
        return stages;
    }

private:
    Stopwatch watch_;
    std::array<Signal, 1 + core::kStageCount> frames_;
};

}  // namespace saunter::sdk::measuring
