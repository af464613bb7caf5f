// Clips of several rigs in one corpus, by retargeting them to the first.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// As build_corpus(), but a clip of another rig is retargeted instead of refused, if both rigs are humanoids.
Corpus build_corpus_of_any_rigs(const ClipSource& source, const Log& note);

/// Appends those that it lacks.
void add_credits(std::vector<std::string>& credits, std::span<const std::string> more);

/// The styles of `from`, on the skeleton of `onto`. Throws InputError if either is not a humanoid.
std::vector<CorpusStyle> retargeted_styles(Corpus from, const Corpus& onto);

}  // namespace saunter::sdk
