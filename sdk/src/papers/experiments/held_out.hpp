#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

struct HeldOut {
    Corpus training;
    std::vector<LabelledClip> tests;
};

/// Of each style, its last two takes; or if it has under five, the last four seconds, with a second's gap before them.
HeldOut hold_out_last(const Corpus& corpus);

}  // namespace saunter::sdk
