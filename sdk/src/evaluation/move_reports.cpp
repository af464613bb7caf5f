#include "evaluation/move_reports.hpp"

#include "evaluation/takes.hpp"
#include "features/conform.hpp"

namespace saunter::sdk {
namespace {

constexpr std::array kReportedMoves{core::kStand,        core::kWalkForward, core::kRunForward,
                                    core::kWalkBackward, core::kWalkLeft,    core::kWalkRight};
constexpr float kOffAxisPace = 0.8F;  // of the walk's speed, for backing and strafing that no clip shows

/// A limit that grows with speed, for core::kStandardLeg. Each lies a little past what real walks and runs show.
struct LimitBySpeed {
    float at_rest, per_speed;
    float at(float speed, float size) const { return at_rest * size + per_speed * speed; }
};
constexpr LimitBySpeed kSpeedError{0.05F, 0.1F};   // m/s: a stand sways at under 5 cm/s
constexpr LimitBySpeed kSlide{4, 6};               // cm/s: walks slide up to 11
constexpr LimitBySpeed kPeakAcceleration{50, 35};  // m/s^2: walks reach 92, and runs 154
constexpr float kLeastShinGap = 4;                 // cm: the closest that captured shins come
constexpr float kCaptureMargin = 1.25F;            // a move may be this much worse than its own capture
constexpr float kMostWalkFlight = 0.1F;            // of frames
constexpr float kLeastRunFlight = 0.05F;           // of frames, and only from
constexpr float kFlyingSpeed = 3;                  // m/s, since a jog may keep a foot down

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
    const std::vector<Take> captured = takes_of_move(judged.found, move);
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
    report.problems = problems_of_move(report, corpus.size / core::kStandardLeg);
    return report;
}

}  // namespace

std::vector<std::string> problems_of_move(const MoveReport& report, float size) {
    const MoveFigures& made = report.generated;
    const float speed = report.asked_speed;
    std::vector<std::string> problems;
    const auto note = [&](bool is_problem, const char* name) {
        if (is_problem) problems.emplace_back(name);
    };
    // What the capture does too is the style, and no fault.
    const auto exceeds = [&](float MoveFigures::*figure, float limit) {
        return made.*figure > limit && (!report.captured || made.*figure > kCaptureMargin * (*report.captured).*figure);
    };
    const auto lacks = [&](float MoveFigures::*figure, float limit) {
        return made.*figure < limit && (!report.captured || made.*figure * kCaptureMargin < (*report.captured).*figure);
    };
    const bool runs = report.move == core::kRunForward;
    note(std::abs(made.speed - speed) > kSpeedError.at(speed, size),
         report.move == core::kStand ? "drifts" : "wrong pace");
    note(exceeds(&MoveFigures::slide, kSlide.at(speed, size)), "slides");
    note(lacks(&MoveFigures::shins, kLeastShinGap * size), "legs collide");
    note(exceeds(&MoveFigures::peak_acceleration, kPeakAcceleration.at(speed, size)), "pops");
    note(!runs && exceeds(&MoveFigures::flight, kMostWalkFlight), "hops");
    note(runs && speed > kFlyingSpeed * size && lacks(&MoveFigures::flight, kLeastRunFlight), "no flight");
    return problems;
}

std::vector<MoveReport> report_moves(const JudgedStyle& judged, const Corpus& corpus, std::uint64_t seed) {
    return tabulate(static_cast<int>(kReportedMoves.size()),
                    [&](int i) { return report_move(kReportedMoves[i], judged, corpus, seed); });
}

}  // namespace saunter::sdk
