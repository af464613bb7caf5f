#include "evaluation/move_reports.hpp"

#include "evaluation/takes.hpp"
#include "features/conform.hpp"

namespace saunter::sdk {
namespace {

constexpr std::array kReportedMoves{core::kStand,        core::kWalkForward, core::kRunForward,
                                    core::kWalkBackward, core::kWalkLeft,    core::kWalkRight};
constexpr float kOffAxisPace = 0.8F;  // of the walk's speed, for backing and strafing that no clip shows

constexpr float kCaptureMargin = 1.5F;  // a move may be this much worse than the capture that it is judged by
// What no eye can tell apart, for core::kStandardLeg.
constexpr float kUnseenSpeed = 0.06F;   // m/s
constexpr float kUnseenFlight = 0.05F;  // of frames
constexpr float kPaceShare = 0.12F;     // of the speed that was asked for
constexpr float kTouchingShins = 5;     // cm between their axes: about a shin's width

float usual_speed_of(Move move, const core::Style& style) {
    if (move == core::kRunForward) return style.moves.run_speed;
    // The natural speed is that of the primary move, which may be a run.
    const float walk = std::min(style.gait.natural_speed, style.gait.stride_speed);
    return move == core::kWalkForward ? walk : kOffAxisPace * walk;
}

Clip strip_of_move(Move move, std::span<const Take> takes, const Corpus& corpus) {
    Clip strip = strip_of(takes);
    if (move != core::kStand) return strip;
    const Transform unturn{Vec3(0),
                           core::about_up(-heading_of_pelvis(strip.pose(0)[0].rotation, corpus.references[0]))};
    for (int t = 0; t < strip.frame_count(); ++t) strip.pose(t)[0] = unturn * strip.pose(t)[0];
    return strip;
}

MoveReport report_move(Move move, const JudgedStyle& judged, const Corpus& corpus, std::uint64_t seed) {
    MoveReport report{move, (judged.style.moves.captured >> move & 1) != 0};
    const std::vector<Take> captured = takes_of(judged.takes, judged.found, judged.found.passages[move]);
    if (!captured.empty()) {
        report.captured = measure_move(corpus, captured);
        report.captured_strip = strip_of_move(move, captured, corpus);
    }
    if (move != core::kStand)
        report.asked_speed = report.captured ? report.captured->speed : usual_speed_of(move, judged.style);

    Script script{Signal(judged.model.info().style_count), kMoveSeconds, kModelRate, seed, report.asked_speed};
    script.style_weights[judged.index] = 1;
    script.direction = move == core::kStand ? 0 : direction_of(move);
    // A speed past the style's limit shows as the wrong pace.
    const std::array takes{generated_take(judged.model, judged.model_file, script, corpus, [](const std::string&) {})};
    report.generated = measure_move(corpus, takes);
    report.generated_strip = strip_of_move(move, takes, corpus);
    return report;
}

}  // namespace

std::vector<std::string> problems_of_move(const MoveReport& report, const MoveFigures& nearest, float size) {
    const MoveFigures& made = report.generated;
    const MoveFigures& real = report.captured ? *report.captured : nearest;
    // Feet slip, and joints are jolted, about in proportion to speed.
    const float margin =
        kCaptureMargin * std::max(report.asked_speed / std::max(real.speed, kUnseenSpeed * size), 1.0F);
    std::vector<std::string> problems;
    const auto note = [&](bool is_problem, const char* name) {
        if (is_problem) problems.emplace_back(name);
    };
    note(std::abs(made.speed - report.asked_speed) > std::max(kUnseenSpeed * size, kPaceShare * report.asked_speed),
         report.move == core::kStand ? "drifts" : "wrong pace");
    note(made.slide > margin * real.slide + 100 * kUnseenSpeed * size, "slides");
    note(made.shins < std::min(real.shins, kTouchingShins * size) / kCaptureMargin, "legs collide");
    note(made.peak_acceleration > margin * std::max(real.peak_acceleration, nearest.peak_acceleration), "pops");
    note(!is_run(report.move) && made.flight > kCaptureMargin * real.flight + kUnseenFlight, "hops");
    note(is_run(report.move) && made.flight * 2 * kCaptureMargin < real.flight - kUnseenFlight, "no flight");
    return problems;
}

std::vector<MoveReport> report_moves(const JudgedStyle& judged, const Corpus& corpus, std::uint64_t seed) {
    const MoveFigures typical = measure_move(corpus, takes_of(judged.takes, judged.found, judged.found.typical));
    return tabulate(static_cast<int>(kReportedMoves.size()), [&](int i) {
        MoveReport report = report_move(kReportedMoves[i], judged, corpus, seed);
        report.problems = problems_of_move(report, typical, corpus.size / core::kStandardLeg);
        return report;
    });
}

}  // namespace saunter::sdk
