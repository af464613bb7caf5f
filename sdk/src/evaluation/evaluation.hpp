#pragma once

#include "evaluation/figures.hpp"
#include "evaluation/following.hpp"
#include "evaluation/move_reports.hpp"

namespace saunter::sdk {

struct StyleReport {
    std::string name;
    float fidelity = 0;  // the share of generated half seconds whose nearest captured one has this style
    float distance = 0;  // root-mean-square cm a joint, to the nearest of this style
    Figures generated, captured;
    std::vector<std::string> problems;     // none if the style is good
    Clip generated_strip, captured_strip;  // a few frames of each, to look at
    std::vector<MoveReport> moves;         // none without moves, or without a gait
};

struct Evaluation {
    std::string model_name;
    double seconds = 0;  // generated of each style
    std::vector<StyleReport> styles;
    std::vector<core::CurvePoint> training_curve;
    std::vector<FollowedTake> followed;  // none without moves
    bool follows_held_out = false;       // and not the takes that it was trained on
};

/// Generates each style that the model and the corpus share. Throws InputError if there is none, or the rigs differ.
/// It also follows the path of each take of `held_out`, or of the corpus if that is null.
Evaluation evaluate(const std::filesystem::path& model_file, const Corpus& corpus, std::uint64_t seed, const Log& warn,
                    const Corpus* held_out = nullptr);

/// One of the figures that are given for both the model and the captures.
template <class Set>
struct ColumnOf {
    const char* key;
    const char* heading;
    float Set::*member;
    float shown_scale;
    int decimals;
};
using FigureColumn = ColumnOf<Figures>;
using MoveColumn = ColumnOf<MoveFigures>;
inline constexpr std::array kFigureColumns{
    FigureColumn{"speed_m_s", "speed m/s", &Figures::speed, 1, 2},
    FigureColumn{"skate_cm_s", "skate cm/s", &Figures::skate, 1, 1},
    FigureColumn{"shake_m_s2", "shake m/s2", &Figures::shake, 1, 1},
    FigureColumn{"stall_share", "stalls %", &Figures::stalls, 100, 0},
    FigureColumn{"variation_cm", "variation cm", &Figures::variation, 1, 1},
};
inline constexpr std::array kMoveColumns{
    MoveColumn{"speed_m_s", "speed m/s", &MoveFigures::speed, 1, 2},
    MoveColumn{"slide_cm_s", "slide cm/s", &MoveFigures::slide, 1, 1},
    MoveColumn{"shins_cm", "shins cm", &MoveFigures::shins, 1, 1},
    MoveColumn{"peak_acceleration_m_s2", "peak m/s2", &MoveFigures::peak_acceleration, 1, 0},
    MoveColumn{"flight_share", "flight %", &MoveFigures::flight, 100, 0},
};
using FollowingColumn = ColumnOf<FollowingFigures>;
inline constexpr std::array kFollowingColumns{
    FollowingColumn{"lean_cm", "lean cm", &FollowingFigures::lean, 1, 0},
    FollowingColumn{"life_m_s", "life m/s", &FollowingFigures::life, 1, 2},
    FollowingColumn{"slide_cm_s", "slide cm/s", &FollowingFigures::slide, 1, 1},
};

/// The table's text: a row of headings, then a row for each style.
std::vector<std::vector<std::string>> table_cells(const Evaluation& evaluation);
/// Likewise, with a row for each move of these styles.
std::vector<std::vector<std::string>> move_cells(std::span<const StyleReport> styles);
/// Likewise, with a row for each take that was followed.
std::vector<std::vector<std::string>> following_cells(const Evaluation& evaluation);
std::string following_title(const Evaluation& evaluation);

std::string to_text(const Evaluation& evaluation);
std::string to_json(const Evaluation& evaluation);
std::string to_html(const Evaluation& evaluation);

}  // namespace saunter::sdk
