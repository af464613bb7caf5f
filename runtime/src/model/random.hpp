#pragma once

#include <cstdint>

namespace saunter::core {

/// SplitMix64. The standard library's distributions differ between platforms, and a seed must not.
class Random {
public:
    /// Different streams of one seed are independent.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) { state_ = bits() ^ (stream * kOdd); }

    std::uint64_t bits() {
        std::uint64_t z = state_ += kStep;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL;
        return z ^ (z >> 31);
    }

    /// As if bits() had been called this often.
    void skip(std::uint64_t draws) { state_ += draws * kStep; }

    float uniform() { return static_cast<float>(static_cast<int>(bits() >> 40)) * 0x1p-24F; }
    float uniform(float low, float high) { return low + (high - low) * uniform(); }
    bool chance(float probability) { return uniform() < probability; }
    int below(int count) { return static_cast<int>(((bits() >> 32) * static_cast<std::uint64_t>(count)) >> 32); }

    /// Unit variance and bell-shaped (a sum of four uniforms), with no outlier past 3.5.
    float normal() {
        const std::uint64_t b = bits();
        const auto sum = static_cast<int>((b & 0xFFFF) + (b >> 16 & 0xFFFF) + (b >> 32 & 0xFFFF) + (b >> 48));
        return static_cast<float>(sum - 2 * 0xFFFF) * (1.7320508F / 65536);
    }

    void transfer(auto& archive) { archive(state_); }

private:
    static constexpr std::uint64_t kStep = 0x9E3779B97F4A7C15ULL;
    static constexpr std::uint64_t kOdd = 0xD1342543DE82EF95ULL;
    std::uint64_t state_;
};

}  // namespace saunter::core
