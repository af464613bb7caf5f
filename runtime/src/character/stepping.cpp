#include "character/stepping.hpp"

#include "character/pose_kernels.hpp"

namespace saunter::core {
namespace {

/// What a step keeps for each walker. On the stack, a lone one would pay to clear a whole batch's.
class StepMemory {
public:
    StepMemory(const ModelData& model, int walkers, Scratch& scratch)
        : cases(scratch.take<NetworkState>(walkers)),
          controls(scratch.take<Walker::Controls>(walkers)),
          jobs(scratch.take<PoseJob>(walkers)),
          rows_(scratch.take_rows(walkers + 1, spare_columns(model))) {}
    /// Its own row, and the next one's for a moment.
    Rows spare(size_t walker) const { return {rows_.data + walker * rows_.stride(), 2, rows_.columns}; }

    std::span<NetworkState> cases;
    std::span<Walker::Controls> controls;
    std::span<PoseJob> jobs;

private:
    Rows rows_;
};

/// Each takes as many steps as are due, which may be none.
void step_networks(std::span<Walker* const> walkers, const StepMemory& memory, Scratch scratch, StageWatcher& watcher) {
    const Network& network = *walkers[0]->model().network;
    std::array<Walker*, kMaxBatchSize> due;
    for (int steps_taken = 0; !walkers.empty(); ++steps_taken) {
        size_t count = 0;
        for (Walker* walker : walkers) {
            if (walker->claim_network_step(steps_taken, memory.spare(count), memory.controls[count],
                                           memory.cases[count]))
                due[count++] = walker;
        }
        walkers = std::span(due).first(count);
        watcher.finished(Stage::kControls);
        if (count == 0) return;
        network.step(memory.cases.first(count), scratch);
        watcher.finished(Stage::kNetwork);
    }
}

}  // namespace

size_t step_scratch_bytes(const ModelData& model, int walkers) {
    Scratch measure;
    const StepMemory memory(model, walkers, measure);
    return measure.used() +
           max(model.network->scratch_bytes(walkers), posing_scratch_bytes(model, walkers == 1 ? 1 : kRowAlignment));
}

void step_together(std::span<Walker* const> walkers, Scratch scratch, StageWatcher& watcher) {
    const Walker& first = *walkers[0];
    const int count = static_cast<int>(walkers.size());
    for (Walker* walker : walkers) walker->prepare(), watcher.between_characters();
    const StepMemory memory(first.model(), count, scratch);
    step_networks(walkers, memory, scratch, watcher);
    // In a loop of its own, the tables stay in the cache from one walker to the next.
    for (int i = 0; i < count; ++i) walkers[i]->decode(memory.spare(i));

    // Those with a foot lock fill the array from its start, and the others from its end.
    const std::span<PoseJob> jobs = memory.jobs;
    int locked = 0;
    for (int i = 0; i < count; ++i) {
        const PoseJob job = walkers[i]->move(memory.spare(i));
        jobs[job.lock != nullptr ? locked++ : count - 1 - (i - locked)] = job;
        watcher.between_characters();
    }
    watcher.finished(Stage::kRoot);

    for (const PoseJobs& part : {PoseJobs{first.model(), first.rig(), jobs.data(), locked},
                                 PoseJobs{first.model(), first.rig(), jobs.data() + locked, count - locked}}) {
        if (part.count == 1) make_poses_singly(part, scratch);
        if (part.count > 1) pose_kernels().make_poses(part, scratch);
    }
    for (Walker* walker : walkers) walker->finish_pose();
    watcher.finished(Stage::kPose);
}

void step_together(std::span<Walker* const> walkers, Scratch scratch) {
    StageWatcher nobody;
    step_together(walkers, scratch, nobody);
}

}  // namespace saunter::core
