#include <fmt/core.h>

#include "bench/timing.hpp"
#include "commands.hpp"
#include "playback/shipped_model.hpp"

namespace saunter::cli {

void bench(const BenchOptions& options) {
    const Model model(options.model.empty() ? sdk::shipped_model().string() : options.model);
    const sdk::Timing timing = sdk::time_characters(model, options.characters);
    const double ratio = timing.baseline_us / timing.us_per_character;
    if (options.json) {
        fmt::print(
            R"({{"characters": {}, "simd": "{}", "us_per_character": {:.3f}, "baseline_us": {:.1f}, "speedup": {:.1f}}})"
            "\n",
            options.characters, saunter_simd_name(), timing.us_per_character, timing.baseline_us, ratio);
        return;
    }
    fmt::print("Saunter   {:8.2f} us a character and frame ({} of them, one core, {})\n", timing.us_per_character,
               options.characters, saunter_simd_name());
    fmt::print("Baseline  {:8.2f} us (the paper-size FCRBM in plain Eigen, 30 sweeps): {:.0f} times as long\n",
               timing.baseline_us, ratio);
}

}  // namespace saunter::cli
