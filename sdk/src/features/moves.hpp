// Which moves a style's captures show, and where. Nobody labels them: they are told by speed, direction and flight.
#pragma once

#include "features/corpus.hpp"
#include "model/moves.hpp"

namespace saunter::sdk {

using core::Move;

inline constexpr std::array<const char*, core::kMoveCount> kMoveNames{
    "walk",     "walk back", "walk left", "walk right",     "run",   "run back",
    "run left", "run right", "stand",     "start and stop", "pivot", "jump"};

inline bool is_run(int move) { return move >= core::kRunForward; }
inline bool is_sideways(int move) { return move % core::kRunForward >= core::kWalkLeft; }
/// Of a stride move's travel, from the facing.
inline float direction_of(int move) {
    return std::array{0.0F, core::kPi, core::kPi / 2, -core::kPi / 2}[move % core::kRunForward];
}

/// The way that a body faces, if these are a left joint and its twin.
inline float heading_across(const Vec3& left, const Vec3& right) {
    return core::heading_of(glm::cross(left - right, core::kUp));
}

/// Unbroken strides of one move.
struct Strides {
    const Take* take = nullptr;
    Stretch stretch;
    float speed = 0;
    float pelvis_height = 0;
};

struct FrameRange {
    const Take* take = nullptr;
    int first = 0;
    int count = 0;
};

/// It points into the style's takes.
struct FoundMoves {
    std::array<std::vector<Strides>, core::kStrideMoveCount> strides;
    std::vector<FrameRange> stands;
    std::vector<FrameRange> jumps;  // from take-off to landing
    float unsteady_cycles = 0;      // of the primary move, left out because its steady ones are plenty

    float cycles(int move) const;
    /// The move that best shows who is moving: the forward walk if there is one. kStand if there are no strides.
    Move primary() const;
};

/// Takes must have their contacts and stretches. Finds nothing on a skeleton with no legs.
FoundMoves find_moves(const Corpus& corpus, std::span<const Take> takes);

}  // namespace saunter::sdk
