// One step of the model for several characters at once. Each gets the same bits as it would alone.
#pragma once

#include "character/walker.hpp"

namespace saunter::core {

enum class Stage { kControls, kNetwork, kRoot, kPose, kOutput };
inline constexpr int kStageCount = 5;

/// Follows the work, to time it or to fetch memory ahead of it.
class StageWatcher {
public:
    virtual ~StageWatcher() = default;
    /// After each character in the stages that go one at a time.
    virtual void between_characters() {}
    virtual void finished(Stage /*stage*/) {}
};

size_t step_scratch_bytes(const ModelData& model, int walkers);

/// Up to kMaxBatchSize walkers of one model.
void step_together(std::span<Walker* const> walkers, Scratch scratch, StageWatcher& watcher);
void step_together(std::span<Walker* const> walkers, Scratch scratch);

}  // namespace saunter::core
