// Stand-ins for captures, performed by the shipped model, so that their speed, phase and contacts are known.
#pragma once

#include "features/corpus.hpp"
#include "realtime/recipe.hpp"

namespace saunter::test {

struct KnownTake {
    sdk::Clip clip;
    std::vector<saunter_state> states;  // for each frame
};

/// Stands for `standing_seconds`, then walks straight on for `seconds`.
KnownTake known_take(const char* style, float seconds, float fps = 60, float standing_seconds = 0);

/// A chain of joints with no legs, wagging `hertz` times a second.
sdk::Clip wagging_tail(float hertz, float seconds);

sdk::Corpus corpus_of(const std::vector<std::pair<std::string, sdk::Clip>>& styles_and_clips);

/// Trains in a fraction of a second.
sdk::Recipe tiny_recipe();

}  // namespace saunter::test
