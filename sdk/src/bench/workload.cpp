#include "bench/workload.hpp"

#include "character/batch.hpp"

namespace saunter::sdk {
namespace {

constexpr int kLoopFrames = 512;  // the commands go round a loop, which each character joins at its own place

}  // namespace

Workload::Workload(const Model& model, int first, int count)
    : info_(model.info()),
      first_(first),
      batch_(model),
      poses_(static_cast<size_t>(count) * info_.joint_count),
      weights_(info_.style_count) {
    for (int i = first; i < first + count; ++i) {
        saunter_character_def def = saunter_default_character_def();
        def.seed = i;
        def.style = i % info_.style_count;
        handles_.push_back(characters_.emplace_back(model, def).get());
    }
    for (int t = 0; t < kLoopFrames; ++t) {
        const float angle = 2 * core::kPi * static_cast<float>(t) / kLoopFrames;
        for (int s = 0; s < info_.style_count; ++s) blends_.push_back(1.05F + std::sin(angle * (1 + s % 3) + 2.4F * s));
        velocities_.push_back(core::to_c(core::turned(core::kForward * (0.7F + 0.3F * std::sin(2 * angle)), angle)));
    }
}

void Workload::give_commands() {
    int own_style = first_ % info_.style_count;
    for (int i = 0; i < static_cast<int>(handles_.size()); ++i) {
        const int t = (frame_ + 37 * (first_ + i)) % kLoopFrames;
        std::copy_n(&blends_[t * weights_.size()], weights_.size(), weights_.begin());
        weights_[own_style] += 1 + 1e-4F * static_cast<float>(first_ + i);
        own_style = own_style + 1 == info_.style_count ? 0 : own_style + 1;
        saunter_character_set_style_weights(handles_[i], weights_.data(), info_.style_count, 0);
        saunter_character_steer(handles_[i], velocities_[t]);
    }
    ++frame_;
}

void Workload::set_step_interval(int interval) {
    for (Character& character : characters_) {
        saunter_settings settings = character.settings();
        settings.step_interval = interval;
        character.set_settings(settings);
    }
}

void Workload::update(core::StageWatcher* timer) {
    batch_.get()->batch.timer = timer;
    batch_.update(handles_, 1 / info_.frame_rate, poses_);
}

void Workload::run_frame() {
    give_commands();
    if (characters_.size() > 1) return update(nullptr);
    characters_[0].update(1 / info_.frame_rate);
    characters_[0].local_pose(poses_);
}

}  // namespace saunter::sdk
