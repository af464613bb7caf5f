// Measures of motion, from joint positions. Captured and generated clips go through the same code.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

struct Figures {
    float speed = 0;      // m/s of the pelvis
    float skate = 0;      // cm/s over the ground of whichever ankle or toe is stillest
    float shake = 0;      // m/s^2: the joints' mean acceleration
    float stalls = 0;     // the share of two-second spans that cover under a quarter of `usual_speed`
    float variation = 0;  // cm between a joint's places about the pelvis, one gait cycle apart
};

/// `takes` are on the corpus's skeleton. With a `usual_speed` of 0, stalls are judged against their own speed.
Figures measure(const Corpus& corpus, std::span<const Take> takes, float usual_speed = 0);

}  // namespace saunter::sdk
