#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

struct BaseModel {
    Corpus takes;   // one style, on the model's own skeleton, with its credits
    int style = 0;  // the model's that was played
};

/// Plays the style of a model that has most to lend, through all that it can do. Throws InputError if it only walks.
BaseModel play_base_model(const std::filesystem::path& file, std::uint64_t seed);

}  // namespace saunter::sdk
