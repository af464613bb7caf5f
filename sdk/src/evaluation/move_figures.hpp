// Measures of one move, from joint positions. Captured and generated clips go through the same code.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

struct MoveFigures {
    float speed = 0;              // m/s at which the pelvis gets anywhere, without its sway
    float slide = 0;              // cm/s over the ground of the stillest ankle or toe that is down
    float shins = 0;              // cm between the shins' axes, at their closest
    float peak_acceleration = 0;  // m/s^2, of the pelvis, knees, chest and head
    float flight = 0;             // the share of frames with both feet clear of the ground
};

/// `takes` are on the corpus's skeleton, which must have feet, and on level ground.
MoveFigures measure_move(const Corpus& corpus, std::span<const Take> takes);

}  // namespace saunter::sdk
