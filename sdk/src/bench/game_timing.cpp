#include "bench/game_rig.hpp"
#include "bench/game_workload.hpp"
#include "bench/measuring.hpp"
#include "character/batch.hpp"
#include "kernels/kernels.hpp"

namespace saunter::sdk {
namespace {

using namespace measuring;

constexpr int kSettlingFrames = 60;  // for the blends and speeds to take hold
constexpr int kCrowdFrames = 5;      // in a round, for each figure
constexpr int kLoneFrames = 512;
constexpr int kSpawned = 50;

Character spawn(const Model& model, const Retarget& rig, int index) {
    return Character(model, {sizeof(saunter_character_def), index % model.info().style_count,
                             static_cast<std::uint64_t>(index), rig.get()});
}

/// The handle, and all that it asks of the runtime's allocator.
size_t character_bytes(const Model& model, const Retarget& rig) {
    size_t live = sizeof(saunter_character);
    saunter_set_allocator(
        [](void* user, size_t size) { return *static_cast<size_t*>(user) += size, std::malloc(size); },
        [](void* user, void* memory, size_t size) { *static_cast<size_t*>(user) -= size, std::free(memory); }, &live);
    const auto restore = [](void* /*unused*/) { saunter_set_allocator(nullptr, nullptr, nullptr); };
    const std::unique_ptr<void, decltype(restore)> guard(&live, restore);
    const Character character = spawn(model, rig, 0);
    return live;
}

/// Microseconds a character. They all live until the end, so each takes new memory.
float time_spawning(const Model& model, const Retarget& rig, int first) {
    std::vector<Character> spawned;
    spawned.reserve(kSpawned);
    Stopwatch watch;
    for (int i = first; i < first + kSpawned; ++i) spawned.push_back(spawn(model, rig, i));
    return watch.lap() / kSpawned;
}

GameTiming time_on_rig(const Model& model, const Retarget& rig) {
    constexpr int kCount = GameTiming::kCharacters;
    GameWorkload crowd(model, rig, kCount);
    GameWorkload few(model, rig, GameTiming::kFew);
    GameWorkload alone(model, rig, 1);
    for (int frame = 0; frame < kSettlingFrames; ++frame) crowd.run_frame(), few.run_frame(), alone.run_frame();

    // The two best sets are what players have.
    std::vector<const core::Kernels*> sets = core::simd_targets();
    sets.resize(std::clamp<size_t>(sets.size() - 1, 1, 2));
    std::vector<Signal> frames(sets.size());
    Signal baseline, few_frames, lone_frames, world, skinning, spawning;
    StageTimes stages;
    for (int round = 0; round < kRounds; ++round) {
        for (size_t s = 0; s < sets.size(); ++s) {
            core::force_simd_target(sets[s]);
            time_calls(kCrowdFrames, frames[s], [&] { crowd.run_frame(); });
        }
        core::force_simd_target(nullptr);
        for (int frame = 0; frame < kCrowdFrames / 2; ++frame) stages.time_frame(crowd);
        time_calls(1, world, [&] { crowd.run_world_frame(); });
        time_calls(1, skinning, [&] { crowd.run_skinning_frame(); });
        time_calls(4 * kCrowdFrames, few_frames, [&] { few.run_frame(); });
        // A whole loop of commands, as one character's frames differ: only some plan a landing.
        Stopwatch watch;
        for (int frame = 0; frame < kLoneFrames; ++frame) alone.run_frame();
        lone_frames.push_back(watch.lap() / kLoneFrames);
        spawning.push_back(time_spawning(model, rig, round * kSpawned));
        baseline.push_back(time_baseline());
    }

    GameTiming timing{kGameRigJoints, model.info().has_moves != 0};
    for (size_t s = 0; s < sets.size(); ++s) timing.sets.push_back({sets[s]->name, median(frames[s]) / kCount});
    timing.baseline_us = median(baseline);
    timing.few_us = median(few_frames) / GameTiming::kFew;
    timing.alone_us = median(lone_frames);
    timing.world_us = median(world) / kCount;
    timing.skinning_us = median(skinning) / kCount;
    timing.stages = stages.each_of(kCount);
    timing.ground_queries = crowd.ground_queries();
    timing.create_us = median(spawning);
    timing.character_bytes = character_bytes(model, rig);
    return timing;
}

}  // namespace

std::optional<GameTiming> time_game(const std::filesystem::path& model_file) {
    const Model model(model_file.string());
    if (model.info().has_gait == 0) return std::nullopt;
    try {
        return time_on_rig(model, retarget_to_game_rig(model));
    } catch (const Error& error) {
        if (error.status() != SAUNTER_ERROR_RIG) throw;
        return std::nullopt;
    }
}

}  // namespace saunter::sdk
