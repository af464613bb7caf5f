#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

struct BaseModel {
    CorpusStyle style;  // generated takes of each move that it has, on the corpus's skeleton
    std::vector<std::string> credits;
};

/// Plays the style of a model that has most captured moves, to lend them. Throws InputError if it has none to lend.
BaseModel load_base_model(const std::filesystem::path& file, const Corpus& corpus);

}  // namespace saunter::sdk
