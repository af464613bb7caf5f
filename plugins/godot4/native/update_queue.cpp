#include "update_queue.hpp"

#include <algorithm>

namespace saunter::godot {
namespace {

/// Characters in one batch: enough to fill the widest kernels, and few enough that their poses stay in the cache.
constexpr ptrdiff_t kBatchSize = 48;

void report(const Figure& figure) {
    saunter_event event{sizeof(event)};
    while (saunter_character_poll_event(figure.character->raw, &event) != 0) {
        figure.on_event(int64_t{event.kind}, event.position, double{event.speed});
    }
    saunter_footstep footstep{sizeof(footstep)};
    while (saunter_character_poll_footstep(figure.character->raw, &footstep) != 0) {
        figure.on_footstep(int64_t{footstep.foot}, footstep.position);
    }
}

}  // namespace

void UpdateQueue::add(const std::shared_ptr<Figure>& figure, float seconds) {
    Model& model = *figure->character->model;
    if (model.queue_batch.raw == nullptr) check(saunter_batch_create(model.raw, &model.queue_batch.raw));
    if (unreported_.empty()) request_finish_();
    figure->character->is_waiting = true;
    waiting_.push_back({figure, seconds > 0.0F ? seconds : 0.0F});  // a NaN would equal no other, nor itself
    unreported_.push_back(figure);
}

void UpdateQueue::finish() {
    run();
    for (const auto& figure : std::exchange(unreported_, {})) report(*figure);
}

void UpdateQueue::run() {
    if (is_running_) return;  // a ground function has called back
    is_running_ = true;
    std::vector<Update> updates = std::exchange(waiting_, {});
    for (auto first = updates.begin(); first != updates.end();) {
        const Model* model = first->figure->character->model.get();
        const float seconds = first->seconds;
        const auto end = std::partition(first, updates.end(), [&](const Update& update) {
            return update.figure->character->model.get() == model && update.seconds == seconds;
        });
        // Neighbours that share a retarget are retargeted side by side.
        std::sort(first, end, [](const Update& a, const Update& b) {
            return a.figure->character->retarget_id < b.figure->character->retarget_id;
        });
        while (first != end) {
            const auto next = first + std::min(kBatchSize, end - first);
            run_batch({first, next});
            first = next;
        }
    }
    is_running_ = false;
}

void UpdateQueue::run_batch(std::span<const Update> updates) {
    int32_t stride = 0;
    characters_.clear();
    for (const auto& [figure, seconds] : updates) {
        stride = std::max(stride, figure->bones.count());
        characters_.push_back(figure->character->raw);
        figure->character->is_waiting = false;
        figure->character->is_busy = true;
    }
    poses_.resize(updates.size() * stride);
    // It cannot fail: the characters are all different, and of the batch's model.
    saunter_batch_update(updates[0].figure->character->model->queue_batch.raw, characters_.data(),
                         static_cast<int32_t>(characters_.size()), updates[0].seconds, poses_.data(), stride);
    for (size_t index = 0; index < updates.size(); ++index) {
        Figure& figure = *updates[index].figure;
        figure.character->is_busy = false;
        figure.bones.set_pose(std::span(poses_).subspan(index * stride, stride), 0.0F);
    }
}

}  // namespace saunter::godot
