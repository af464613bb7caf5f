#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// What `saunter train` reads: lists, captures and folders, of any humanoid rigs. Throws InputError.
Corpus load_corpus(const std::vector<std::filesystem::path>& inputs, const ImportOptions& options, const Log& note);

/// The same, with each input as one style, named after it, of which only the idle and locomotion takes are kept.
/// `report` is told what became of each take.
Corpus load_locomotion_packs(const std::vector<std::filesystem::path>& inputs, const ImportOptions& options,
                             const Log& note, const Log& report);

}  // namespace saunter::sdk
