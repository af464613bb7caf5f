#pragma once

#include <optional>
#include <saunter/saunter.hpp>

#include "evaluation/move_figures.hpp"
#include "features/moves.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

struct MoveReport {
    Move move = core::kStand;
    bool was_captured = false;  // when the model was trained; if not, it was derived
    float asked_speed = 0;      // m/s
    MoveFigures generated;
    std::optional<MoveFigures> captured;   // if the clips at hand show the move
    std::vector<std::string> problems;     // none if the move is good
    Clip generated_strip, captured_strip;  // a stand's face +Z; the second is empty without `captured`
};

/// One style of a model with moves, and what its clips show.
struct JudgedStyle {
    const Model& model;
    const std::filesystem::path& model_file;
    int index;
    const core::Style& style;
    std::span<const Take> takes;
    const FoundMoves& found;
};

inline constexpr double kMoveSeconds = 10;  // generated of each

/// Stand, walk, run, back, and strafe left and right.
std::vector<MoveReport> report_moves(const JudgedStyle& judged, const Corpus& corpus, std::uint64_t seed);

/// What is wrong with a move, beside its own capture or, failing that, beside `nearest`: the style's typical strides.
/// `size` is the leg's length over core::kStandardLeg.
std::vector<std::string> problems_of_move(const MoveReport& report, const MoveFigures& nearest, float size);

}  // namespace saunter::sdk
