#include <fmt/core.h>
#include <saunter/saunter.h>

#include "bench/timing.hpp"
#include "commands.hpp"
#include "playback/shipped_model.hpp"

namespace saunter::cli {
namespace {

void print_named_json(const char* key, const std::vector<sdk::Timing::Named>& times) {
    fmt::print(R"("{}": {{)", key);
    for (const auto& time : times)
        fmt::print(R"({}"{}": {:.3f})", &time == times.data() ? "" : ", ", time.name, time.us);
    fmt::print("}}, ");
}

void print_game_json(const sdk::GameTiming& g) {
    fmt::print(R"("game_characters": {}, "game_joints": {}, "game_has_moves": {}, "game_us": {:.3f}, )"
               R"("game_baseline_us": {:.1f}, "game_speedup": {:.1f}, )",
               g.kCharacters, g.joints, g.has_moves, g.sets[0].us, g.baseline_us, g.baseline_us / g.sets[0].us);
    print_named_json("game_sets_us", g.sets);
    std::vector<sdk::Timing::Named> speedups = g.sets;
    for (auto& set : speedups) set.us = g.baseline_us / set.us;
    print_named_json("game_sets_speedup", speedups);
    print_named_json("game_stages_us", g.stages);
    fmt::print(R"("game_few_us": {:.3f}, )", g.few_us);
    fmt::print(R"("game_alone_us": {:.3f}, "game_alone_speedup": {:.1f}, "game_world_us": {:.3f}, )"
               R"("game_skinning_us": {:.3f}, "game_ground_queries": {:.2f}, "game_create_us": {:.1f}, )"
               R"("game_character_bytes": {}, )",
               g.alone_us, g.baseline_us / g.alone_us, g.world_us, g.skinning_us, g.ground_queries, g.create_us,
               g.character_bytes);
}

void print_game_table(const sdk::GameTiming& g) {
    fmt::print("A game's crowd: {} characters of {} joints on a slope, {}\n", g.kCharacters, g.joints,
               g.has_moves ? "moving in all directions" : "steered (this model only walks the way it faces)");
    const auto print_ratio = [&](std::string_view name, double us) {
        fmt::print("{:<10}{:8.2f} us a character and frame, {:.0f} times as fast as the baseline\n", name, us,
                   g.baseline_us / us);
    };
    print_ratio(g.sets[0].name, g.sets[0].us);
    for (const auto& stage : g.stages) fmt::print("  {:<8}{:8.2f}\n", stage.name, stage.us);
    for (size_t s = 1; s < g.sets.size(); ++s) print_ratio(g.sets[s].name, g.sets[s].us);
    print_ratio(fmt::format("Only {}", g.kFew), g.few_us);
    print_ratio("One alone", g.alone_us);
    fmt::print("Baseline  {:8.2f} us (the paper-size FCRBM in plain Eigen, 30 sweeps)\n", g.baseline_us);
    fmt::print("World     {:8.2f} us with world poses, and {:.2f} with skinning matrices\n", g.world_us, g.skinning_us);
    fmt::print("Ground    {:8.2f} queries a character and frame\n", g.ground_queries);
    fmt::print("Set-up    {:8.2f} us and {} bytes a character\n", g.create_us, g.character_bytes);
}

void print_timing_json(const sdk::Timing& t, int characters, const std::optional<sdk::GameTiming>& game) {
    fmt::print(R"({{"characters": {}, "simd": "{}", "us_per_character": {:.3f}, "baseline_us": {:.1f}, )"
               R"("speedup": {:.1f}, "frame_ms": {:.4f}, "frame_p99_ms": {:.4f}, )",
               characters, saunter_simd_name(), t.us_per_character, t.baseline_us, t.baseline_us / t.us_per_character,
               t.frame_ms, t.frame_p99_ms);
    if (t.two_thread_speedup) fmt::print(R"("two_thread_speedup": {:.2f}, )", *t.two_thread_speedup);
    print_named_json("stages_us", t.stages);
    print_named_json("narrower_sets_us", t.narrower_sets);
    fmt::print(R"("distant_us": {:.3f}, )", t.distant_us);
    if (const auto& a = t.arithmetic) {
        fmt::print(R"("multiply_adds": {:.0f}, "network_gmac_s": {:.1f}, "float_gemm_gmac_s": {:.1f}, )"
                   R"("int16_gemm_gmac_s": {:.1f}, "eigen_us": {:.3f}, "eigen_batched_us": {:.3f}, )",
                   a->multiply_adds, a->rate(), a->float_peak, a->packed_peak, a->eigen_us, a->eigen_batched_us);
    }
    if (game) print_game_json(*game);
    fmt::print("\"load_ms\": {:.2f}, \"create_us\": {:.0f}}}\n", t.load_ms, t.create_us);
}

void print_timing_table(const sdk::Timing& t, int characters, const std::optional<sdk::GameTiming>& game) {
    game ? print_game_table(*game)
         : fmt::print("A game's crowd is not timed: it needs a humanoid that can be steered\n");
    fmt::print("\nThe model's own skeleton on level ground\n");
    fmt::print("Saunter   {:8.2f} us a character and frame ({} of them, one core, {})\n", t.us_per_character,
               characters, saunter_simd_name());
    for (const auto& stage : t.stages) fmt::print("  {:<8}{:8.2f}\n", stage.name, stage.us);
    fmt::print("Baseline  {:8.2f} us (the paper-size FCRBM in plain Eigen, 30 sweeps): {:.0f} times as long\n",
               t.baseline_us, t.baseline_us / t.us_per_character);
    fmt::print("A frame   {:8.3f} ms, and {:.3f} at the 99th percentile\n", t.frame_ms, t.frame_p99_ms);
    if (t.two_thread_speedup) fmt::print("Threads   {:8.2f} times as fast on two\n", *t.two_thread_speedup);
    fmt::print("Distant   {:8.2f} us, with a step interval of 4\n", t.distant_us);
    for (const auto& set : t.narrower_sets) fmt::print("Narrower  {:8.2f} us on the {} kernels\n", set.us, set.name);
    if (const auto& a = t.arithmetic) {
        fmt::print("Network   {:8.0f} multiply-adds at {:.0f} GMAC/s\n", a->multiply_adds, a->rate());
        fmt::print("  {:.0f}% of the 16-bit GEMM peak of {:.0f}, and {:.0f}% of Eigen's float peak of {:.0f}\n",
                   100 * a->rate() / a->packed_peak, a->packed_peak, 100 * a->rate() / a->float_peak, a->float_peak);
        fmt::print("  plain Eigen takes {:.2f} us for it ({:.1f} times as long), or {:.2f} in a batch ({:.1f} times)\n",
                   a->eigen_us, a->eigen_us / a->network_us, a->eigen_batched_us, a->eigen_batched_us / a->network_us);
    }
    fmt::print("Set-up    {:8.2f} ms to load the model, and {:.0f} us to create a character\n", t.load_ms, t.create_us);
}

}  // namespace

void bench(const BenchOptions& options) {
    const auto model = options.model.empty() ? sdk::shipped_model() : std::filesystem::path(options.model);
    const sdk::Timing timing = sdk::time_characters(model, options.characters);
    (options.json ? print_timing_json : print_timing_table)(timing, options.characters, sdk::time_game(model));
}

}  // namespace saunter::cli
