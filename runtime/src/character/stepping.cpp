#include "character/stepping.hpp"

#include "character/pose_kernels.hpp"

namespace saunter::core {
namespace {

/// A row for each walker, and one more, so that each can also use the next one's for a moment.
class SpareRows {
public:
    SpareRows(const ModelData& model, int walkers, Scratch& scratch)
        : rows_(scratch.take_rows(walkers + 1, spare_columns(model))) {}
    Rows of(size_t walker) const { return {rows_.data + walker * rows_.stride(), 2, rows_.columns}; }

private:
    Rows rows_;
};

/// Each takes as many steps as are due, which may be none.
void step_networks(std::span<Walker* const> walkers, const SpareRows& spare, Scratch scratch, StageWatcher& watcher) {
    const Network& network = *walkers[0]->model().network;
    std::array<Walker*, kMaxBatchSize> due;
    std::array<NetworkState, kMaxBatchSize> cases;
    std::array<Walker::Controls, kMaxBatchSize> controls;
    for (int steps_taken = 0; !walkers.empty(); ++steps_taken) {
        size_t count = 0;
        for (Walker* walker : walkers) {
            if (walker->claim_network_step(steps_taken, spare.of(count), controls[count], cases[count]))
                due[count++] = walker;
        }
        walkers = std::span(due).first(count);
        watcher.finished(Stage::kControls);
        if (count == 0) return;
        network.step(std::span(cases).first(count), scratch);
        watcher.finished(Stage::kNetwork);
    }
}

}  // namespace

size_t step_scratch_bytes(const ModelData& model, int walkers) {
    Scratch rows;
    const SpareRows spare(model, walkers, rows);
    return rows.used() +
           max(model.network->scratch_bytes(walkers), posing_scratch_bytes(model, walkers == 1 ? 1 : kRowAlignment));
}

void step_together(std::span<Walker* const> walkers, Scratch scratch, StageWatcher& watcher) {
    const Walker& first = *walkers[0];
    const int count = static_cast<int>(walkers.size());
    for (Walker* walker : walkers) walker->prepare(), watcher.between_characters();
    const SpareRows spare(first.model(), count, scratch);
    step_networks(walkers, spare, scratch, watcher);

    // Those with a foot lock fill the array from its start, and the others from its end.
    std::array<PoseJob, kMaxBatchSize> jobs;
    int locked = 0;
    for (int i = 0; i < count; ++i) {
        const PoseJob job = walkers[i]->move(spare.of(i));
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
