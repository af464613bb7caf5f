#include "bench/workload.hpp"

#include "character/batch.hpp"

namespace saunter::sdk {

Workload::Workload(const Model& model, int first, int count, const saunter_retarget* retarget, int joints)
    : info_(model.info()), batch_(model), poses_(static_cast<size_t>(count) * joints) {
    for (int i = first; i < first + count; ++i) {
        const saunter_character_def def{sizeof(def), i % info_.style_count, static_cast<std::uint64_t>(i), retarget};
        handles_.push_back(characters_.emplace_back(model, def).get());
    }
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
    batch_.get()->batch.timer = nullptr;
}

void Workload::run_frame() {
    give_commands();
    if (characters_.size() > 1) return update(nullptr);
    characters_[0].update(1 / info_.frame_rate);
    characters_[0].local_pose(poses_);
}

PlainWorkload::PlainWorkload(const Model& model, int first, int count)
    : Workload(model, first, count, nullptr, model.info().joint_count), first_(first), weights_(info_.style_count) {
    for (int t = 0; t < kLoopFrames; ++t) {
        const float angle = 2 * core::kPi * static_cast<float>(t) / kLoopFrames;
        for (int s = 0; s < info_.style_count; ++s) blends_.push_back(1.05F + std::sin(angle * (1 + s % 3) + 2.4F * s));
        velocities_.push_back(core::to_c(core::turned(core::kForward * (0.7F + 0.3F * std::sin(2 * angle)), angle)));
    }
}

void PlainWorkload::give_commands() {
    int own_style = first_ % info_.style_count;
    for (int i = 0; i < static_cast<int>(handles_.size()); ++i) {
        const int t = place_in_loop(first_ + i);
        std::copy_n(&blends_[t * weights_.size()], weights_.size(), weights_.begin());
        weights_[own_style] += 1 + 1e-4F * static_cast<float>(first_ + i);
        own_style = own_style + 1 == info_.style_count ? 0 : own_style + 1;
        saunter_character_set_style_weights(handles_[i], weights_.data(), info_.style_count, 0);
        saunter_character_steer(handles_[i], velocities_[t]);
    }
    ++frame_;
}

}  // namespace saunter::sdk
