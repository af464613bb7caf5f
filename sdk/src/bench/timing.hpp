#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

namespace saunter::sdk {

/// docs/performance.md defines each. Times are microseconds for one character and frame, unless they say otherwise.
struct Timing {
    struct Named {
        std::string_view name;
        double us = 0;
    };
    /// Of an FCRBM's network alone.
    struct Arithmetic {
        double multiply_adds = 0;
        double network_us = 0;
        double eigen_us = 0;
        double eigen_batched_us = 0;
        double float_peak = 0;  // billions of multiply-adds a second
        double packed_peak = 0;

        double rate() const { return multiply_adds / network_us / 1e3; }
    };

    double us_per_character = 0;
    double baseline_us = 0;
    double frame_ms = 0;
    double frame_p99_ms = 0;
    std::optional<double> two_thread_speedup;
    std::vector<Named> stages;
    std::vector<Named> narrower_sets;
    double distant_us = 0;
    std::optional<Arithmetic> arithmetic;
    double load_ms = 0;
    double create_us = 0;
};

/// The game's case: see GameWorkload.
struct GameTiming {
    static constexpr int kCharacters = 1000;
    static constexpr int kFew = 50;

    int joints = 0;
    bool has_moves = false;
    std::vector<Timing::Named> sets;  // the two best instruction sets with vectors, best first
    double baseline_us = 0;
    double few_us = 0;
    double alone_us = 0;
    double world_us = 0;
    double skinning_us = 0;
    std::vector<Timing::Named> stages;
    double ground_queries = 0;
    double create_us = 0;
    size_t character_bytes = 0;
};

/// The runtime and what it is compared with take turns, so that a busy machine slows both alike.
Timing time_characters(const std::filesystem::path& model_file, int character_count);
/// Nothing, for a model that cannot be steered or cannot drive a humanoid.
std::optional<GameTiming> time_game(const std::filesystem::path& model_file);

}  // namespace saunter::sdk
