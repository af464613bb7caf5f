// Every move of every style: captured where the clips show it, and derived where they do not.
#pragma once

#include <optional>

#include "realtime/responses.hpp"
#include "realtime/stand_and_air.hpp"
#include "realtime/stride_bank.hpp"

namespace saunter::sdk {

/// One style's moves.
struct Repertoire {
    std::string name;
    Move primary = core::kWalkForward;  // the move whose captured strides are in the bank
    std::optional<StrideBank> bank;
    std::array<Cycle, core::kStrideMoveCount> cycles;
    std::array<Signal, core::kStrideMoveCount> means;  // of each cycle
    Signal stand;
    Responses responses;
    CapturedLeans leans;
    AirPoses air;

    core::Gait gait;
    core::MoveSet moves;
    std::array<std::string, core::kMoveCount> sources;  // where each move came from, for the user
    bool has_weak_gait = false;                         // its walk or its run is only the other, retimed
    float left_out_seconds = 0;

    bool has_captured(int move) const { return (moves.captured >> move & 1) != 0; }
};

/// One for each of the corpus's styles, and empty for those with no gait. `base` is a further style, on the corpus's
/// skeleton, that only lends its moves; it may be null.
std::vector<std::optional<Repertoire>> make_repertoires(const Corpus& corpus, const CorpusStyle* base);

/// What was captured, derived and left out, and what would make the weak moves better.
std::string describe(std::span<const std::optional<Repertoire>> repertoires);

}  // namespace saunter::sdk
