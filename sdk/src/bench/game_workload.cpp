#include "bench/game_workload.hpp"

#include "bench/game_rig.hpp"
#include "model/random.hpp"

namespace saunter::sdk {
namespace {

constexpr float kSlopeRise = 0.15F;  // along +Z
constexpr saunter_vec3 kSlopeNormal{0, 0.98894F, -0.14834F};
constexpr int kCrowdWidth = 32;  // characters, a metre apart

int32_t counted_slope(void* queries, saunter_vec3 point, float* height, saunter_vec3* normal) {
    ++*static_cast<std::int64_t*>(queries);
    *height = kSlopeRise * point.z;
    *normal = kSlopeNormal;
    return 1;
}

/// The style that the character was created in, and one or two of the others if the model has them.
std::vector<float> own_blend(int character, int style_count) {
    core::Random random(character);
    std::vector<float> weights(style_count);
    int style = character % style_count;
    for (int i = 0; i < std::min(2 + character % 2, style_count); ++i) {
        while (weights[style] > 0) style = random.below(style_count);
        weights[style] = random.uniform(0.3F, 1);
    }
    return weights;
}

}  // namespace

GameWorkload::GameWorkload(const Model& model, const Retarget& rig, int count)
    : Workload(model, 0, count, rig.get(), kGameRigJoints), matrices_(poses_.size()) {
    for (int i = 0; i < count; ++i) {
        Character& character = characters_[i];
        const int row = i / kCrowdWidth, column = i % kCrowdWidth;
        character.teleport(core::to_c(core::Vec3(column, kSlopeRise * static_cast<float>(row), row)), 0);
        character.set_ground(counted_slope, &queries_);
        if (info_.has_style_blending != 0) character.set_style_weights(own_blend(i, info_.style_count));
        // A game's frames do not fall on the model's steps.
        character.update(1.5F / info_.frame_rate);
        top_speeds_.push_back(character.state().max_speed);
    }
    queries_ = 0;
    // The facing turns against the travel, so each character goes every way from its facing, twice in a loop.
    for (int t = 0; t < kLoopFrames; ++t) {
        const float angle = 2 * core::kPi * static_cast<float>(t) / kLoopFrames;
        loop_.push_back({core::turned(core::kForward * (0.5F + 0.3F * std::sin(3 * angle)), angle), -angle});
    }
}

void GameWorkload::give_commands() {
    for (int i = 0; i < static_cast<int>(handles_.size()); ++i) {
        const Command& command = loop_[place_in_loop(i)];
        const saunter_vec3 velocity = core::to_c(command.velocity * top_speeds_[i]);
        if (info_.has_moves != 0) {
            saunter_character_move(handles_[i], velocity, command.facing);
        } else {
            saunter_character_steer(handles_[i], velocity);
        }
    }
    ++frame_;
}

void GameWorkload::run_world_frame() {
    give_commands();
    batch_.update_world(handles_, 1 / info_.frame_rate, poses_);
}

void GameWorkload::run_skinning_frame() {
    give_commands();
    batch_.update_skinning(handles_, 1 / info_.frame_rate, matrices_);
}

}  // namespace saunter::sdk
