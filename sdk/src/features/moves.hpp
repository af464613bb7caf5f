// Which moves a style's captures show, and where. Nobody labels them: they are told by speed, direction and flight.
#pragma once

#include "features/course.hpp"
#include "model/moves.hpp"

namespace saunter::sdk {

using core::Move;

inline constexpr std::array<const char*, core::kMoveCount> kMoveNames{
    "walk",     "walk back", "walk left", "walk right",     "run",   "run back",
    "run left", "run right", "stand",     "start and stop", "pivot", "jump"};

inline bool is_run(int move) { return move >= core::kRunForward && move < core::kStrideMoveCount; }
/// Of a stride move's travel, from the facing.
inline float direction_of(int move) {
    return std::array{0.0F, core::kPi, core::kPi / 2, -core::kPi / 2}[move % core::kRunForward];
}

/// Some frames of one of a style's takes.
struct Passage : FrameRange {
    int take = 0;
};

struct FoundMoves {
    std::vector<Course> courses;  // for each take
    /// A stride move's each hold a whole cycle. Starts, stops and pivots overlap those.
    std::array<std::vector<Passage>, core::kMoveCount> passages;
    /// The move that best shows who is moving: the forward walk if there is one. kStand if there are no strides.
    Move primary = core::kStand;
    /// The primary move's strides at one speed, if there are plenty. Otherwise all of them, lurches and turns too.
    std::vector<Passage> typical;

    float seconds(int move) const;
    /// The mean of `at(course, frame)`.
    template <class At>
    auto mean_over(std::span<const Passage> some, At at) const {
        decltype(at(courses[0], 0)) sum(0);
        int count = 0;
        for (const Passage& each : some) {
            for (int t = each.first; t < each.end(); ++t, ++count) sum += at(courses[each.take], t);
        }
        return sum / static_cast<float>(std::max(count, 1));
    }
    /// m/s for core::kStandardLeg, and cycles a second.
    float speed_of(std::span<const Passage> some) const;
    float cadence_of(std::span<const Passage> some) const;
};

/// Takes must have their contacts. Finds nothing on a skeleton with no legs.
FoundMoves find_moves(const Corpus& corpus, std::span<const Take> takes);

}  // namespace saunter::sdk
